import type { JSX } from "preact";
import { exportWithBlocks } from "../../../api/client/files.ts";
import { t } from "../../browser/words.ts";
import { Form } from "../controls/form.tsx";
import { useRequest } from "../controls/request.ts";
import { backstage, isOwner } from "../state/live.ts";
import { link, slug } from "../state/session.ts";

const base = `/api/clubs/${slug}/export`;
/** The export's query string. In locales with a decimal comma, Excel expects a CSV to be delimited by semicolons. */
const query = (1.5).toLocaleString().includes(",") ? "?delimiter=semicolon" : "";

/** A plain link cannot send the owner's token, so the file is fetched first, and then saved from memory. */
async function downloadWithBlocks(): Promise<void> {
  const bytes = await exportWithBlocks(link());
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: `${slug}-with-blocks.json` }).click();
  // Safari reads the URL some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function ExportWithBlocks({ count }: { count: number }): JSX.Element {
  const request = useRequest();
  return (
    <Form label={t("desk.exportWithBlocks")} request={request} onSubmit={() => request.run(downloadWithBlocks)}>
      <p class="muted">{t("desk.exportToMove", { count })}</p>
      <div class="buttons">
        <button type="submit" aria-disabled={request.busy}>
          {t("desk.exportWithBlocks")}
        </button>
      </div>
    </Form>
  );
}

export function Export(): JSX.Element {
  const blocks = backstage.value?.blocked.length ?? 0;
  return (
    <div class="stack">
      <h3>Export</h3>
      <p class="muted">{t("desk.exportPublic")}</p>
      <div class="buttons">
        <a class="button" href={`${base}.csv${query}`} download>
          Rounds (CSV)
        </a>
        <a class="button" href={`${base}.json`} download>
          Whole club (JSON)
        </a>
      </div>
      {isOwner.value && blocks > 0 && <ExportWithBlocks count={blocks} />}
    </div>
  );
}
