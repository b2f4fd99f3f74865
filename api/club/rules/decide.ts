import type { Command, Inputs } from "../contract/operations.ts";
import { Refusal } from "../contract/refusal.ts";
import { withAliases, withRealNames } from "../hiding/aliases.ts";
import { withoutHiddenNames } from "../hiding/messages.ts";
import type { Message } from "../messages/message.ts";
import type { Change, FullClub } from "../state/backstage.ts";
import { changeBetween } from "../sync/diff.ts";
import * as blocks from "./blocks.ts";
import * as chat from "./chat.ts";
import * as clock from "./clock.ts";
import * as clubs from "./club.ts";
import * as fighters from "./fighters.ts";
import * as imports from "./import.ts";
import { withLeftOversNoted } from "./left-overs.ts";
import * as match from "./match.ts";
import * as members from "./members.ts";
import * as nights from "./nights.ts";
import * as picks from "./picks.ts";
import * as remote from "./remote.ts";
import * as repairs from "./repairs.ts";
import * as rounds from "./rounds.ts";
import { type Rule, type RuleContext, withBackstage } from "./rule.ts";
import { checkLimits, settle } from "./settle.ts";
import * as signups from "./signups.ts";
import * as tournament from "./tournament.ts";
import * as steps from "./undo.ts";
import * as upcoming from "./upcoming.ts";

/**
 * An operation's rule is the exported function of the same name. The compiler reports an operation that has no rule.
 */
const rules: { [Type in keyof Inputs]: Rule<Inputs[Type]> } = {
  ...blocks,
  ...chat,
  ...clock,
  ...clubs,
  ...repairs,
  ...fighters,
  ...imports,
  ...match,
  ...members,
  ...nights,
  ...picks,
  ...remote,
  ...rounds,
  ...signups,
  ...steps,
  ...tournament,
  ...upcoming,
};

export interface Decision {
  /** The club after the edit. It equals `applyChange(stored, change)`. */
  club: FullClub;
  change: Change;
  /** A description of the edit. It may hold a hidden fighter's real name, so apply `withoutHiddenNames` to show it. */
  summary: Message;
  id?: number;
}

/**
 * Runs a command on a club at the time `now`. The server commits the result, and the desk shows it before the server
 * answers. `key` is the edit's idempotency key. It is saved in the undo step, so that the desk and the server can both
 * tell which step the edit made.
 */
export function decide<Type extends keyof Inputs>(
  stored: FullClub,
  command: Command<Type>,
  now: string,
  key?: string,
): Decision | Refusal {
  const club = withLeftOversNoted(withRealNames(stored), now);
  let { nextId } = club.backstage;
  const context: RuleContext = {
    now,
    key,
    newId: () => nextId++,
    reserveId(id) {
      nextId = Math.max(nextId, id + 1);
    },
  };

  const ruling = rules[command.type](club, command.input, context);
  if (ruling instanceof Refusal) {
    return new Refusal(ruling.code, withoutHiddenNames(stored, ruling.message), ruling.retryAfter, ruling.fault);
  }
  const settled = settle(club, ruling, context);
  const shown = withAliases(steps.recordStep(club, settled, ruling, context));
  const tooMany = !ruling.restores && checkLimits(stored, shown);
  if (tooMany) return tooMany;

  const next = { ...withBackstage(shown, { nextId }), version: club.version + 1 };
  return { club: next, change: changeBetween(stored, next), summary: ruling.summary, id: ruling.id };
}
