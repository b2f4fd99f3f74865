import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { logUnlessApiError } from "../../../api/client/bugs.ts";
import { getPickers } from "../../../api/client/pick-reads.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import { isNameBlocked } from "../../../api/club/rules/blocks.ts";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import { fighterNamed } from "../../../api/club/state/roster.ts";
import { t } from "../../browser/words.ts";
import { ROWS } from "../../overlay/options.ts";
import { RevealButton } from "../controls/reveal-button.tsx";
import { followed } from "../state/live.ts";
import { link } from "../state/session.ts";
import { type NameAction, NameList, type NameRow } from "./name-list.tsx";

type Picker = Answer<"pickers">["pickers"][number];

const REFRESH_MS = 10_000;

/**
 * Tonight's best pickers: as many as an overlay can show. They are read after every edit, and on a timer too, because
 * the table also changes without one, when the stream's delay passes or a viewer chooses a name.
 */
function usePickers(): { pickers?: Picker[]; failed?: boolean } {
  const state = useSignal<ReturnType<typeof usePickers>>({});
  useEffect(() => {
    let isCurrent = true;
    async function refresh(): Promise<void> {
      const answer = await getPickers(link(), { night: "current", limit: ROWS.max }).catch((error: unknown) => {
        logUnlessApiError(error);
      });
      if (isCurrent) state.value = answer ?? { ...state.peek(), failed: true };
    }
    void refresh();
    const timer = setInterval(() => document.hidden || refresh(), REFRESH_MS);
    return () => {
      isCurrent = false;
      clearInterval(timer);
    };
  }, [followed.value?.version]);
  return state.value;
}

function rowOf(club: FullClub, { name, waiting, rank, points }: Picker, index: number, revealed: boolean): NameRow {
  const key = `${index} ${name}`;
  const isFighter = name !== null && fighterNamed(club, name) !== undefined;
  const note = t("desk.pickerScore", { rank, points, waiting: String(waiting), isFighter: String(isFighter) });
  if (name === null) return { key, name: t("desk.namelessPicker"), note, actions: [] };
  if (waiting && !revealed) return { key, name: t("desk.waitingPicker"), note, actions: [] };
  const show: NameAction = {
    label: t("desk.showName"),
    look: "primary",
    command: { type: "allowName", input: { name } },
  };
  const block: NameAction = {
    label: t("desk.blockAndHide"),
    look: "danger",
    command: { type: "blockName", input: { name, hide: true } },
  };
  return { key, name, note, actions: waiting ? [show, block] : [block] };
}

function Table({ club }: { club: FullClub }): JSX.Element {
  const { pickers, failed } = usePickers();
  // Nobody has checked a waiting name, and the desk may be on stream, so it is shown only when the host asks.
  const revealed = useSignal(false);
  // A name that was just blocked leaves at the press, without waiting for the server. Someone with neither a name nor
  // points would only lengthen the list.
  const listed = pickers?.filter(({ name, points }) => (name === null ? points > 0 : !isNameBlocked(club, name))) ?? [];
  const names = listed.filter(({ waiting }) => waiting).length;
  // Once the host has dealt with every name, the next one to arrive must be asked for again.
  useEffect(() => {
    if (names === 0) revealed.value = false;
  }, [names]);
  return (
    <div class="stack">
      <h3>{t("desk.bestPickers")}</h3>
      {names > 0 && (
        <div class="notice with-action">
          {t("desk.pickersWaiting", { names })}
          <RevealButton shown={revealed} show={t("desk.checkNames")} hide={t("desk.hideWaitingNames")} />
        </div>
      )}
      {failed && <p class="muted">{t("desk.pickersFailed")}</p>}
      {!failed && listed.length === 0 && <p class="muted">{t(pickers ? "desk.noPickers" : "desk.pickersLoading")}</p>}
      {listed.length > 0 && (
        <NameList
          label={t("desk.bestPickers")}
          rows={listed.map((row, index) => rowOf(club, row, index, revealed.value))}
        />
      )}
    </div>
  );
}

export function BestPickers({ club }: { club: FullClub }): JSX.Element | null {
  return club.picks ? <Table club={club} /> : null;
}
