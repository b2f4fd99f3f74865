// A second count of the pickers' points, made from the rules in docs/api.md with none of the product's scoring code.
// It watches the store's writes, because only their order tells what became of a request whose answer was lost.

/** The network may repeat a request, and the copy may arrive this long after the answer to the original. */
const LONGEST_LAG_MS = 800;

function winnerOf(club, { id, a, b, forfeit, abandoned }) {
  const winners = club.rounds.filter(({ set }) => set === id).map((round) => round[round.outcome]);
  const lead = winners.filter((winner) => winner === a).length - winners.filter((winner) => winner === b).length;
  if (forfeit || abandoned || lead === 0) return undefined;
  return lead > 0 ? a : b;
}

function afterMerges(club, fighter) {
  const merge = club.backstage.merges.find(({ id }) => id === fighter);
  return merge && !club.fighters.some(({ id }) => id === fighter) ? afterMerges(club, merge.into) : fighter;
}

/** `namesOfTrolls` gives, by member, the name of each one whom the host may block. */
export function aTally(violate, namesOfTrolls) {
  /** Every pick that was sent, and in order of storing, those that a stored pick could have come from. */
  const [requests, stored] = [[], []];
  /** The picks that have not been replaced. That of a forgotten member may stay, with no `member`. */
  let standing = [];
  const [closedSets, scored] = [new Set(), new Set()];
  let club;
  const isBlocked = (member) => club.backstage.blocked.some(({ name }) => name === namesOfTrolls.get(member));
  const isSameFighter = (x, y) => afterMerges(club, x) === afterMerges(club, y);
  const cameFrom = (row, { member, set, fighter }) =>
    row.member === member && (!set || (row.set === set && isSameFighter(row.fighter, fighter)));

  const watchers = {
    commit(edit) {
      club = edit.club;
      for (const { set } of club.rounds) closedSets.add(set);
      for (const { id } of club.sets) closedSets.add(id);
      // Undo can go back to before a pair sat down. Whoever sits down next begins afresh under the same set id.
      if (club.match.a === null || club.match.b === null) closedSets.delete(club.match.set);
      const tickets = club.backstage.signups.map(({ ticket }) => ticket);
      if (new Set(tickets).size < tickets.length) violate(`A member has two places in version ${club.version}.`);
    },
    savePicks(_, { set, picks }) {
      for (const { member, fighter } of picks) {
        if (closedSets.has(set)) violate("A pick was stored after its set's first result.");
        if (isBlocked(member)) violate("A blocked member's pick was stored.");
        const others = standing.filter((pick) => pick.set !== set || pick.member !== member);
        standing = [...others, { set, member, fighter }];
        stored.push(...requests.filter((request) => cameFrom({ set, member, fighter }, request)));
      }
    },
    scorePicks(_, tallies) {
      for (const { set, fighter, night } of tallies) scored[night === null ? "delete" : "add"](`${set} ${fighter}`);
    },
    // A pick that has been scored stays in its set's split, so that the other pickers keep their points.
    forgetPicker(_, member) {
      const own = standing.filter((pick) => pick.member === member);
      const kept = own.filter(({ set, fighter }) => scored.has(`${set} ${fighter}`));
      standing = [...standing.filter((pick) => !own.includes(pick)), ...kept.map(({ member, ...pick }) => pick)];
    },
  };

  function addSet(totals, set) {
    const winner = winnerOf(club, set);
    const picks = standing
      .filter((pick) => winner && pick.set === set.id)
      .map(({ member, fighter }) => ({ member, fighter: afterMerges(club, fighter) }))
      .filter(({ fighter }) => fighter === set.a || fighter === set.b);
    const wrong = picks.filter(({ fighter }) => fighter !== winner);
    for (const pick of picks.filter(({ member }) => member && !isBlocked(member))) {
      const total = totals.get(pick.member) ?? { member: pick.member, points: 0, right: 0, wrong: 0 };
      totals.set(pick.member, total);
      if (wrong.includes(pick)) total.wrong++;
      else {
        total.right++;
        total.points += 10 + Math.round((90 * wrong.length) / picks.length);
      }
    }
  }

  return {
    club: () => club,

    onCall(method, given, result) {
      if (method === "commit" ? result === "committed" : result !== "conflict") watchers[method]?.(...given);
    },

    /**
     * Call it as a member sends a pick, which from chat has no `set` or `fighter`. Call the function that it returns
     * with whether the pick was acknowledged.
     */
    onSent(pick) {
      const [from, sentAt] = [stored.length, Date.now()];
      const request = { ...pick, endsAt: Number.POSITIVE_INFINITY };
      requests.push(request);
      return (isAcknowledged) => {
        request.endsAt = Date.now() + LONGEST_LAG_MS;
        // Of a member's picks that meet in one batch, only the last is stored.
        const rivals = requests.filter(
          ({ member, set, endsAt }) => member === pick.member && set === pick.set && endsAt > sentAt,
        );
        const isStored = stored.slice(from).some((request) => rivals.includes(request));
        if (isAcknowledged && !isStored) violate("A pick was acknowledged, and was never stored.");
        return isAcknowledged;
      };
    },

    /** The table of a night, or of all time, in no order. */
    table(night) {
      const totals = new Map();
      for (const set of club.sets) if (!night || set.night === night) addSet(totals, set);
      const rows = [...totals.values()];
      return rows.map((row) => ({ ...row, rank: 1 + rows.filter(({ points }) => points > row.points).length }));
    },
  };
}
