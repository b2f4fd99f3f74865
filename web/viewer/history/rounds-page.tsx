import type { JSX } from "preact";
import type { Club } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { queryValue } from "../address.ts";
import { SearchBox } from "../search-box.tsx";
import { useTitle } from "../title.ts";
import { PagedRounds } from "./paged-rounds.tsx";

export function RoundsPage({ club }: { club: Club }): JSX.Element {
  const search = queryValue("search") ?? "";
  useTitle("page", "Rounds");
  return (
    <>
      <header class="page-title">
        <div>
          <h2>Rounds</h2>
          <p class="muted">{t("history.roundsFought", { rounds: club.rounds.length })}</p>
        </div>
      </header>
      <section class="panel">
        <SearchBox label="Search the rounds" placeholder="Name, note or date (2026-03)" paging="before" />
        <PagedRounds
          club={club}
          search={search}
          limit={50}
          none={search ? "No round matches. Try fewer words." : "No rounds yet."}
        />
      </section>
    </>
  );
}
