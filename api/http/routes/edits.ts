import { answers } from "../../club/contract/answers.ts";
import { bodies } from "../../club/contract/bodies.ts";
import type { Operation } from "../../club/contract/body-kit.ts";
import { type EditorCommand, editorOperations } from "../../club/contract/operations.ts";
import { keysOf } from "../../club/state/keys.ts";
import { edit, editorRequest } from "../../service/edits.ts";
import { CLUB, EDITORS, editorRoute, type Route, type RouteSpec } from "../route.ts";

/** Converts a row of the operations table to the fields of a route. */
export function specOf(
  name: string,
  { method, path, summary, status }: Operation,
): Omit<RouteSpec, "body" | "answer" | "query"> {
  return { name, method, path: CLUB + path, summary, status };
}

/** One route for each operation that editors can send. Each request is one transaction and publishes one update. */
export const editRoutes: Route[] = keysOf(editorOperations).map((type) => {
  const spec = specOf(type, editorOperations[type]);
  const body: RouteSpec<object>["body"] = bodies[type];
  const headers = { takesIdempotencyKey: true, takesAge: true };
  return editorRoute({ ...spec, ...headers, body, who: EDITORS, answer: answers.edit }, (call) => {
    const input = {
      ...call.body,
      ...(spec.path.includes("{id}") && { id: call.id }),
      ...(spec.path.includes("{night}") && { night: call.parameters.night }),
    };
    // `input` is built from this operation's body and path, just as its type is. TypeScript cannot follow that in a
    // loop over all operations, hence the cast.
    const command = { type, input } as EditorCommand;
    return edit(call.service, { ...editorRequest(call.editor, command, call.key), ageMs: call.ageMs });
  });
});
