import "catalogue:input";
import type { ApiError } from "../../api/client/request.ts";
import type { Value } from "../../api/club/messages/message.ts";
import { t } from "./words.ts";

/** Rewords a problem with one field. Undefined for any other kind of message. */
function fieldProblem(item: Value): string | undefined {
  const isAboutField = typeof item === "object" && "key" in item && item.key === "input.badField";
  return isAboutField ? t("input.badFormField", item.values) : undefined;
}

/** A failed request's text, for a form. It calls a field "The password", where the API gives its name in the JSON. */
export function formProblem({ reason, message }: ApiError): string {
  const problems = reason.key === "input.problems" && reason.values?.problems;
  const sentences = typeof problems === "object" && "items" in problems ? problems.items.map(fieldProblem) : [];
  return sentences.filter(Boolean).join(" ") || message;
}
