import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { keysOf } from "../../../api/club/state/keys.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { Keys } from "../access/keys.tsx";
import { RevealButton } from "../controls/reveal-button.tsx";
import { Select } from "../controls/select.tsx";
import { isOwner, outboxState } from "../state/live.ts";
import { isTrial, Shared } from "../stream/links.tsx";
import { botCommands, type Recipe, recipes } from "./bot-recipes.ts";
import { apiAt, CopyList } from "./url-list.tsx";

function Commands({ recipe, origin, secret }: { recipe: Recipe; origin: string; secret: string }): JSX.Element {
  const shown = useSignal(false);
  const picks = outboxState.value.club?.picks ?? false;
  const texts = botCommands({ picks }).map(({ command, typed }): [string, string] => [
    `!${command}`,
    recipe.text(`${apiAt(origin)}/bot/${command}?key=${secret}`, typed),
  ]);
  return (
    <>
      <p>Copy each command now: they are gone once you close this. They hold the key, so never paste them in chat.</p>
      <p>{recipe.steps}</p>
      {isTrial(origin) && <p>Your address is a trial's: these stop working when Ringside starts again.</p>}
      <CopyList texts={texts} shown={shown.value} />
      <div class="buttons">
        <RevealButton shown={shown} hide="Hide commands" />
      </div>
    </>
  );
}

function FreshCommands({ secret }: { secret: string }): JSX.Element {
  const bot = useSignal<keyof typeof recipes>("Nightbot");
  const recipe: Recipe = recipes[bot.value];
  const at = (origin: string): JSX.Element => (
    <Commands key={bot.value} recipe={recipe} origin={origin} secret={secret} />
  );
  return (
    <div class="notice stack tight">
      <Select
        label="Your bot"
        choices={keysOf(recipes).map((name) => [name, name])}
        value={bot.value}
        onChoose={(name = "Nightbot") => {
          bot.value = name;
        }}
      />
      {recipe.hosted ? <Shared whom={bot.value}>{at}</Shared> : at(location.origin)}
    </div>
  );
}

export function BotCommands({ club }: { club: Club }): JSX.Element {
  return (
    <div class="stack">
      <h3>Joining from any chat</h3>
      {isOwner.value ? (
        <Keys kind="chat" field="Bot's name" Fresh={FreshCommands}>
          Through your chat bot, viewers on Twitch, YouTube and Kick join the queue and hear their place, even with this
          desk closed. {club.picks && `${t("desk.picksThroughBot")} `}The key can do nothing else.
          {club.signups === "closed" && " Open sign-ups under Audience too."}
        </Keys>
      ) : (
        <p class="muted">The club's owner can make commands with which viewers join through a chat bot.</p>
      )}
    </div>
  );
}
