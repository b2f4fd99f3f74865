import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { getBestPickers } from "../../../api/client/viewer-requests.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { Figure } from "../figure.tsx";
import { useWatched } from "../watched.ts";

type Row = Answer<"pickStandings">["standings"][number];

const TABLE_ROWS = 10;
/** All viewers hear of an edit at the same moment, so each waits a random part of this before asking. */
const SPREAD_MS = 4000;

/**
 * A night's best pickers, or "failed" if they could not be read. They are read again after any edit that is no result,
 * since it may have hidden a name. `spreadFirst` delays the first read too.
 */
function useBest(night: number, limit: number, spreadFirst: boolean): Row[] | "failed" | undefined {
  const { link, lastOtherEdit } = useWatched();
  const [rows, setRows] = useState<Row[] | "failed">();
  useEffect(() => {
    let wanted = true;
    async function read(): Promise<void> {
      const answer = await getBestPickers(link, night, limit).catch(() => undefined);
      if (wanted) setRows(answer?.standings ?? "failed");
    }
    const timer = setTimeout(read, rows || spreadFirst ? Math.random() * SPREAD_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [night, lastOtherEdit]);
  return rows;
}

const PickerName = ({ name }: Row): JSX.Element =>
  name === null ? <span class="muted">{t("viewerPicks.nameless")}</span> : <Name>{name}</Name>;

function Table({ night }: { night: number }): JSX.Element {
  const rows = useBest(night, TABLE_ROWS, false);
  if (!Array.isArray(rows)) return <p class="muted">{t(rows ? "viewerPicks.tableFailed" : "viewerPicks.loading")}</p>;
  if (rows.length === 0) return <p class="muted">{t("viewerPicks.noneScored")}</p>;
  return (
    <ol class="pickers">
      {rows.map((row, index) => (
        <li key={index}>
          <span class="rank">{row.rank}</span>
          <span class="one-line">
            <PickerName {...row} />
          </span>
          <span class="muted">{t("viewerPicks.rightOf", { right: row.right, picks: row.right + row.wrong })}</span>
          <b>{row.points}</b>
        </li>
      ))}
    </ol>
  );
}

/** Tonight's table, folded away. It is read when the viewer unfolds it. */
export function BestPickers({ night, children }: { night: number; children: ComponentChildren }): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{t("viewerPicks.best")}</summary>
      {open && <Table night={night} />}
      <p class="muted">{t("viewerPicks.explained")}</p>
      {children}
    </details>
  );
}

interface BestPickerProps {
  night: number;
  /** Whether every viewer is shown this at the same moment, as when the night ends. */
  forAll: boolean;
  /** Called with the best picker, if their name may be shown. */
  onFound(best: { name: string; points: number } | undefined): void;
}

/** The recap's tile for a night's best picker. It shows nothing if nobody earned a point. */
export function BestPicker({ night, forAll, onFound }: BestPickerProps): JSX.Element | null {
  const rows = useBest(night, 1, forAll);
  const best = Array.isArray(rows) ? rows.find(({ points }) => points > 0) : undefined;
  useEffect(() => onFound(best?.name ? { name: best.name, points: best.points } : undefined), [best]);
  if (!best) return null;
  const { points, right, wrong } = best;
  return (
    <Figure
      label={t("viewerPicks.bestPicker")}
      detail={t("viewerPicks.bestDetail", { points, right, picks: right + wrong })}
    >
      <PickerName {...best} />
    </Figure>
  );
}
