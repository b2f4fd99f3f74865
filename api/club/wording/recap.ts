// A night's recap as a message for Discord.

import type { Named } from "../contract/answers.ts";
import type { Title } from "../figures/bracket/answers.ts";
import { recapOf } from "../figures/history.ts";
import { standings } from "../figures/standings.ts";
import { list, message, type Values } from "../messages/message.ts";
import type { Translate } from "../messages/translator.ts";
import type { Club, Night } from "../state/schemas.ts";

/** Discord's limit for one message. */
const LONGEST = 2000;
const TABLE_ROWS = 10;
const NAMES_IN_AN_HONOUR = 3;

/** Escapes markdown with backslashes, and breaks mentions, links and emoji codes with a zero-width space. */
function literal(text: string): string {
  return text.replace(/[\\*_~`|[\]]/g, "\\$&").replace(/[@#<:.](?=\S)/g, "$&\u200b");
}

/** The placeholder values for a recap line such as "most wins": who earned it (`names`), and how many (`holders`). */
function holdersOf(first: Named & { sharedWith: Named[] }): Values {
  const names = [first, ...first.sharedWith].map(({ name }) => literal(name));
  const others = names.splice(NAMES_IN_AN_HONOUR).length;
  return { names: message("recap.names", { names: list("commas", names), others }), holders: names.length };
}

export interface Occasion {
  /** The night's name. */
  called: string;
  titles: Title[];
  bestPicker?: { name: string; points: number };
  link?: string;
}

/** A night's recap in Discord's markdown. No line begins with a name, which could start a heading, quote or list. */
export function recapText(club: Club, night: Night, occasion: Occasion, t: Translate): string {
  const { called, titles, bestPicker, link } = occasion;
  const { rounds, fighters, mostWins, longestReign, biggestUpset: upset } = recapOf(club, night);
  const lines = [
    `**${t(list("dots", [literal(club.title), literal(called)]))}**`,
    t("recap.size", { rounds, fighters }),
    ...titles.map(({ champion, format, entrants }) =>
      t("recap.champion", {
        champion: literal(champion.name),
        format: message("club.formatInSentence", { format }),
        entrants,
      }),
    ),
    mostWins && t("recap.mostWins", { ...holdersOf(mostWins), wins: mostWins.wins }),
    longestReign && t("recap.longestReign", { ...holdersOf(longestReign), sets: longestReign.sets }),
    upset &&
      t("recap.biggestUpset", { winner: literal(upset.winner.name), loser: literal(upset.loser.name), gap: upset.gap }),
    bestPicker ? t("recap.bestPicker", { name: literal(bestPicker.name), points: bestPicker.points }) : null,
    // The ranks are written "1)" and not "1.", which Discord would turn into a list and renumber.
    ...standings(club, night.id)
      .slice(0, TABLE_ROWS)
      .map(({ rank, name, wins, losses }) => t("recap.standing", { rank, fighter: literal(name), wins, losses })),
  ].filter((line) => line !== null);
  const text = (): string => lines.concat(link ?? []).join("\n");
  while (lines.length > 0 && text().length > LONGEST) lines.pop();
  return text();
}
