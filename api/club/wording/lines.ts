// One-line summaries of a club, for a chat bot to post. Each begins with fixed text, so that a fighter's name such as
// "/ban" cannot turn the line into a chat command.

import { titlesOf } from "../figures/bracket/answers.ts";
import { latestBracket, runningBracket } from "../figures/bracket/bracket.ts";
import { comingUp, setsToCome, turnOf } from "../figures/bracket/order.ts";
import { placingsOf } from "../figures/bracket/placings.ts";
import { profileOf } from "../figures/history.ts";
import { betweenNights, lastRoundTonight } from "../figures/nights.ts";
import { headToHead } from "../figures/pairs.ts";
import { isAway, placeOf, placesIn } from "../figures/queue.ts";
import { scoreOf } from "../figures/score.ts";
import { standings } from "../figures/standings.ts";
import { firstToOf } from "../figures/tournament.ts";
import { list, type Message, message } from "../messages/message.ts";
import type { Translate } from "../messages/translator.ts";
import { fighterNamed, named } from "../state/roster.ts";
import type { Club } from "../state/schemas.ts";
import { chatLine, fitsInChat } from "./chat-line.ts";
import { describeRound } from "./results.ts";
import { stageIn } from "./stages.ts";
import { describeSet, pairingOf } from "./tournament.ts";

/**
 * Builds a chat line with as many of `items` as fit in a chat message. `lineWith` wraps the list in the full sentence.
 */
function fitted(t: Translate, items: Message[], lineWith: (list: Message) => Message): string {
  const upTo = (shown: number): Message =>
    lineWith(message("chat.list", { items: list("dots", items.slice(0, shown)), others: items.length - shown }));
  let shown = 1;
  while (shown < items.length && fitsInChat(t(upTo(shown + 1)))) shown++;
  return chatLine(t, upTo(shown));
}

function matchSentences(club: Club, over: boolean): (Message | false)[] {
  if (over) return [message("chat.nobodyFighting")];
  const { a, b } = club.match;
  if (a === null || b === null) {
    const [waiting, last] = [a ?? b, lastRoundTonight(club)];
    if (waiting !== null) return [message("chat.waitingForOpponent", { fighter: named(club, waiting) })];
    return [
      message("chat.nobodyFighting"),
      last ? message("chat.lastRound", { round: describeRound(club, last) }) : false,
    ];
  }
  const { wins, losses } = headToHead(club, a, b);
  const [pairing, stage, firstTo] = [pairingOf(club, { a, b }), stageIn(club), firstToOf(club)];
  return [
    message("chat.nowFighting", { pairing: stage ? message("bracket.setInStage", { pairing, stage }) : pairing }),
    firstTo > 1 && message("chat.score", { ...scoreOf(club), firstTo }),
    wins + losses > 0 && message("chat.headToHead", { wins, losses }),
  ];
}

/**
 * The chat line that says who is fighting now. If the night is `over`, it says that nobody is, even if a pair is still
 * seated.
 */
export function matchLine(club: Club, t: Translate, over = false): string {
  return chatLine(t, list("sentences", matchSentences(club, over)));
}

export function queueLine(club: Club, t: Translate, over = false): string {
  const bracket = over ? undefined : runningBracket(club);
  const sets = (bracket && setsToCome(club)?.map((set) => describeSet(club, bracket, set))) ?? [];
  const entries = placesIn(over ? betweenNights(club) : club).map(({ fighter: id, excluded, place }) => {
    const fighter = named(club, id);
    return excluded ? message("chat.away", { fighter }) : message("chat.placed", { place, fighter });
  });
  const items = sets.length > 0 ? sets : entries;
  return items.length > 0 ? fitted(t, items, (list) => message("chat.upNext", { list })) : t("chat.emptyQueue");
}

export function standingsLine(club: Club, t: Translate, night?: number): string {
  const rows = standings(club, night).map(({ id, rank, wins, losses }) =>
    message("chat.standing", { rank, fighter: named(club, id), wins, losses }),
  );
  return rows.length > 0 ? fitted(t, rows, (list) => message("chat.standings", { list })) : t("chat.noRounds");
}

export function tournamentLine(club: Club, t: Translate): string {
  const bracket = latestBracket(club);
  if (!bracket) return t("chat.noTournament");
  const format = message("club.format", { format: bracket.format });
  const tournament = message("chat.tournament", { format, count: bracket.entrants.length });
  if (bracket.status === "abandoned") return t("chat.tournamentAbandoned", { tournament });
  const sets = comingUp(club, bracket).flatMap((set) => ((set.a ?? set.b) ? describeSet(club, bracket, set) : []));
  if (sets.length > 0) return fitted(t, sets, (list) => message("chat.tournamentRunning", { tournament, list }));
  const places = placingsOf(bracket).map(({ place, fighter }) =>
    message("chat.placed", { place, fighter: named(club, fighter) }),
  );
  return fitted(t, places, (list) => message("chat.tournamentFinished", { tournament, list }));
}

/**
 * The chat line with one fighter's record. An unknown name is not echoed in the reply, because anyone in chat could
 * then make the bot say anything.
 */
export function fighterLine(club: Club, t: Translate, name: string): string {
  // Chat users often write a name as a mention, with a leading "@".
  const fighter = fighterNamed(club, name) ?? fighterNamed(club, name.replace(/^\s*@/, ""));
  const profile = fighter && profileOf(club, fighter.id);
  if (!profile) return t("chat.unknownFighter");
  const { id, wins, losses, draws, streak, rating } = profile;
  const [place, titles] = [placeOf(club, id), titlesOf(club, id).length];
  const facts = list("commas", [
    message("chat.results", { wins, losses, draws }),
    message("chat.rating", { rating: Math.round(rating) }),
    streak > 1 && message("chat.streak", { count: streak }),
    titles > 0 && message("chat.titles", { count: titles }),
    turnOf(club, id) !== undefined && message("chat.inTournament"),
    place !== undefined && (isAway(club, id) ? message("chat.queuedButAway") : message("chat.queuedAt", { place })),
  ]);
  return chatLine(t, message("chat.record", { fighter: named(club, id), facts }));
}
