import type { Answer } from "../club/contract/answers.ts";
import type { Club, Update } from "../club/state/schemas.ts";
import { BackstageFeed } from "./backstage-feed.ts";
import { Follower, type FollowerOptions } from "./follower.ts";
import { Outbox } from "./outbox.ts";
import type { ServerState } from "./prediction.ts";
import type { ApiError } from "./request.ts";
import type { EditStorage } from "./stored-edits.ts";

export interface DeskClientOptions extends Pick<FollowerOptions, "link" | "openSocket" | "onStatus"> {
  storage: EditStorage;
  /** Called with the club as the server has it, without the edits that wait in the outbox. */
  onClub?(club: Club): void;
  onBackstage?(backstage: Answer<"backstage">): void;
  /** Called when reading the backstage fails for any reason but an invalid token. */
  onBackstageError?(error: ApiError): void;
  /** Called when the outbox's predicted club or its list of edits changes. */
  onOutbox?(): void;
  onAcknowledged?(update: Update): void;
  onTokenEnded(token: string | undefined): void;
}

/** A desk's connection to the server. It follows the club and its backstage, and passes both to an outbox. */
export class DeskClient {
  readonly outbox: Outbox;
  readonly follower: Follower;
  readonly #feed: BackstageFeed;
  #backstage?: Answer<"backstage">;
  /** Whether the club was read afresh after the backstage, which may therefore belong to another history. */
  #backstageInDoubt = false;

  constructor(options: DeskClientOptions) {
    const { link, storage, openSocket, onTokenEnded } = options;
    this.outbox = new Outbox({
      link,
      storage,
      onUpdate: (update) => {
        options.onAcknowledged?.(update);
        this.follower.accept(update);
      },
      isStateInDoubt: () => this.follower.needsReload || this.#backstageInDoubt,
      onChange: () => options.onOutbox?.(),
      onTokenEnded,
    });
    this.#feed = new BackstageFeed({
      link,
      onChange: (backstage) => {
        this.#backstage = backstage;
        this.#backstageInDoubt = false;
        options.onBackstage?.(backstage);
        this.#updateOutbox();
      },
      onError(error, token) {
        if (error.status === 401 || error.status === 403) onTokenEnded(token);
        else options.onBackstageError?.(error);
      },
    });
    this.follower = new Follower({
      link,
      openSocket,
      isDeskOrOverlay: true,
      onChange: (club, update) => {
        this.#backstageInDoubt ||= !update;
        options.onClub?.(club);
        this.#feed.refresh();
        this.#updateOutbox();
      },
      onStatus: (status) => {
        options.onStatus?.(status);
        if (status === "live" || status === "polling") this.resume();
      },
    });
  }

  get known(): ServerState | undefined {
    const { club } = this.follower;
    return club && this.#backstage && { club, backstage: this.#backstage };
  }

  /** Retries the reads and edits that were waiting. Call it when the token changes. */
  resume(): void {
    this.#feed.wake();
    this.outbox.wake();
  }

  /** Catches up and retries at once. Call it when the tab or the network comes back. */
  wake(): void {
    this.follower.wake();
    this.resume();
  }

  stop(): void {
    for (const part of [this.outbox, this.#feed, this.follower]) part.stop();
  }

  #updateOutbox(): void {
    const { known } = this;
    if (known) this.outbox.setServerState(known);
  }
}
