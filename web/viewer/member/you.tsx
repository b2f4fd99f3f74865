import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { seatOf } from "../../../api/club/rules/lineup.ts";
import { fighterById } from "../../../api/club/state/roster.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { rich } from "../../browser/rich.ts";
import { t } from "../../browser/words.ts";
import { FighterLink } from "../fighter-link.tsx";
import { allowSound } from "../signup/alarm.ts";
import type { Signup } from "../signup/signup.ts";
import { useStandings } from "../standings/table.tsx";
import { useTournaments } from "../tournament/use-tournaments.ts";
import { nextOpponents } from "./opponent.ts";

function useNextFight(club: Club, fighter: number, { wait }: Signup): ComponentChildren {
  const set = useTournaments(Boolean(club.match.paused))?.turnOf(club, fighter)?.set;
  const inBracket = set?.[set.a === fighter ? "b" : "a"];
  const [first, second] = club.match.paused ? [inBracket] : nextOpponents(club, fighter);
  const link = (id: number): JSX.Element => <FighterLink club={club} id={id} />;
  if (first && second) return rich("you.nextWinnerOf", { a: link(first), b: link(second) });
  if (first)
    return rich(seatOf(club.match, fighter) ? "you.opponentNow" : "you.nextOpponent", { opponent: link(first) });
  return wait && t("you.inLine", { place: wait.place });
}

/** The strip at the top of a regular's live page: their record and rank, and their next fight or a way to get one. */
export function You({ club, signup }: { club: Club; signup: Signup }): JSX.Element | null {
  const { fighter = 0, name = "", stage, busy } = signup;
  const standing = useStandings(club).find(({ id }) => id === fighter);
  const [pressed, setPressed] = useState(false);
  const nextFight = useNextFight(club, fighter, signup);
  // A newcomer has no record yet, and the panel "Your place" tells them the rest.
  if (!standing || !fighterById(club, fighter)) return null;
  const { wins, losses, rank } = standing;
  function join(): void {
    allowSound();
    setPressed(true);
    signup.join(name);
  }
  return (
    <section class="panel you" aria-label={t("you.heading")}>
      <div>
        <p class="one-line">
          <FighterLink club={club} id={fighter} />
        </p>
        <p class="muted">{t("you.record", { wins, losses, rank })}</p>
      </div>
      {stage === "out" && club.signups !== "closed" ? (
        <button type="button" class="primary" aria-disabled={busy} onClick={join}>
          {t("you.join")}
        </button>
      ) : (
        <p class="next-fight">{stage === "pending" ? t("you.pending") : stage !== "out" && nextFight}</p>
      )}
      {(signup.hasWon || (pressed && stage === "out")) && signup.message && (
        <p class="signup-message">{signup.message}</p>
      )}
    </section>
  );
}
