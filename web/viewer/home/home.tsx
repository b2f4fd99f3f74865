import type { JSX } from "preact";
import { openedClubs, tokenFor } from "../../browser/clubs.ts";
import { recall } from "../../browser/storage.ts";
import { Name } from "../../parts/name.tsx";
import { useSite } from "../../parts/use-site.ts";
import { CreateForm } from "./create-form.tsx";
import "./home.css";

const PITCH = [
  ["One press a fight", "Record the winner. The seats, the queue and the standings follow."],
  ["One link for viewers", "Live on any phone, held back to match your stream. They can join the queue from it."],
  ["An overlay for OBS", "The match, the leaders and who is next, over your game."],
];

/**
 * Whether this browser runs on the server's computer. It only decides whether to show a link: This computer still asks
 * for its secret, which no page can fetch.
 */
const isOnServer = ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);

function OpenedClubs(): JSX.Element | null {
  const clubs = openedClubs();
  if (clubs.length === 0) return null;
  return (
    <section class="panel opened" aria-label="Your clubs">
      <h2>Your clubs</h2>
      <ul class="queue">
        {clubs.map(({ slug, title }) => (
          <li key={slug}>
            <span class="result">
              <a class="fighter" href={`/c/${slug}`}>
                <Name>{title}</Name>
              </a>
            </span>
            {tokenFor(slug) && (
              <a href={`/c/${slug}/edit`} aria-label={`Desk of ${title}`}>
                Desk
              </a>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Home(): JSX.Element {
  const site = useSite();
  return (
    <main class="page home">
      <header>
        <h1>
          <span class="emblem" />
          Ringside
        </h1>
        <p class="slogan">
          You host the fights. <em>We keep the score.</em>
        </p>
        <p class="muted">
          A live scoreboard, queue and overlay for the duels that a streamer hosts. No account needed.
        </p>
      </header>
      <div class="stack">
        <OpenedClubs />
        {(recall<string>("computer") || (site?.computerPage && site.newClubs && isOnServer)) && (
          <a href="/computer">Sharing and backups, on This computer</a>
        )}
        {site?.newClubs === false ? (
          <p class="panel">This is a streamer’s own scoreboard. Ask them for the link to their club.</p>
        ) : (
          <CreateForm />
        )}
      </div>
      <ul class="pitch">
        {PITCH.map(([title, text]) => (
          <li key={title}>
            <h2>{title}</h2>
            <p class="muted">{text}</p>
          </li>
        ))}
      </ul>
    </main>
  );
}
