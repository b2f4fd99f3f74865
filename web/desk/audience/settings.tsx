import type { JSX } from "preact";
import { limits } from "../../../api/club/state/limits.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { Draft } from "../controls/draft.ts";
import { Check, Choices, Field, Form } from "../controls/form.tsx";
import { closeSheet } from "../state/navigation.ts";
import { submitChanges } from "../state/press.ts";

const signupModes = [
  { value: "closed", name: "Closed", effect: "Only the desk adds to the queue." },
  { value: "approve", name: "With approval", effect: "A name stays off the stream until you let it in." },
  { value: "open", name: "Open", effect: "A name joins the queue, and the stream, at once." },
] as const;

const draft = new Draft<
  Pick<Club, "signups" | "wordFilter" | "subscribersFirst" | "picks"> &
    Record<"queueCap" | "placesPerAddress" | "delay" | "pickSeconds", string>
>();

export function AudienceSettings({ club }: { club: Club }): JSX.Element {
  const field = draft.over({
    ...club,
    queueCap: String(club.queueCap ?? ""),
    placesPerAddress: String(club.placesPerAddress),
    delay: String(club.delay),
    pickSeconds: String(club.pickSeconds),
  });
  const [signups, queueCap, delay] = [field("signups"), field("queueCap"), field("delay")];
  const [picks, pickSeconds] = [field("picks"), field("pickSeconds")];

  function save(): string | undefined {
    const typed = {
      signups: signups.value,
      wordFilter: field("wordFilter").value,
      subscribersFirst: field("subscribersFirst").value,
      queueCap: Number(queueCap.value) || null,
      placesPerAddress: Number(field("placesPerAddress").value) || club.placesPerAddress,
      delay: Number(delay.value),
      picks: picks.value,
      // While picks are off the field is not shown, so the browser has not checked what was left in it.
      pickSeconds: picks.value ? Number(pickSeconds.value) : club.pickSeconds,
    };
    return submitChanges(club, typed);
  }

  return (
    <Form label="Sign-ups and delay" draft={draft} onSubmit={save} onDone={closeSheet}>
      <Choices legend="Sign-ups, from the viewers' page and from chat" options={signupModes} chosen={signups} />
      {(signups.value === "open" || (signups.value === "closed" && picks.value)) && (
        <Check label="Names that look offensive wait for my approval" on={field("wordFilter")} />
      )}
      {signups.value !== "closed" && (
        <Check label="Subscribers who join from chat take every other place" on={field("subscribersFirst")} />
      )}
      <div class="pair">
        <Field label="Queue's cap" text={queueCap} type="number" min={1} max={limits.upcoming} placeholder="No cap" />
        <Field label="Stream's delay, in seconds" text={delay} type="number" min={0} max={limits.delaySeconds} />
      </div>
      <p class="muted">The cap stops sign-ups, never you. The delay holds back the viewers' page, against spoilers.</p>
      {signups.value !== "closed" && (
        <Field
          label="Places for one home, school or mobile network"
          text={field("placesPerAddress")}
          type="number"
          min={1}
          max={limits.upcoming}
          required
        />
      )}
      <Check label={t("desk.picksSetting")} on={picks} />
      {picks.value && (
        <>
          <Field
            label={t("desk.pickSeconds")}
            text={pickSeconds}
            type="number"
            min={1}
            max={limits.pickSeconds}
            required
          />
          <p class="muted">{t("desk.picksExplained")}</p>
        </>
      )}
      <button type="submit" class="primary">
        Save
      </button>
    </Form>
  );
}
