import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { backUpNow } from "../../api/client/computer.ts";
import type { ComputerView } from "../../api/club/contract/computer.ts";
import { t } from "../browser/words.ts";
import { BringBack } from "./bring-back.tsx";
import { Problem, Section } from "./section.tsx";
import { link, useAction } from "./state.ts";

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: "medium" });

function BackUpNow({ trouble }: { trouble?: string }): JSX.Element {
  const { run, busy, problem } = useAction();
  const doneAt = useSignal<string | undefined>(undefined);
  async function backUp(): Promise<void> {
    doneAt.value = undefined;
    await backUpNow(link());
    doneAt.value = clock.format(new Date());
  }
  return (
    <>
      <div class="row">
        <button type="button" aria-disabled={busy} onClick={() => run(backUp)}>
          {t(busy ? "computer.backingUp" : "computer.backUpNow")}
        </button>
        <p class="good" role="status">
          {doneAt.value && t("computer.backedUp", { time: doneAt.value })}
        </p>
      </div>
      <Problem text={problem ?? trouble} />
    </>
  );
}

export function Backups({ backups, clubs }: Pick<ComputerView, "backups" | "clubs">): JSX.Element {
  const looking = useSignal(false);
  if (!backups) {
    return (
      <Section title="Backups">
        <p class="muted">Your clubs are in SQL Server, which has backups of its own.</p>
      </Section>
    );
  }

  const { snapshots, trouble } = backups;
  return (
    <Section title="Backups">
      <p class="muted">{t("computer.whenBackedUp")}</p>
      {clubs.length > 0 ? <BackUpNow trouble={trouble} /> : <Problem text={trouble} />}
      {snapshots.length === 0 ? (
        <p>There are none yet.</p>
      ) : (
        <details onToggle={({ currentTarget }) => (looking.value = currentTarget.open)}>
          <summary>{t("computer.bringBack")}</summary>
          {looking.value && <BringBack snapshots={snapshots} clubs={clubs} />}
        </details>
      )}
      <details>
        <summary>Keep a copy elsewhere</summary>
        <div class="stack">
          <p>In case this computer is lost, copy this folder to another drive now and then:</p>
          <p class="address">{backups.folder}</p>
          <p>
            On a new computer, start Ringside and note the folder that is named here. <b>Quit Ringside</b>, put your
            copy in that folder's place, and start it again.
          </p>
        </div>
      </details>
    </Section>
  );
}
