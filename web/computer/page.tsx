import type { JSX } from "preact";
import { quit } from "../../api/client/computer.ts";
import { t } from "../browser/words.ts";
import { CreateForm } from "../viewer/home/create-form.tsx";
import { Backups } from "./backups.tsx";
import { Clubs } from "./clubs.tsx";
import { ConfirmButton } from "./confirm-button.tsx";
import { Problem, Section } from "./section.tsx";
import { Sharing } from "./sharing.tsx";
import { link, useAction, view } from "./state.ts";

function whyNotOpen(state: "stopped" | "locked" | undefined): [title: string, advice: string] {
  if (state === "stopped") return ["Ringside has stopped", "Your clubs are saved. To carry on, start Ringside again."];
  return state === "locked"
    ? ["This page needs its link", t("computer.needsLink")]
    : ["One moment", "Asking Ringside…"];
}

function Quit(): JSX.Element {
  const { run, problem } = useAction();
  return (
    <Section title="Quit">
      <p class="muted">Closing this page leaves Ringside running. Quitting stops the overlay and the viewers' page.</p>
      <div class="row">
        <ConfirmButton label="Quit Ringside" again="Press again to quit" onPress={() => run(() => quit(link()))} />
      </div>
      <Problem text={problem} />
    </Section>
  );
}

function Body(): JSX.Element {
  const now = view.value;
  if (typeof now !== "object") {
    const [title, advice] = whyNotOpen(now);
    return (
      <Section title={title}>
        <p role="status">{advice}</p>
      </Section>
    );
  }
  const { clubs, trouble, sharing, backups } = now;
  return (
    <div class="stack halves">
      <div class="stack">
        <Problem text={trouble} />
        {clubs.length > 0 ? <Clubs clubs={clubs} /> : !trouble && <CreateForm />}
        <Sharing {...sharing} clubs={clubs} />
      </div>
      <div class="stack">
        <Backups backups={backups} clubs={clubs} />
        <Quit />
      </div>
    </div>
  );
}

export function Page(): JSX.Element {
  return (
    <main class="page computer">
      <h1>
        <span class="emblem" />
        Ringside <span class="muted">This computer</span>
      </h1>
      <Body />
    </main>
  );
}
