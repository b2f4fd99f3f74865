// What must hold after every accepted command. Each function takes the decision and the club before it.
import { expect } from "vitest";
import { latestBracket, runningBracket } from "../../api/club/figures/bracket/bracket.ts";
import { tonight } from "../../api/club/figures/nights.ts";
import { isEntrant } from "../../api/club/figures/tournament.ts";
import { fighterOf, identityIn, isFromChat } from "../../api/club/members/links.ts";
import { isMemberBlocked } from "../../api/club/rules/blocks.ts";
import { lineup, nightSeats, seated } from "../../api/club/rules/lineup.ts";
import { nameKey } from "../../api/club/state/names.ts";
import { applyChange } from "../../api/club/sync/apply.ts";

const newRounds = (change, before) => change.patch.rounds?.put?.filter(({ id }) => id >= before.backstage.nextId) ?? [];

const repeatsIn = (values) => values.filter((value, index) => values.indexOf(value) !== index);
const linksIn = (club) => club.backstage.members.filter(({ linked }) => linked);

export const invariants = {
  changeSentAsJsonGivesTheDecidedClub({ club, change }, before) {
    expect(applyChange(before, JSON.parse(JSON.stringify(change)))).toEqual(club);
  },

  nobodyIsInTwoPlaces({ club }) {
    expect(lineup(club).size).toBe(seated(nightSeats(club)).length + club.upcoming.length);
  },

  championAndStayerAreSeated({ club }) {
    const seats = nightSeats(club);
    expect([null, ...seated(seats)]).toContain(seats.champion);
    if (seats.stays) expect(seats[seats.stays]).not.toBeNull();
  },

  noSeatIsEmptyWhileSomeoneWaits({ club }) {
    const fillsSeats = club.rotation !== "manual" && !club.match.paused && !tonight(club).endedAt;
    if (fillsSeats && seated(nightSeats(club)).length < 2)
      expect(club.upcoming.filter((entry) => !entry.excluded)).toEqual([]);
  },

  runningTournamentHasOneSetOn({ club }) {
    const on = runningBracket(club)?.sets.filter(({ state }) => state === "on");
    expect(on?.map(({ number }) => number)).toEqual(club.match.slot && [club.match.slot.number]);
  },

  tournamentResultLeavesTheQueueAlone({ club, change }, before) {
    const isResult = newRounds(change, before).some(({ set }) => set);
    if (before.match.paused && club.match.paused && isResult) expect(change.patch.upcoming).toBeUndefined();
  },

  rosterIsThoseWithARoundOrAPlace({ club }) {
    const needed = new Set([...lineup(club), ...[...club.rounds, ...club.sets].flatMap(({ a, b }) => [a, b])]);
    for (const { fighter } of club.entrants) needed.add(fighter);
    expect(club.fighters.map(({ id }) => id)).toEqual([...needed].sort());
  },

  eachNameIsOneFighter({ club }) {
    expect(new Set(club.fighters.map(({ name }) => nameKey(name))).size).toBe(club.fighters.length);
  },

  nobodyFightsThemselves({ club }) {
    expect(club.rounds.filter(({ a, b }) => a === b)).toEqual([]);
  },

  signupLastsOnlyWhileItsFighterHasAPlace({ club }) {
    const placed = (fighter) => fighter === null || lineup(club).has(fighter) || isEntrant(club, fighter);
    expect(club.backstage.signups.filter(({ fighter }) => !placed(fighter))).toEqual([]);
  },

  memberHasAtMostOneLinkAndOneSignup({ club }) {
    for (const rows of [linksIn(club), club.backstage.signups]) {
      expect(repeatsIn(rows.map(({ ticket }) => ticket))).toEqual([]);
    }
  },

  fighterHasAtMostOneBrowserUnlessMerged({ club }) {
    const browsers = linksIn(club).filter((row) => !isFromChat(row));
    const shared = repeatsIn(browsers.flatMap((row) => fighterOf(club, row) ?? []));
    expect(shared.filter((fighter) => !club.backstage.merges.some(({ into }) => into === fighter))).toEqual([]);
  },

  blockedMemberHoldsNoSignup({ club }) {
    expect(club.backstage.signups.filter((signup) => isMemberBlocked(club, identityIn(signup)))).toEqual([]);
  },

  browserThatHoldsASignupIsRemembered({ club }) {
    const known = club.backstage.members.map(({ ticket }) => ticket);
    expect(club.backstage.signups.filter(({ ticket }) => !known.includes(ticket))).toEqual([]);
  },

  picksAreOpenOnlyForAPairWithoutAResult({ club }) {
    const { set, picksUntil } = club.match;
    const hasResult = club.rounds.some((round) => round.set === set) || club.sets.some(({ id }) => id === set);
    if (picksUntil) expect([club.picks, seated(club.match).length, hasResult]).toEqual([true, 2, false]);
  },

  undoAndRedoNeverOpenPicks({ club: { match }, summary }, before) {
    if (match.picksUntil && /^(Undid|Redid)/.test(summary)) {
      expect(before.match).toMatchObject({ set: match.set, picksUntil: match.picksUntil });
    }
  },

  endedSetHasOneRowWithItsLastRoundsFighters({ club }) {
    const ended = club.rounds.filter(({ set }) => set !== null && set !== club.match.set);
    const lasts = new Map(ended.map(({ set, a, b }) => [set, { id: set, a, b }]));
    for (const set of club.sets.filter(({ forfeit }) => forfeit)) lasts.set(set.id, { id: set.id, abandoned: false });
    expect(club.sets).toMatchObject([...lasts.values()].sort((x, y) => x.id - y.id));
  },

  foughtSetBelongsToTheNightOfItsLastRound({ club }) {
    const nights = new Map(club.rounds.map(({ set, night }) => [set, night]));
    expect(club.sets.filter(({ id, night, forfeit }) => !forfeit && night !== nights.get(id))).toEqual([]);
  },

  nightsAreTonightAndThoseWithARoundOrASet({ club }) {
    const used = [...club.rounds, ...club.sets].map(({ night }) => night);
    expect(new Set([...used, tonight(club).id])).toEqual(new Set(club.nights.map(({ id }) => id)));
  },

  roundsFollowTheOrderOfNights({ club }) {
    expect(club.rounds.map(({ night }) => night)).toEqual(club.rounds.map(({ night }) => night).sort());
  },

  newRoundGoesIntoAnOpenNight({ club, change }, before) {
    if (newRounds(change, before).length > 0) expect(tonight(club).endedAt).toBeNull();
  },

  hiddenFighterGoesByTheirAlias({ club }) {
    const shown = club.backstage.hidden.map(({ id }) => club.fighters.find((fighter) => fighter.id === id));
    const aliases = club.backstage.hidden.map(({ id, alias }, n) => shown[n] && { id, name: alias, label: null });
    expect(shown).toEqual(aliases);
  },

  fighterStaysHiddenUnlessUnblockedOrRenamed({ club, summary }, before) {
    const lost = before.backstage.hidden.filter(({ id }) => !club.backstage.hidden.some((row) => row.id === id));
    if (lost.length > 0) expect(summary).toMatch(/^Unblocked|Renamed | is now /);
  },

  hiddenNameIsInNoStateUpdateOrSummary({ club, change, summary }) {
    const hidden = club.backstage.blocked.filter(({ hide }) => hide).map(({ name }) => nameKey(name));
    const fighters = [...club.fighters, ...(change.patch.fighters?.put ?? [])];
    expect(fighters.filter(({ name }) => hidden.includes(nameKey(name)))).toEqual([]);
    // A night's title is the host's own text, and is on air as they typed it.
    const lessTitle = summary.replace(/(Started a new night[^:]*:|Named a night) .*/, "");
    expect(hidden.filter((key) => nameKey(lessTitle).includes(key))).toEqual([]);
  },
};

/** Holds only in a club whose one tournament is the source of all its forfeits. */
export function everyForfeitIsInTheBracket({ club }) {
  const placed = latestBracket(club)?.sets.map(({ id }) => id) ?? [];
  expect(club.sets.filter(({ id, forfeit }) => forfeit && !placed.includes(id))).toEqual([]);
}
