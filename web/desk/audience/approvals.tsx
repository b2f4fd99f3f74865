import type { JSX } from "preact";
import type { FullClub, Signup } from "../../../api/club/state/backstage.ts";
import { t } from "../../browser/words.ts";
import { type NameAction, NameList, type NameRow } from "./name-list.tsx";

function rowOf({ id, name, claim }: Signup): NameRow {
  const approve: NameAction = {
    label: t(claim ? "desk.link" : "desk.letIn"),
    look: "primary",
    command: { type: "approveSignup", input: { id } },
  };
  const decline: NameAction = { label: t("desk.turnDown"), command: { type: "declineSignup", input: { id } } };
  // A claim has a real fighter's name, so blocking that name would throw the fighter out.
  if (claim) return { name, note: t("desk.claimExplained"), actions: [approve, decline] };
  const block: NameAction = { label: t("desk.block"), look: "danger", command: { type: "blockName", input: { name } } };
  return { name, actions: [approve, decline, block] };
}

export function pendingIn({ backstage }: FullClub): Signup[] {
  return backstage.signups.filter(({ fighter }) => fighter === null);
}

/**
 * The list of sign-ups that wait for approval. Nothing else shows these names, since no editor has checked them yet.
 */
export function Approvals({ club }: { club: FullClub }): JSX.Element {
  const pending = pendingIn(club);
  const empty =
    club.signups === "approve" || club.wordFilter ? "" : " Names wait here when Audience has sign-ups with approval.";
  return (
    <div class="stack tight approvals">
      <NameList label="Names to check" rows={pending.map(rowOf)} />
      {pending.length === 0 && <p class="empty">Nobody is asking to join.{empty}</p>}
    </div>
  );
}
