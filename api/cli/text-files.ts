// Writes the score, the queue and the standings to text files, which OBS can show on stream as text sources.

import { mkdirSync } from "node:fs";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { setsToCome } from "../club/figures/bracket/order.ts";
import { isNightOver, lastRoundTonight, tonight } from "../club/figures/nights.ts";
import { waitingIn } from "../club/figures/queue.ts";
import { fightOf, scoreOf } from "../club/figures/score.ts";
import { standings } from "../club/figures/standings.ts";
import type { Message } from "../club/messages/message.ts";
import { nameOf } from "../club/state/roster.ts";
import type { Club } from "../club/state/schemas.ts";
import { describeRound } from "../club/wording/results.ts";
import { pairingOf } from "../club/wording/tournament.ts";
import { english } from "../runtime/english.ts";
import { messageOf } from "./failure.ts";

const LIST_LENGTH = 10;
const RETRY_MS = 100;
/** How many writes may fail before a warning. That many retries take far longer than OBS holds a file open. */
const TRIES_BEFORE_WARNING = 20;
/** No update is sent when a night goes idle, so the texts are also worked out again this often. */
const CLOCK_CHECK_MS = 60_000;

/**
 * A message in English, without the Unicode isolation marks that surround right-to-left names. OBS's FreeType text
 * source draws those marks as boxes.
 */
function plainWords(message: Message): string {
  return english(message).replace(/[\u2068\u2069]/g, "");
}

/** The files that tell what is happening now. */
function matchTexts(club: Club): Record<string, string> {
  const { a, b } = fightOf(club);
  const score = scoreOf(club);
  const last = lastRoundTonight(club);
  const queue =
    setsToCome(club)?.map((set) => plainWords(pairingOf(club, set))) ??
    waitingIn(club).map(({ fighter }) => nameOf(club, fighter));
  return {
    "match.txt": a && b ? `${a} ${score.a}–${score.b} ${b}` : "",
    "name-a.txt": a ?? "",
    "name-b.txt": b ?? "",
    "score-a.txt": `${score.a}`,
    "score-b.txt": `${score.b}`,
    "next.txt": queue[0] ?? "",
    "queue.txt": queue.slice(0, LIST_LENGTH).join("\n"),
    "last-round.txt": last ? plainWords(describeRound(club, last)) : "",
  };
}

/** Each file's text. Once the night is over, only the title and the standings stay on air. */
export function textsOf(club: Club, now: number): Record<string, string> {
  const match = matchTexts(club);
  const table = (night?: number): string =>
    standings(club, night)
      .slice(0, LIST_LENGTH)
      .map(({ rank, name, wins, losses }) => `${rank}. ${name} ${wins}–${losses}`)
      .join("\n");
  return {
    "title.txt": club.title,
    ...(isNightOver(club, now) ? Object.fromEntries(Object.keys(match).map((name) => [name, ""])) : match),
    "standings.txt": table(),
    "tonight.txt": table(tonight(club).id),
  };
}

/**
 * Keeps a folder's text files up to date. A file that cannot be replaced yet is retried, and does not delay the others.
 */
export class TextFiles {
  readonly #pending = new Map<string, string>();
  #writing?: Promise<void>;
  #clockCheck?: ReturnType<typeof setTimeout>;
  #closed = false;

  constructor(
    private readonly folder: string,
    private readonly warn: (message: string) => void,
  ) {
    mkdirSync(folder, { recursive: true });
  }

  showClub(club: Club): void {
    this.show(textsOf(club, Date.now()));
    clearTimeout(this.#clockCheck);
    this.#clockCheck = setTimeout(() => this.showClub(club), CLOCK_CHECK_MS);
  }

  show(texts: Record<string, string>): void {
    for (const [name, text] of Object.entries(texts)) this.#pending.set(name, text);
    this.#writing ??= this.#writePending();
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#clockCheck);
    await this.#writing;
  }

  async #writePending(): Promise<void> {
    for (let failures = 0; this.#pending.size > 0; ) {
      const failure = await this.#tryEach();
      if (!failure) continue;
      if (this.#closed) break;
      if (++failures === TRIES_BEFORE_WARNING) this.warn(`Still trying to write a text file: ${failure}`);
      await sleep(RETRY_MS);
    }
    this.#writing = undefined;
  }

  /**
   * Tries each pending file once, and returns the last error's message. A file that fails stays pending, because
   * Windows refuses to rename onto a file while OBS is reading it.
   */
  async #tryEach(): Promise<string | undefined> {
    let failure: string | undefined;
    for (const [name, text] of [...this.#pending]) {
      try {
        await this.#replace(name, text);
        if (this.#pending.get(name) === text) this.#pending.delete(name);
      } catch (error) {
        failure = messageOf(error);
      }
    }
    return failure;
  }

  async #replace(name: string, text: string): Promise<void> {
    const [file, temporary] = [join(this.folder, name), join(this.folder, `.${name}.${process.pid}`)];
    if ((await readFile(file, "utf8").catch(() => undefined)) === text) return;
    try {
      await writeFile(temporary, text);
      await rename(temporary, file);
    } finally {
      await rm(temporary, { force: true });
    }
  }
}
