// The data that the server sends to the "This computer" page. It is not part of the public API, and may change.
import type { Message } from "../messages/message.ts";
import type { TunnelKind, TunnelState } from "./sharing.ts";

/** The events that a snapshot (a backup copy of the database) is taken just before. They wait for it, and need it. */
export const PRECAUTIONS = ["migration", "deletion", "restore"] as const;
/** Every event that triggers a snapshot. "play" is any edit, and "manual" is the button Back up now. */
export const OCCASIONS = [
  "start",
  "daily",
  "play",
  "import",
  "night",
  "manual",
  "stop",
  "restored",
  ...PRECAUTIONS,
] as const;
export type Occasion = (typeof OCCASIONS)[number];

export interface SnapshotSummary {
  name: string;
  at: string;
  occasion: Occasion;
}

export interface ClubSummary {
  slug: string;
  title: string;
  rounds: number;
  editedAt: string;
}

/** A club as one snapshot has it. A club with no rounds has neither of these fields. */
export interface ClubInBackup extends ClubSummary {
  /** The latest night that has a round. Imported rounds belong to no night. */
  lastNight?: { title: string | null; at: string };
  lastRound?: { result: Message; at: string };
}

export interface SharingView {
  /** The public address set in RINGSIDE_PUBLIC_URL. With one, no tunnel is needed. */
  fixedUrl?: string;
  installed: TunnelKind[];
  /** Missing while sharing is off. */
  tunnel?: TunnelState;
}

export interface ComputerView {
  clubs: ClubSummary[];
  /** Why the clubs could not be listed. */
  trouble?: string;
  sharing: SharingView;
  /** Missing on SQL Server, which has backups of its own. `folder` holds the database and its snapshots. */
  backups?: { folder: string; snapshots: SnapshotSummary[]; trouble?: string };
}
