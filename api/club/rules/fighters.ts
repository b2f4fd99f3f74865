import type { Inputs } from "../contract/operations.ts";
import { refuse } from "../contract/refusal.ts";
import { isBetween } from "../figures/score.ts";
import { isEntrant } from "../figures/tournament.ts";
import { hiddenNameOf } from "../hiding/aliases.ts";
import { message } from "../messages/message.ts";
import type { FullClub } from "../state/backstage.ts";
import { fromKeys } from "../state/keys.ts";
import {
  backstageListNames,
  fightersIn,
  type ListName,
  type Lists,
  lists,
  publicListNames,
  type Rows,
} from "../state/lists.ts";
import { fighterById, fighterKnownAs, named } from "../state/roster.ts";
import type { Seats } from "../state/schemas.ts";
import { applyRows, replaceRow, withoutRow } from "../sync/rows.ts";
import { dropSecondPlaces, leaveSeat, nightSeats, seatOf } from "./lineup.ts";
import { type RuleContext, type Ruling, withBackstage } from "./rule.ts";

export const noFighter = refuse("no-fighter", "refusal.noFighter");

export function renameFighter(club: FullClub, { id, name, label }: Inputs["renameFighter"]): Ruling {
  const fighter = fighterById(club, id);
  if (!fighter) return noFighter;
  const namesake = name === undefined ? undefined : fighterKnownAs(club, name);
  if (namesake && namesake.id !== id) {
    return refuse("name-taken", "refusal.nameTaken", { fighter: named(club, namesake.id) });
  }
  // Giving a hidden fighter a new name unhides them. Their old label, which was hidden with the old name, is dropped.
  const unhides = name !== undefined && !namesake && hiddenNameOf(club, id);
  const oldLabel = unhides ? null : fighter.label;
  const next = { ...fighter, name: name ?? fighter.name, label: label === undefined ? oldLabel : label || null };
  const renamed = { ...club, fighters: replaceRow(club.fighters, next) };
  return {
    club: unhides ? withBackstage(renamed, { hidden: withoutRow(club.backstage.hidden, id) }) : renamed,
    summary:
      name === undefined
        ? message("edit.labelled", { fighter: named(club, id) })
        : message("edit.renamed", { fighter: named(club, id), name: named(renamed, id) }),
  };
}

/**
 * Replaces the fighter `from` with `into` in a list's rows. A row that names both is dropped, since nobody fights
 * themselves.
 */
function withFighterReplaced<Name extends ListName>(
  name: Name,
  rows: Rows[Name][],
  from: number,
  into: number,
): Rows[Name][] {
  const { fighters } = lists[name];
  if (fighters.length === 0) return rows;
  return rows.flatMap((row) => {
    const fields = fighters.filter((field) => row[field] === from);
    if (fields.length === 0) return [row];
    if (fightersIn(name, row).includes(into)) return [];
    return [{ ...row, ...Object.fromEntries(fields.map((field) => [field, into])) }];
  });
}

/** Merges the fighter `from` into the fighter `into`, who gets their rounds, sets, seat and queue entry. */
export function mergeInto(club: FullClub, from: number, into: number, context: RuleContext): FullClub {
  const replace = (id: number | null): number | null => (id === from ? into : id);
  const replaceInLists = <Names extends ListName>(names: Names[], rows: Lists<NoInfer<Names>>): Lists<Names> =>
    fromKeys<Lists<Names>>(names, (name) => withFighterReplaced(name, rows[name], from, into));
  const replaceInSeats = <Own extends Seats>(seats: Own): Own => {
    return {
      ...seats,
      a: replace(seats.a),
      b: replace(seats.b),
      ...(seats.lastWinner === from && { lastWinner: into }),
    };
  };
  const side = seatOf(nightSeats(club), from);
  const { match } = side && seatOf(nightSeats(club), into) ? leaveSeat(club, side, context) : club;
  const merges = applyRows(club.backstage.merges, { put: [{ id: from, into }] }, lists.merges);
  return dropSecondPlaces({
    ...withBackstage(club, replaceInLists(backstageListNames, { ...club.backstage, merges })),
    ...replaceInLists(publicListNames, { ...club, fighters: withoutRow(club.fighters, from) }),
    match: { ...replaceInSeats(match), ...(match.paused && { paused: replaceInSeats(match.paused) }) },
  });
}

export function mergeFighter(
  club: FullClub,
  { id, into, label, dropRounds }: Inputs["mergeFighter"],
  context: RuleContext,
): Ruling {
  if (!fighterById(club, id) || !fighterById(club, into)) return noFighter;
  const fighter = named(club, id);
  if (id === into) return refuse("same-fighter", "refusal.mergeIntoSelf", { fighter });
  if (isEntrant(club, id) && isEntrant(club, into)) return refuse("tournament-running", "refusal.mergeEntrants");
  const rounds = club.rounds.filter((round) => isBetween(round, id, into)).length;
  const values = { fighter, into: named(club, into), rounds };
  if (rounds > 0 && !dropRounds) return refuse("fought-each-other", "refusal.foughtEachOther", values);
  const fighters = club.fighters.map((row) =>
    row.id === into && label !== undefined ? { ...row, label: label || null } : row,
  );
  return { club: mergeInto({ ...club, fighters }, id, into, context), summary: message("edit.merged", values) };
}
