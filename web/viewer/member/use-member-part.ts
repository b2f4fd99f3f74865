import { hookFor } from "../use-part.ts";

export const useMemberPart = hookFor(() => import("./part.ts"));
