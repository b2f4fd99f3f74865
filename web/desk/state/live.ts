// The desk's connection to the server: a DeskClient, with its state exposed as signals.

import { computed, signal } from "@preact/signals";
import { DeskClient } from "../../../api/client/desk-client.ts";
import type { Status } from "../../../api/client/follower.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { forgetClub, noteOpened } from "../../browser/clubs.ts";
import { onWaking } from "../../browser/follow.ts";
import { noteActivity, reloadIfQuiet } from "../../browser/reload.ts";
import { pageFetch } from "../../browser/server.ts";
import { anythingUnsaved } from "../controls/draft.ts";
import { editStorage } from "./edit-storage.ts";
import { closeSheet } from "./navigation.ts";
import { endToken, followOtherTabs, link, noteRole, slug, takeKeyFromAddress, token } from "./session.ts";

export const status = signal<Status>("connecting");
export const backstage = signal<Answer<"backstage"> | undefined>(undefined);
/** The club as the server last sent it, without the outbox's edits applied. It is available before login too. */
export const followed = signal<Club | undefined>(undefined);
/**
 * The error code of the last attempt to read the backstage, if that failed for a reason other than an invalid token.
 */
export const backstageError = signal<string | undefined>(undefined);
/** The ids of the rounds that this desk's own edits wrote. */
export const ownRounds = new Set<number>();
/** The versions of the club that this desk's own edits made. */
export const ownVersions = new Set<number>();
const changes = signal(0);

const fetchInPage = pageFetch(() => {
  if (outbox.waiting.length === 0 && !anythingUnsaved()) reloadIfQuiet();
});

export const client: DeskClient = new DeskClient({
  link: () => ({ ...link(), fetch: fetchInPage }),
  storage: editStorage(slug),
  onClub(club) {
    noteActivity();
    if (club.title !== followed.peek()?.title) {
      document.title = `Desk · ${club.title} · Ringside`;
      noteOpened(club);
    }
    followed.value = club;
  },
  onStatus(next) {
    status.value = next;
    if (next !== "gone") return;
    forgetClub(slug);
    closeSheet();
  },
  onBackstage(answer) {
    backstage.value = answer;
    backstageError.value = undefined;
    noteRole(answer.role);
  },
  onBackstageError({ code }) {
    backstageError.value = code;
  },
  onAcknowledged({ patch, version }) {
    ownVersions.add(version);
    for (const { id } of patch?.rounds?.put ?? []) ownRounds.add(id);
  },
  onOutbox() {
    changes.value = changes.peek() + 1;
  },
  onTokenEnded: endToken,
});

export const { outbox } = client;

/**
 * The outbox's state: its waiting and refused edits, and the club as it will be once the waiting ones are committed. It
 * is computed only when read, so a burst of updates replays the waiting edits only once.
 */
export const outboxState = computed(() => {
  const { club, waiting, refused, stallReason } = outbox;
  return { club, waiting, refused, stallReason, changes: changes.value };
});

export const isOwner = computed(() => backstage.value?.role === "owner");

export function openDesk(): void {
  takeKeyFromAddress();
  followOtherTabs();
  token.subscribe(() => client.resume());
  onWaking(() => client.wake());
  addEventListener("hashchange", () => {
    takeKeyFromAddress();
    client.resume();
  });
}
