import { lazyPart } from "./lazy-part.ts";

export const picksPart = lazyPart(() => import("./picks/picks.ts"));
