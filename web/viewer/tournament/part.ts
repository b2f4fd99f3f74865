// All of the viewer page's bracket code. It is loaded on demand, only for a club that has run a tournament.
import "catalogue:bracket";
import "catalogue:tournament";

export { titlesOn } from "../../../api/club/figures/bracket/answers.ts";
export { turnOf } from "../../../api/club/figures/bracket/order.ts";
export { stageIn } from "../../../api/club/wording/stages.ts";
export { Brackets } from "./brackets.tsx";
export { NextSet, Titles, TitlesWon } from "./figures.tsx";
export { championTonight, entrantsPlace } from "./place.ts";
