import "../styles/base.css";
import "../viewer/frame.css";
import "../viewer/home/home.css";
import "./computer.css";
import "catalogue:club";
import "catalogue:computer";
import { render } from "preact";
import { Page } from "./page.tsx";
import { openLink } from "./state.ts";

// In a browser that is too old, cannot-start.js has replaced the root with a notice.
const root = document.getElementById("root");
if (root) {
  openLink();
  render(<Page />, root);
}
