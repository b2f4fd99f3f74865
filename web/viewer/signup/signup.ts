import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { MessageKey } from "../../../api/club/messages/message.ts";
import { fighterById, fighterNamed } from "../../../api/club/state/roster.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { recall, remember } from "../../browser/storage.ts";
import { t } from "../../browser/words.ts";
import type { Me, Member } from "../member/member.ts";
import { useOver } from "../over.ts";
import { useTournaments } from "../tournament/use-tournaments.ts";
import type { View, Watching } from "../watch.ts";
import { allowSound, turn } from "./alarm.ts";
import { hasPlace, isCalled, type Place, placeIn } from "./place.ts";
import { type SignupRequests, useSignupRequests } from "./requests.ts";

export type Stage = "out" | "pending" | Place["stage"];

export interface Signup extends SignupRequests, Omit<Place, "stage"> {
  stage: Stage;
  /** The fighter whom this page follows as the viewer's own. They need not have a place. */
  fighter?: number;
  name?: string;
  /** Whether the club has linked this browser to `fighter`, which lets it step away and leave. */
  linked: boolean;
  /** Whether the viewer has asked the host for that link. */
  asked: boolean;
  /** Whether stepping away or leaving now would forfeit a set. */
  midSet: boolean;
  /** The lobby's password, only while the viewer is seated or next. */
  lobby?: string;
  /** Text for the viewer that says why their last request was refused, or why they no longer have a place. */
  message?: string;
  /** Whether the viewer has won tonight's tournament. `message` then says so. */
  hasWon: boolean;
  /** The fighter who already has the name that the viewer tried to join under, and who may well be the viewer. */
  namesake?: number;
  say(message: string): void;
  join(name: string): void;
  /**
   * Marks a fighter as this viewer ("That's me"), or clears the mark if given undefined. Only this browser stores it,
   * so the viewer is alerted when that fighter's turn comes, but gets no rights over their place.
   */
  markAsMe(fighter: number | undefined): void;
}

/** The fighter to follow. Of those whom the viewer may be, one who has a place comes first. */
function fighterToFollow(live: Club, me: Me | undefined, marked: number | undefined): number | undefined {
  if (me?.waiting) return [fighterNamed(live, me.name ?? "")?.id].find((id) => id && hasPlace(live, id));
  const known = [me?.fighter ?? 0, marked ?? 0].filter((id) => fighterById(live, id));
  return known.find((id) => hasPlace(live, id)) ?? known[0];
}

function whyOut(before: Stage, over: boolean): MessageKey {
  if (over) return "live.nightOver";
  return before === "pending" ? "live.notLetIn" : before === "seated" ? "live.turnOver" : "live.placeGone";
}

/** The viewer's own place in the line-up, however they came by it. */
export function useSignup(watching: Watching, { club: shown, live, lastOtherEdit }: View, member: Member): Signup {
  const [{ me }, { slug }] = [member, watching.link];
  const [marked, setMarked] = useState(() => recall<number>(`claim:${slug}`));
  const [message, say] = useState<string>();
  const [namesake, setNamesake] = useState<number>();
  const sent = useRef<string | undefined>(undefined);
  const requests = useSignupRequests(member, watching.follower, say);
  const over = useOver(live);
  const tournaments = useTournaments(Boolean(live?.tournaments.length));
  const fighter = live && fighterToFollow(live, me, marked);
  const place = live && shown && fighter ? placeIn({ live, shown, over, tournaments }, fighter) : undefined;
  const stage = place?.stage ?? (me?.waiting ? "pending" : "out");
  // A name that was waiting and now has a place has been let in, which the server will confirm in a moment.
  const linked = fighter !== undefined && (fighter === me?.fighter || me?.waiting === "signup");
  const called = isCalled(place);
  turn.awaited = stage !== "out";

  // Updates show a fighter's place. Only the server knows whether a name was let in, which fighter a member is, and the
  // lobby's password. So it is asked again when one of those may have changed, which a result alone seldom causes.
  const byName = live && fighterNamed(live, me?.name ?? "")?.id;
  const mayHaveChanged = [
    live?.epoch,
    live && byName && hasPlace(live, byName),
    live && me?.fighter && !fighterById(live, me.fighter),
    (me?.waiting || (called && linked)) && [lastOtherEdit, over],
  ];
  useEffect(() => {
    if (live) member.check();
  }, [mayHaveChanged.join()]);

  const lastStage = useRef<Stage>(stage);
  useLayoutEffect(() => {
    const before = lastStage.current;
    lastStage.current = stage;
    if (stage !== "out" && before === "out") say(undefined);
    // Leaving has its own message, and a browser that the club has forgotten has lost no place.
    else if (stage === "out" && before !== "out" && !requests.busy && (me || marked)) say(t(whyOut(before, over)));
  }, [stage]);

  // Anyone can follow any fighter, so only a linked viewer hears of their title before the stream shows it.
  const titleFrom = linked ? live : shown;
  const hasWon = fighter && titleFrom && !over && tournaments?.championTonight(titleFrom) === fighter;
  const awaitsStream = shown?.match.paused && !live?.match.paused;

  return {
    ...requests,
    stage,
    fighter,
    name: (live && fighter && fighterById(live, fighter)?.name) || me?.name || undefined,
    wait: place?.wait,
    words: place?.words,
    linked,
    asked: me?.waiting === "claim",
    midSet: Boolean(live && stage === "seated" && live.rounds.at(-1)?.set === live.match.set),
    lobby: called && linked ? me?.lobby : undefined,
    message: hasWon ? t("live.wonTournament") : awaitsStream ? undefined : message,
    hasWon: Boolean(hasWon),
    namesake,
    say,
    join(name) {
      const other = live && !over && name !== sent.current && fighterNamed(live, name);
      const isTaken = other && hasPlace(live, other.id) && other.id !== me?.fighter;
      setNamesake(isTaken ? other.id : undefined);
      if (isTaken) return say(t("live.nameTaken", { fighter: other }));
      sent.current = name;
      requests.send(name);
    },
    markAsMe(fighter) {
      allowSound();
      say(undefined);
      setNamesake(undefined);
      remember(`claim:${slug}`, fighter);
      setMarked(fighter);
      // Clearing the mark is not losing a place, and needs no explanation.
      if (!fighter) lastStage.current = "out";
    },
  };
}
