// All of the viewer page's code for picks. It is loaded on demand, only for a club that has them on.
import "catalogue:viewerPicks";
import "./picks.css";

export { BestPicker } from "./best-pickers.tsx";
export { PicksPanel } from "./panel.tsx";
