import { type Signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { searchRounds } from "../../../api/club/figures/search.ts";
import type { Club, Round } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { localCalendar } from "../../parts/local-calendar.ts";
import { useKeptFocus } from "../controls/focus.ts";
import { roundByName } from "../state/navigation.ts";
import { submit } from "../state/press.ts";
import { clubUrl } from "../state/session.ts";
import { FirstSteps } from "./first-steps.tsx";
import { RoundForm, type TypedRound } from "./round-form.tsx";
import { RoundEditor, RoundRow } from "./round-row.tsx";
import "./rounds.css";

const PAGE = 30;

interface ListProps {
  club: Club;
  search: string;
  /** The round that is being corrected. */
  edited: Signal<Round | undefined>;
}

function addRound({ note, ...round }: TypedRound): string | undefined {
  return submit({ type: "addRound", input: { ...round, ...(note && { note }) } });
}

function RoundList({ club, search, edited }: ListProps): JSX.Element {
  const list = useKeptFocus();
  const older = useSignal({ search, limit: PAGE });
  const limit = older.value.search === search ? older.value.limit : PAGE;
  const found = useMemo(
    () => searchRounds(club, { search, limit, calendar: localCalendar }),
    [club.rounds, club.fighters, search, limit],
  );
  // If the round being edited drops off the list, keep its form open so that nothing typed is lost.
  const editedOffPage = edited.value && !found.rounds.some(({ id }) => id === edited.value?.id) ? [edited.value] : [];

  return (
    <ol class="rows" ref={list} tabIndex={-1}>
      {[...found.rounds, ...editedOffPage].map((round) => {
        const open = round.id === edited.value?.id;
        const Row = open ? RoundEditor : RoundRow;
        const toggle = (): void => {
          edited.value = open ? undefined : round;
        };
        return <Row key={round.id} club={club} round={round} onToggle={toggle} />;
      })}
      {found.rounds.length === 0 &&
        (search ? <li class="empty">No round matches. Try a name, a note or a date.</li> : <FirstSteps />)}
      {found.more && (
        <li key="older" class="older">
          <button
            type="button"
            onClick={() => {
              older.value = { search, limit: limit + PAGE };
            }}
          >
            Show older rounds
          </button>
        </li>
      )}
    </ol>
  );
}

export function Rounds({ club }: { club: Club }): JSX.Element {
  const search = useSignal("");
  const edited = useSignal<Round | undefined>(undefined);
  return (
    <section class="panel rounds" data-tab="Rounds" aria-label="Rounds">
      <header>
        <h2>
          <a href={`${clubUrl}/rounds`} target="_blank" rel="noreferrer">
            {t("desk.roundsHeading", { rounds: club.rounds.length })}
          </a>
        </h2>
        <input
          type="search"
          dir="auto"
          aria-label="Search rounds"
          placeholder="Search"
          value={search.value}
          onInput={(event) => {
            search.value = event.currentTarget.value;
          }}
        />
      </header>
      <details
        class="by-name"
        hidden={edited.value !== undefined}
        open={roundByName.value}
        onToggle={(event) => {
          roundByName.value = event.currentTarget.open;
        }}
      >
        <summary>{t("desk.roundByName")}</summary>
        <RoundForm club={club} label="Enter a round by name" onSave={addRound} />
      </details>
      <RoundList club={club} search={search.value} edited={edited} />
    </section>
  );
}
