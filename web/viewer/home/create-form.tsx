import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { createClub, type NewClub } from "../../../api/client/api.ts";
import { ApiError } from "../../../api/client/request.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import { slugStem } from "../../../api/club/state/slugs.ts";
import { keepToken, noteOpened } from "../../browser/clubs.ts";
import { formProblem } from "../../browser/form-problem.ts";
import { NewPassword } from "../../parts/new-password.tsx";
import { ROTATIONS } from "../../parts/rotations.ts";

/** Creates a club, retrying while the database wakes. No other failure is retried: that might create the club twice. */
async function createOnceAwake(club: NewClub, onWaking: () => void): Promise<Answer<"created">> {
  for (;;) {
    try {
      return await createClub({ origin: location.origin }, club);
    } catch (error) {
      if (!(error instanceof ApiError && error.code === "waking")) throw error;
      onWaking();
      await new Promise((resolve) => setTimeout(resolve, error.retryAfterMs || 5000));
    }
  }
}

function clubIn(form: HTMLFormElement): NewClub {
  const data = new FormData(form);
  const field = (name: string): string => String(data.get(name) ?? "");
  return {
    title: field("title"),
    password: field("password"),
    rotation: ROTATIONS.find(({ value }) => value === field("rotation"))?.value,
    wordFilter: true,
    slug: field("slug") || undefined,
    createKey: field("createKey") || undefined,
  };
}

export function CreateForm(): JSX.Element {
  const [stem, setStem] = useState("");
  const [progress, setProgress] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const [keyNeeded, setKeyNeeded] = useState(false);
  const keyField = useRef<HTMLInputElement>(null);
  useEffect(() => keyField.current?.focus(), [keyNeeded]);

  async function create(event: JSX.TargetedSubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (progress) return;
    const club = clubIn(event.currentTarget);
    setProblem(undefined);
    setProgress("Creating your club…");
    try {
      const { slug, token } = await createOnceAwake(club, () =>
        setProgress("The database is waking up, which can take a minute. Your club will be made as soon as it has."),
      );
      keepToken(slug, token);
      noteOpened({ slug, title: club.title });
      location.assign(`/c/${slug}/edit`);
      // Clear the progress message on leaving, because the back button may restore this page exactly as it was left.
      addEventListener("pagehide", () => setProgress(undefined), { once: true });
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (error.code === "create-key-needed") setKeyNeeded(true);
      setProblem(
        error.code === "create-key-needed" && club.createKey
          ? "That is not this server’s creation key."
          : formProblem(error),
      );
      setProgress(undefined);
    }
  }

  return (
    <form class="panel create" method="post" onSubmit={create}>
      <h2>Start a club</h2>
      <label>
        Title
        <input
          name="title"
          dir="auto"
          required
          autocomplete="off"
          placeholder="Friday Night Duels"
          onInput={({ currentTarget }) => setStem(slugStem(currentTarget.value))}
        />
      </label>
      <NewPassword label="Password" />
      <fieldset>
        <legend>Rotation</legend>
        {ROTATIONS.map(({ value, name, effect }) => (
          <label key={value}>
            <input type="radio" name="rotation" value={value} defaultChecked={value === "winner-stays"} />
            <span>
              {name} <small>{effect}</small>
            </span>
          </label>
        ))}
      </fieldset>
      <label>
        Address <small>Optional: the end of the club’s link</small>
        <input
          name="slug"
          pattern="[a-zA-Z0-9\-]{3,48}"
          title="3 to 48 letters (a to z), digits and hyphens"
          autocapitalize="none"
          autocomplete="off"
          placeholder={stem || "friday-night-duels"}
        />
      </label>
      {keyNeeded && (
        <label>
          Creation key
          <input ref={keyField} name="createKey" type="password" required autocomplete="off" />
        </label>
      )}
      {problem && (
        <p class="error" role="alert">
          {problem}
        </p>
      )}
      <button type="submit" class="primary" aria-disabled={progress !== undefined}>
        Create club
      </button>
      <p class="muted" role="status">
        {progress}
      </p>
    </form>
  );
}
