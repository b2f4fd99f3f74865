// What the viewer page shows only to someone whom the club knows. It is loaded on demand.
import "catalogue:you";
import "./member.css";

export { Account } from "./account.tsx";
export { You } from "./you.tsx";
