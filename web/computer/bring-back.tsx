import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { restoreClub } from "../../api/client/computer.ts";
import type { ClubInBackup, ClubSummary, SnapshotSummary } from "../../api/club/contract/computer.ts";
import { t } from "../browser/words.ts";
import { dayOf } from "../parts/moment.tsx";
import { type ClubBackup, useBackupContents } from "./backup-contents.ts";
import { Problem } from "./section.tsx";
import { link, useAction } from "./state.ts";

const times = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function Description({ snapshot, club: { rounds, lastNight, lastRound } }: ClubBackup): JSX.Element {
  const night = lastNight && (lastNight.title ? `${lastNight.title}, ${dayOf(lastNight.at)}` : dayOf(lastNight.at));
  return (
    <p class="backup">
      <b>{t("computer.rounds", { rounds })}</b>
      {night && <span>{t("computer.lastNight", { night })}</span>}
      {lastRound && <span>{t("computer.lastRound", { result: lastRound.result })}</span>}
      <small class="muted">
        {t("computer.savedAt", { time: times.format(new Date(snapshot.at)), occasion: snapshot.occasion })}
      </small>
    </p>
  );
}

interface RowProps extends ClubBackup {
  /** The club as it is now. Undefined if it was deleted. */
  now?: ClubSummary;
  onRestored(club: ClubInBackup): void;
}

function Row({ snapshot, club, now, onRestored }: RowProps): JSX.Element {
  const asking = useSignal(false);
  const { run, busy, problem } = useAction();
  async function confirm(): Promise<void> {
    await restoreClub(link(), snapshot.name, club.slug);
    asking.value = false;
    onRestored(club);
  }
  return (
    <li class="stack">
      <div class="row">
        <Description snapshot={snapshot} club={club} />
        {now?.editedAt === club.editedAt && <b class="good">{t("computer.sameAsNow")}</b>}
        <button type="button" aria-expanded={asking.value} onClick={() => (asking.value = !asking.value)}>
          {asking.value ? "Leave it" : "Bring back…"}
        </button>
      </div>
      {asking.value && (
        <div class="row">
          <p>
            {now
              ? t("computer.roundsNow", { rounds: now.rounds })
              : "It was deleted. It comes back with its last password. Log in again, and make new links for helpers and buttons."}{" "}
            {t("computer.restoreKeeps")}
          </p>
          <button type="button" class="primary" aria-disabled={busy} onClick={() => run(confirm)}>
            {busy ? "Bringing it back…" : "Bring it back"}
          </button>
        </div>
      )}
      <Problem text={problem} />
    </li>
  );
}

/** Keeps the first of the backups that have the same `key`. */
function distinct(backups: ClubBackup[], key: (club: ClubInBackup) => string): ClubBackup[] {
  const seen = new Set<string>();
  return backups.filter(({ club }) => !seen.has(key(club)) && seen.add(key(club)));
}

/** Lists one club's backups. Those between which the club was not edited are listed once, as the earliest. */
export function BringBack({ snapshots, clubs }: { snapshots: SnapshotSummary[]; clubs: ClubSummary[] }): JSX.Element {
  const { found, reading, unreadable } = useBackupContents(snapshots);
  const chosen = useSignal<string | undefined>(undefined);
  const restored = useSignal<ClubInBackup | undefined>(undefined);
  const choices = distinct(found, ({ slug }) => slug).map(({ club }) => club);
  const slug = chosen.value ?? choices[0]?.slug;
  const current = (slug: string): ClubSummary | undefined => clubs.find((club) => club.slug === slug);
  const own = found.filter(({ club }) => club.slug === slug);
  const different = distinct(own.reverse(), ({ editedAt, rounds }) => `${editedAt} ${rounds}`).reverse();
  const status =
    restored.value && restored.value.slug === slug && t("computer.broughtBack", { rounds: restored.value.rounds });
  const statusLine = useRef<HTMLParagraphElement>(null);
  function onRestored(club: ClubInBackup): void {
    // A restore adds backups, which can change the order of the clubs. The list must stay on this one.
    [chosen.value, restored.value] = [club.slug, club];
    // The pressed button is gone, and may have been far down the list.
    statusLine.current?.focus();
  }

  return (
    <div class="stack">
      {choices.length > 0 && (
        <label>
          {t("computer.club")}
          <select value={slug} onChange={({ currentTarget }) => (chosen.value = currentTarget.value)}>
            {choices.map(({ slug, title }) => (
              <option key={slug} value={slug}>
                {t(current(slug) ? "computer.clubChoice" : "computer.deletedClubChoice", { title, slug })}
              </option>
            ))}
          </select>
        </label>
      )}
      <p ref={statusLine} class={status ? "good" : "muted"} role="status" tabIndex={-1}>
        {status || t(reading ? "computer.readingBackups" : slug ? "computer.latestFirst" : "computer.noClubsInBackups")}
      </p>
      <ul class="rows">
        {different.map((backup) => (
          <Row key={backup.snapshot.name + slug} {...backup} now={current(backup.club.slug)} onRestored={onRestored} />
        ))}
      </ul>
      {unreadable > 0 && <Problem text={t("computer.unreadableBackups", { count: unreadable })} />}
    </div>
  );
}
