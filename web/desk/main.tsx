import { closeSheetOnBack } from "./state/navigation.ts";
import "../styles/base.css";
import "./controls/controls.css";
import "./controls/dialog.css";
import "./controls/form.css";
import "./frame/frame.css";
// The desk runs the club's rules itself, so it also loads the catalogue sections that hold the rules' messages.
import "catalogue:bracket";
import "catalogue:bracketChange";
import "catalogue:club";
import "catalogue:desk";
import "catalogue:edit";
import "catalogue:input";
import "catalogue:rateLimit";
import "catalogue:refusal";
import "catalogue:setting";
import "catalogue:status";
import "catalogue:store";
import { render } from "preact";
import { App } from "./app.tsx";
import { followChat } from "./audience/chat.ts";
import { openDesk } from "./state/live.ts";

// In a browser that is too old, cannot-start.js has replaced the root with a notice.
const root = document.getElementById("root");
if (root) {
  openDesk();
  followChat();
  closeSheetOnBack();
  render(<App />, root);
}
