import type { EditorCommand } from "../club/contract/operations.ts";
import { Refusal, refuse } from "../club/contract/refusal.ts";
import type { Message } from "../club/messages/message.ts";
import { decide } from "../club/rules/decide.ts";
import type { FullClub } from "../club/state/backstage.ts";
import type { Update } from "../club/state/schemas.ts";
import { retryDelay } from "./backoff.ts";
import { newIdempotencyKey, sendEdit } from "./edits.ts";
import { fullClubOf, hasReached, predict, type ServerState } from "./prediction.ts";
import { provisionalIdsIn, withRealIds } from "./provisional-ids.ts";
import { ApiError, type ClubLink } from "./request.ts";
import { type EditStorage, type OutboxEdit, StoredEdits } from "./stored-edits.ts";

const ASK_AFTER_MS = 60 * 60_000;
/** How long an acknowledged edit may be missing from the server's state before it is sent again. */
const RESEND_AFTER_MS = 10_000;

const replaced = refuse("updates-gone", "refusal.clubReplaced");
const notLoaded = refuse("busy", "refusal.clubLoading");

export function isOld(edit: OutboxEdit): boolean {
  return Date.now() - (edit.confirmedAt ?? edit.at) > ASK_AFTER_MS;
}

/** Why the waiting edits are not being sent. "old": they have waited over an hour, so the editor must confirm them. */
export type StallReason = ApiError["code"] | "old";

export interface OutboxOptions {
  /**
   * Gives the club's address and the editor's token. It is called for each request, because the token can change.
   * Nothing is sent without a token.
   */
  link(): ClubLink;
  storage: EditStorage;
  /** Called with the update in an edit's response, to pass on to the follower. */
  onUpdate(update: Update): void;
  /** Whether the state given to `setServerState` may belong to a history that the server no longer has. */
  isStateInDoubt(): boolean;
  onChange(): void;
  onTokenEnded(token: string | undefined): void;
}

/**
 * Sends an editor's edits in order, once each, and predicts the club as if the server had applied them.
 * Call `setServerState` with each state from the server. The next edit is sent only once that state includes the
 * previous edit, because it may need an id that the previous edit created.
 */
export class Outbox {
  stallReason?: StallReason;
  readonly #edits: StoredEdits;
  #known?: ServerState;
  /**
   * The server's state when the current edit was first sent. A later state may or may not include that edit, so
   * predictions start from this one until the server has answered. Otherwise the edit could show twice.
   */
  #beforeSending?: ServerState;
  /** The edit that is being sent. `acknowledged` is the update in the server's response, once that has arrived. */
  #sending?: { key: string; acknowledged?: Update };
  #prediction?: FullClub;
  #retry?: ReturnType<typeof setTimeout>;
  #resend?: ReturnType<typeof setTimeout>;
  #failures = 0;
  #wokenWhileSending = false;
  #stopped = false;

  constructor(private readonly options: OutboxOptions) {
    this.#edits = new StoredEdits(options.storage);
    this.#edits.loadAll();
  }

  /** The predicted club, for the desk to show. Rows that the waiting edits created have provisional ids. */
  get club(): FullClub | undefined {
    const base = this.#beforeSending ?? this.#known;
    this.#prediction ??= base && predict(base, this.waiting);
    return this.#prediction;
  }

  get waiting(): OutboxEdit[] {
    return this.#edits.all.filter(({ refused }) => refused === undefined);
  }

  get refused(): OutboxEdit[] {
    return this.#edits.all.filter(({ refused }) => refused !== undefined);
  }

  setServerState(known: ServerState): void {
    const clubChanged = known.club !== this.#known?.club;
    this.#known = known;
    // A new state shows that the server and its database are back.
    if (clubChanged && (this.stallReason === "offline" || this.stallReason === "used-up")) this.#cancelRetry();
    this.#advance();
  }

  /**
   * Adds a command to the outbox, or returns the refusal if the rules reject it. The command's text must already be
   * normalized by `tidy`, and its ids must come from `this.club`.
   */
  press(command: EditorCommand): OutboxEdit | Refusal {
    const { club } = this;
    if (!club) return notLoaded;
    const decision = decide(club, command, new Date().toISOString());
    if (decision instanceof Refusal) return decision;
    const provisional = provisionalIdsIn(club, command);
    if (provisional instanceof Refusal) return provisional;

    const at = Date.now();
    const order = Math.max(at, (this.#edits.all.at(-1)?.order ?? 0) + 1);
    const { summary } = decision;
    const edit = { key: newIdempotencyKey(), epoch: club.epoch, order, at, command, provisional, summary };
    this.#edits.put(edit);
    this.#advance();
    return edit;
  }

  /** Retries at once. Call it on a new token, or when the tab or the network comes back. */
  wake(): void {
    this.#wokenWhileSending = true;
    if (this.waiting.length === 0) this.#edits.loadAll();
    this.#cancelRetry();
    this.#advance();
  }

  /** Sends the edits that have waited for more than an hour, once the editor has confirmed them. */
  sendOld(): void {
    for (const edit of this.waiting) this.#edits.put({ ...edit, confirmedAt: Date.now() });
    this.wake();
  }

  /** Removes refused or waiting edits, except one whose request is in flight. */
  discard(edits: OutboxEdit[]): void {
    for (const { key } of edits.filter(({ key }) => key !== this.#sending?.key)) {
      this.#edits.remove(key);
      this.#edits.removeReversals(key);
    }
    this.#advance();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#resend);
    this.#cancelRetry();
  }

  #cancelRetry(): void {
    clearTimeout(this.#retry);
    this.#retry = undefined;
  }

  #advance(): void {
    if (this.#stopped) return;
    const known = this.#known;
    const sending = this.#sending;
    if (known && sending?.acknowledged && hasReached(known, sending.acknowledged) && !this.options.isStateInDoubt()) {
      clearTimeout(this.#resend);
      this.#edits.remove(sending.key);
      this.#sending = this.#beforeSending = undefined;
    }
    if (known && !this.#sending) this.#sendNext(known);
    this.#prediction = undefined;
    this.options.onChange();
  }

  #sendNext(known: ServerState): void {
    this.#edits.reload();
    const [edit] = this.waiting;
    if (edit?.sentOn === undefined) this.#beforeSending = undefined;
    if (!edit || this.stallReason === "old") this.stallReason = undefined;

    if (!edit) this.#cancelRetry();
    else if (isOld(edit)) this.stallReason = "old";
    else if (!this.options.link().token) this.stallReason = "no-token";
    else if (this.#retry === undefined) this.#resolveAndSend(edit, known);
  }

  #resolveAndSend(edit: OutboxEdit, known: ServerState): void {
    const current = edit.epoch === known.club.epoch;
    const command = current ? withRealIds(fullClubOf(known), edit.command, edit.provisional) : replaced;
    if (command instanceof Refusal) {
      this.#refuse(edit, command.message);
      this.#sendNext(known);
    } else {
      void this.#send({ ...edit, command, provisional: [] }, known);
    }
  }

  async #send(edit: OutboxEdit, known: ServerState): Promise<void> {
    const link = this.options.link();
    this.#sending = { key: edit.key };
    this.#wokenWhileSending = false;
    this.#beforeSending ??= known;
    this.#edits.put({ ...edit, sentOn: edit.sentOn ?? known.club.version });
    try {
      const { update } = await sendEdit(link, edit.command, edit.key, Date.now() - edit.at);
      if (this.#stopped) return;
      this.#sending.acknowledged = update;
      this.#resend = setTimeout(() => this.#sendAgain(), RESEND_AFTER_MS);
      this.#failures = 0;
      this.stallReason = undefined;
      this.options.onUpdate(update);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (this.#stopped) return;
      this.#sending = undefined;
      if (error.retryable || error.status === 401) this.#retryLater(edit, error, link);
      else this.#refuse(edit, error.reason);
    }
    this.#advance();
  }

  /**
   * If the server has gone back to an older copy of its data, it will never reach the acknowledged version. Sending the
   * edit again is always safe: its idempotency key makes it count only where it is missing.
   */
  #sendAgain(): void {
    this.#sending = undefined;
    this.#advance();
  }

  #retryLater(edit: OutboxEdit, error: ApiError, { token }: ClubLink): void {
    // The server answers 401 and 429 before it looks at the edit, so this attempt was certainly not applied. Store the
    // edit as it was before the attempt, without the `sentOn` that marks it as possibly applied.
    if (error.status === 401 || error.status === 429) this.#edits.put(edit);
    this.stallReason = error.code;
    const pause = retryDelay(this.#failures++, error, this.#wokenWhileSending);
    this.#retry = setTimeout(() => this.wake(), pause);
    if (error.status === 401) this.options.onTokenEnded(token);
  }

  #refuse(edit: OutboxEdit, reason: Message): void {
    this.stallReason = this.#beforeSending = undefined;
    this.#edits.put({ ...edit, refused: reason });
    this.#edits.removeReversals(edit.key);
  }
}
