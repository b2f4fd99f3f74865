import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { limits } from "../../../api/club/state/limits.ts";
import { t } from "../../browser/words.ts";
import { Form, isImeKey } from "../controls/form.tsx";
import { problemIn, submit } from "../state/press.ts";
import { cellsIn, namesIn, splitAtCommas } from "./typed-names.ts";

const MOST_LINES = 5;

/** How typed text is read. If it can be read in two ways, `other` is the less likely one, with its button's label. */
function readingsOf(text: string): { likely: string[]; other?: { names: string[]; label: string } } {
  const [whole, cells] = [namesIn(text), cellsIn(text)];
  if (cells.length > whole.length) {
    return { likely: whole, other: { names: cells, label: t("desk.addEveryColumn", { names: cells.length }) } };
  }
  const split = splitAtCommas(whole);
  if (split.length <= whole.length) return { likely: whole };
  // On a single line, commas probably separate names. In a list of several lines, they are probably part of a name.
  return whole.length === 1
    ? { likely: split, other: { names: whole, label: t("desk.addAsOneName") } }
    : { likely: whole, other: { names: split, label: t("desk.splitAtCommas", { names: split.length }) } };
}

export function AddNames(): JSX.Element {
  const text = useSignal("");
  const { likely, other } = readingsOf(text.value);

  function add(button: string | undefined): string | undefined {
    const names = button === "other" && other ? other.names : likely;
    if (names.length === 0) return "Type a name, or paste several: one on each line.";
    if (names.length > limits.upcoming) return `The queue holds at most ${limits.upcoming} fighters.`;
    return problemIn("name", ...names) ?? submit({ type: "addUpcoming", input: { names } });
  }

  return (
    <Form label="Add to the queue" class="add-names" onSubmit={add} onDone={() => (text.value = "")}>
      <textarea
        aria-label="Names to queue"
        class={likely.length > 1 ? "several" : undefined}
        placeholder="Name, or paste a list"
        dir="auto"
        enterkeyhint="send"
        spellcheck={false}
        rows={Math.min(text.value.split("\n").length, MOST_LINES)}
        value={text.value}
        onInput={(event) => {
          text.value = event.currentTarget.value;
        }}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.shiftKey || isImeKey(event)) return;
          event.preventDefault();
          // Submit by clicking the button, because Safari has no `requestSubmit` before version 16.
          event.currentTarget.form?.querySelector("button")?.click();
        }}
      />
      <button type="submit" class="primary">
        {other ? t("desk.addNames", { names: likely.length }) : "Add"}
      </button>
      {other && (
        <button type="submit" class="full-row" value="other">
          {other.label}
        </button>
      )}
    </Form>
  );
}
