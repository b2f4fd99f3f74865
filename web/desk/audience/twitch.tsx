import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { channelIn } from "../../../api/client/twitch/channel.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { rich } from "../../browser/rich.ts";
import { Moment } from "../../parts/moment.tsx";
import { Draft } from "../controls/draft.ts";
import { Field, Form } from "../controls/form.tsx";
import { submit } from "../state/press.ts";
import { channel, chatStatus, recentCommands } from "./chat.ts";
import { describeChat, describeOutcome } from "./chat-wording.ts";

function RecentCommands(): JSX.Element {
  return (
    <ol class="chat-commands" aria-label="Recent commands">
      {recentCommands.value.map(({ command, outcome, times, at }) => (
        <li key={`${command} ${outcome}`}>
          <code>{command === "ban" ? "/ban" : `!${command}`}</code>{" "}
          <span>
            {describeOutcome(outcome)}
            {times > 1 && <span class="muted"> ×{times}</span>}
          </span>{" "}
          <Moment at={at} />
        </li>
      ))}
    </ol>
  );
}

const draft = new Draft<{ channel: string }>();

export function TwitchChat({ club }: { club: Club }): JSX.Element {
  // Remember the last channel, so that its name stays in the field after the user presses Stop.
  const latest = useRef("");
  latest.current = club.twitchChannel ?? latest.current;
  const typed = draft.over({ channel: latest.current })("channel");

  function save(button: string | undefined): string | undefined {
    const twitchChannel = button === "stop" ? null : channelIn(typed.value);
    if (twitchChannel === undefined) return "Type the channel's name as it is in its address, or paste the address.";
    return twitchChannel === club.twitchChannel ? undefined : submit({ type: "updateClub", input: { twitchChannel } });
  }

  return (
    <div class="stack">
      <h3>Twitch chat</h3>
      <p class="muted">
        While a desk is open, viewers can type <code>!join</code>, <code>!join name</code>, <code>!leave</code>,{" "}
        <code>!brb</code> and <code>!back</code>.{" "}
        {club.picks && <>{rich("desk.picksInChat", { code: (command) => <code>{command}</code> })} </>}
        Ringside only reads chat, and needs no login. For answers in chat, or for YouTube and Kick, see Remote, under
        More.
      </p>
      <Form label="Twitch chat" class="field-row" draft={draft} onSubmit={save}>
        <Field label="Channel" text={typed} placeholder="twitch.tv/name" spellcheck={false} autocapitalize="none" />
        <button type="submit" class="primary">
          Listen
        </button>
        {club.twitchChannel && (
          <button type="submit" value="stop">
            Stop
          </button>
        )}
      </Form>
      <p class="chat-status" data-status={channel.value && chatStatus.value} role="status">
        {channel.value ? describeChat(chatStatus.value, channel.value) : "Not listening."}
      </p>
      {channel.value && club.signups === "closed" && <p class="notice">Sign-ups are closed, so nobody can join yet.</p>}
      {channel.value && recentCommands.value.length > 0 && <RecentCommands />}
    </div>
  );
}
