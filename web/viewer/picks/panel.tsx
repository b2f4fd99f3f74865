import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { pick as sendPick } from "../../../api/client/viewer-requests.ts";
import { tonight } from "../../../api/club/figures/nights.ts";
import { arePicksOpen, shareOf } from "../../../api/club/picks/open.ts";
import { SIDES, seated } from "../../../api/club/rules/lineup.ts";
import { limits } from "../../../api/club/state/limits.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { serverNow } from "../../browser/server.ts";
import { recall, remember } from "../../browser/storage.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { type Member, problemText } from "../member/member.ts";
import { useWatched } from "../watched.ts";
import { BestPickers } from "./best-pickers.tsx";
import { NameForm } from "./name-form.tsx";
import { type OwnPick, ownPoints, worthOf } from "./own-points.ts";

interface Props {
  /** The club as held back by the delay. */
  club: Club;
  member: Member;
  /** The fighter who this viewer is, if any. */
  own?: number;
}

/** The seconds until picks close, or 0 if they are closed. It renders its component again as they run down. */
function useSecondsLeft(club: Club): number {
  const [, setNow] = useState(0);
  const open = arePicksOpen(club, serverNow());
  useEffect(() => {
    if (!open) return;
    const timer = setInterval(() => setNow(serverNow()), 500);
    return () => clearInterval(timer);
  }, [open]);
  return open ? Math.max(1, Math.floor((Date.parse(club.match.picksUntil ?? "") - serverNow()) / 1000)) : 0;
}

/** This browser's latest picks, and a function that makes one. Only picks that the server has taken are kept. */
function useOwnPicks(
  club: Club,
  member: Member,
): { picks: OwnPick[]; problem?: string; choose(fighter: number): void } {
  const key = `picks:${club.slug}`;
  const [sending, setSending] = useState<OwnPick>();
  const [failure, setFailure] = useState<{ set: number; text: string }>();
  /** Picks are sent one after the other, so that the last tap is the one that counts. */
  const last = useRef(Promise.resolve());
  // Kept in memory too, for a browser that stores nothing.
  const made = useRef<OwnPick[]>([]);
  const stored = (): OwnPick[] => recall<OwnPick[]>(key) ?? (member.me ? made.current : []);

  async function send(pick: OwnPick): Promise<void> {
    try {
      const { counts, tonight } = await sendPick(member.link(), pick.set, pick.fighter);
      made.current = [...stored().filter(({ set }) => set !== pick.set), { ...pick, counts }].slice(-limits.undoSteps);
      remember(key, made.current);
      member.learn({ tonight });
    } catch (error) {
      setFailure({ set: pick.set, text: await problemText(error) });
    }
    setSending((latest) => (latest === pick ? undefined : latest));
  }

  return {
    picks: sending ? [...stored().filter(({ set }) => set !== sending.set), sending] : stored(),
    problem: failure?.set === club.match.set ? failure.text : undefined,
    choose(fighter) {
      const pick = { set: club.match.set, fighter };
      setSending(pick);
      setFailure(undefined);
      last.current = last.current.then(() => send(pick));
    },
  };
}

/** Says how the viewer's pick on the last set turned out. */
function lastOutcome(club: Club, picks: OwnPick[]): string | undefined {
  const last = club.sets.at(-1);
  const pick = picks.find(({ set }) => set === last?.id && last.night === tonight(club).id);
  if (!pick) return undefined;
  const points = worthOf(club, pick);
  if (points === undefined) return t("viewerPicks.void");
  return points > 0 ? t("viewerPicks.right", { points }) : t("viewerPicks.wrong");
}

/** The page does not follow the count, so it can tell only how many had agreed when the pick was made. */
function describePick({ fighter, counts }: OwnPick): string {
  const share = counts && shareOf(counts, fighter);
  return share ? t("viewerPicks.yoursWithShare", { percent: Math.round(100 * share) }) : t("viewerPicks.yours");
}

export function PicksPanel({ club, member, own }: Props): JSX.Element {
  const { live = club } = useWatched();
  const { picks, problem, choose } = useOwnPicks(club, member);
  const secondsLeft = useSecondsLeft(club);
  const reported = useMemo(() => ({ total: member.me?.tonight, club: live }), [member.me?.tonight]);
  const score = ownPoints(club, picks, reported);
  const outcome = lastOutcome(club, picks);
  const pair = seated(club.match);
  const current = picks.find(({ set }) => set === club.match.set);
  const isFighting = own !== undefined && pair.includes(own);
  const canPick = secondsLeft > 0 && !isFighting;

  return (
    <section class="panel picks" aria-label={t("viewerPicks.heading")}>
      <header>
        <h2>{t(canPick ? "viewerPicks.whoWins" : "viewerPicks.heading")}</h2>
        <span class="muted" role="timer">
          {canPick
            ? t("viewerPicks.secondsLeft", { seconds: secondsLeft })
            : t(isFighting ? "viewerPicks.fighting" : "viewerPicks.closed")}
        </span>
      </header>
      {(canPick || current) && (
        <div class="pick-buttons">
          {SIDES.map((side) => {
            const fighter = club.match[side];
            if (fighter === null) return null;
            const picked = current?.fighter === fighter;
            return (
              <button
                key={fighter}
                type="button"
                data-side={side}
                aria-pressed={picked}
                disabled={!canPick}
                onClick={() => choose(fighter)}
              >
                <span class="one-line">
                  <Name>{nameOf(club, fighter)}</Name>
                </span>
                <small>{picked ? describePick(current) : canPick && t("viewerPicks.pick")}</small>
              </button>
            );
          })}
        </div>
      )}
      <p class={problem ? "error" : "own-points"} role="status">
        {problem ??
          [outcome, score && t("viewerPicks.points", { points: score.points, rank: score.rank ?? 0 })].join(" ").trim()}
      </p>
      {member.me && !member.me.name && <NameForm member={member} />}
      <BestPickers night={tonight(club).id}>
        {member.me?.name && !member.me.fighter && !member.me.waiting && <NameForm member={member} />}
      </BestPickers>
    </section>
  );
}
