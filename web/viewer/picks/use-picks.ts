import { hookFor } from "../use-part.ts";

export const usePicks = hookFor(() => import("./part.ts"));
