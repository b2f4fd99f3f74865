// All that the overlay shows of picks. This is a separate chunk, loaded only for a club that has picks on.
import "catalogue:crowd";
import "../styles/picks.css";

export { BestPicker, PicksLayout } from "./best.tsx";
export { readCrowd } from "./crowd.ts";
export { Split } from "./split.tsx";
export { asUpset } from "./upset.ts";
