import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { ClubLink } from "../../api/client/request.ts";
import type { View } from "./watch.ts";

type Watched = View & { link: ClubLink };

/** The club's address and the follower's latest view, for the few components deep in a page that need them. */
export const WatchedContext = createContext<Watched>({ status: "connecting", link: { origin: "", slug: "" } });

export const useWatched = (): Watched => useContext(WatchedContext);
