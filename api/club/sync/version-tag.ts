import type { Club } from "../state/schemas.ts";

/** What identifies one state of a club, and the update that led to it. */
export type VersionMark = Pick<Club, "epoch" | "version" | "editedAt">;

/** Names one state of a club in an ETag. */
export function versionTag({ epoch, version, editedAt }: VersionMark): string {
  return `${epoch}-${version}-${editedAt}`;
}
