// What the public and the editors may read of a club. Updates need no filtering, because a patch has no backstage rows.
// The clubs passed in already have aliases for hidden fighters: see ../hiding/aliases.ts.

import type { Answer } from "../contract/answers.ts";
import { withoutHiddenNames } from "../hiding/messages.ts";
import type { Translate } from "../messages/translator.ts";
import type { FullClub, Step } from "./backstage.ts";
import { memo } from "./memo.ts";
import type { Club } from "./schemas.ts";

const SMALL_REVERSAL = 4096;

type ForEditors = Pick<Answer<"backstage">, "pending" | "blocked" | "hidden" | "lobby" | "steps">;

export function publicClub({ backstage: _, ...club }: FullClub): Club {
  return club;
}

const stepForEditors = memo(
  ({ reversal, ...step }: Step): Omit<ForEditors["steps"][number], "label"> =>
    JSON.stringify(reversal).length > SMALL_REVERSAL ? step : { ...step, reversal: { ...reversal, signups: [] } },
);

/**
 * The backstage as editors may read it, which leaves out the tickets and holders of sign-ups. `english` turns each undo
 * step's message into its `label`.
 */
export function backstageForEditors(club: FullClub, english: Translate): ForEditors {
  const { signups, blocked, hidden, lobby, steps } = club.backstage;
  return {
    pending: signups.filter(({ fighter }) => fighter === null).map(({ id, name, claim }) => ({ id, name, claim })),
    blocked,
    hidden,
    lobby,
    steps: steps.map((step) => {
      const message = withoutHiddenNames(club, step.message);
      return { ...stepForEditors(step), message, label: english(message) };
    }),
  };
}
