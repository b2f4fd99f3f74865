// Decides whether a pick counts, and for whom.
import { type Refusal, refuse } from "../contract/refusal.ts";
import { currentId, fighterOf, type Identity, signupOf } from "../members/links.ts";
import { seated } from "../rules/lineup.ts";
import type { FullClub } from "../state/backstage.ts";
import { nameKey } from "../state/names.ts";
import { fighterNamed, nameOf } from "../state/roster.ts";
import { arePicksOpen, isPairOnStream } from "./open.ts";

/**
 * A pick as it arrives, at the time `at` in epoch milliseconds. The viewer page names the set and the fighter by id.
 * Chat has only the text that was typed after "!pick".
 */
export type Ballot = { at: number } & ({ set: number; fighter: number } | { typed: string });

export const picksOff = refuse("picks-off", "refusal.picksOff");
const closed = refuse("picks-closed", "refusal.picksClosed");

/** The seated fighter meant by "1", "2", a name, or a part of one. Undefined if the text fits neither, or both. */
function fighterTyped(club: FullClub, typed: string): number | undefined {
  const [pair, key] = [seated(club.match), nameKey(typed.replace(/^@/, ""))];
  const number = /^#?([12])[!.?]*$/.exec(typed.normalize("NFKC"))?.[1];
  if (number) return pair[Number(number) - 1];
  const fits = (test: (name: string) => boolean): number | undefined => {
    const [only, another] = pair.filter((fighter) => key && test(nameKey(nameOf(club, fighter))));
    return another ? undefined : only;
  };
  // A chat user may go on typing, as in "!pick 1 easy win".
  const [first = "", more] = typed.split(" ");
  return (
    fits((name) => name === key) ??
    fits((name) => name.startsWith(key)) ??
    fits((name) => name.includes(key)) ??
    (more ? fighterTyped(club, first) : undefined)
  );
}

/** Whether a picker is one of the seated pair: by their link, or by their name if the host typed them in. */
function isFighting(club: FullClub, identity: Identity, names: string[]): boolean {
  const byName = [names.at(-1), signupOf(club, identity)?.name].map((name) => name && fighterNamed(club, name)?.id);
  const own = [fighterOf(club, identity), ...byName];
  return seated(club.match).some((fighter) => own.includes(fighter));
}

/** The fighter whom a member's pick counts for. `names` are the names that the member has picked under. */
export function fighterPicked(club: FullClub, ballot: Ballot, identity: Identity, names: string[]): number | Refusal {
  if (!club.picks) return picksOff;
  // Until the stream shows the new pair, a pick from chat is meant for the last one.
  const isForThisSet = "typed" in ballot ? isPairOnStream(club, ballot.at) : ballot.set === club.match.set;
  if (!isForThisSet || !arePicksOpen(club, ballot.at)) return closed;
  if (isFighting(club, identity, names)) return refuse("own-set", "refusal.ownSet");
  const fighter = "typed" in ballot ? fighterTyped(club, ballot.typed) : currentId(club, ballot.fighter);
  return fighter && seated(club.match).includes(fighter) ? fighter : refuse("not-in-set", "refusal.notInSet");
}
