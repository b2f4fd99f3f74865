import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { resetPassword } from "../../api/client/computer.ts";
import type { ClubSummary } from "../../api/club/contract/computer.ts";
import { keepToken } from "../browser/clubs.ts";
import { t } from "../browser/words.ts";
import { Name } from "../parts/name.tsx";
import { NewPassword } from "../parts/new-password.tsx";
import { Problem, Section } from "./section.tsx";
import { link, useAction } from "./state.ts";

function ClubName({ club }: { club: ClubSummary }): JSX.Element {
  return (
    <p class="club-name">
      <Name>{club.title}</Name>{" "}
      <span class="muted">{t("computer.clubSize", { slug: club.slug, rounds: club.rounds })}</span>
    </p>
  );
}

function PasswordForm({ slug }: { slug: string }): JSX.Element {
  const { run, busy, problem } = useAction();
  function save(event: JSX.TargetedSubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const password = String(new FormData(event.currentTarget).get("password"));
    void run(async () => {
      keepToken(slug, (await resetPassword(link(), slug, password)).token);
      location.assign(`/c/${slug}/edit`);
    });
  }
  return (
    <form class="stack" method="post" onSubmit={save}>
      <NewPassword label="New password" />
      <p class="muted">
        This logs out every desk, and ends helpers' links and remote buttons. Make new ones afterwards.
      </p>
      <Problem text={problem} />
      <button type="submit" class="primary" aria-disabled={busy}>
        Set it and open the desk
      </button>
    </form>
  );
}

export function Clubs({ clubs }: { clubs: ClubSummary[] }): JSX.Element {
  const forgotten = useSignal<string | undefined>(undefined);
  return (
    <Section title="Your clubs">
      <ul class="rows">
        {clubs.map((club) => (
          <li key={club.slug} class="stack">
            <div class="row">
              <ClubName club={club} />
              <button
                type="button"
                aria-expanded={forgotten.value === club.slug}
                onClick={() => (forgotten.value = forgotten.value === club.slug ? undefined : club.slug)}
              >
                Forgot the password?
              </button>
              <a class="button primary" href={`/c/${club.slug}/edit`} target="_blank" rel="noreferrer">
                Open the desk
              </a>
            </div>
            {forgotten.value === club.slug && <PasswordForm slug={club.slug} />}
          </li>
        ))}
      </ul>
      <a href="/">Start another club</a>
    </Section>
  );
}
