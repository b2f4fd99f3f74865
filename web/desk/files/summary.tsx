import type { JSX } from "preact";
import type { FileRound, Preview } from "../../../api/club/contract/imports.ts";
import { t } from "../../browser/words.ts";
import { Moment } from "../../parts/moment.tsx";
import { Name } from "../../parts/name.tsx";
import { ResultSentence } from "../../parts/result-sentence.tsx";

const MOST_NAMED = 12;

function SampleRound({ a, b, outcome, at }: FileRound): JSX.Element {
  return (
    <li>
      <span>
        <ResultSentence a={<Name>{a}</Name>} b={<Name>{b}</Name>} outcome={outcome} />
      </span>
      {at && <Moment at={at} />}
    </li>
  );
}

function Leaders({ leaders }: Pick<Preview, "leaders">): JSX.Element {
  return (
    <table class="leaders">
      <caption>The top of the all-time table would be</caption>
      <tbody>
        {leaders.map(({ rank, name, wins, losses, draws, winsBefore }) => (
          <tr key={name}>
            <td class="muted">{rank}</td>
            <th scope="row">
              <Name>{name}</Name>
            </th>
            <td>
              {wins} won{winsBefore > 0 && <span class="muted"> (now {winsBefore})</span>}, {losses} lost
              {draws > 0 && `, ${draws} drawn`}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The preview of an import: what the server found in the file. */
export function Summary(preview: Preview): JSX.Element {
  const { shape, rounds, repeats, dates, leaders, sample, newFighters, warnings } = preview;
  const unnamed = newFighters.length - MOST_NAMED;
  return (
    <div class="stack tight">
      <p role="status">
        <b>{t("desk.fileSummary", { shape, rounds, fighters: newFighters.length })}</b>
        {dates && (
          <>
            , from <Moment at={dates.first} /> to <Moment at={dates.last} />
          </>
        )}
        {shape === "club" && ". Its title, rules, nights and queue replace this club's."}
      </p>
      {leaders.length > 0 && <Leaders leaders={leaders} />}
      <p class="muted">{t(repeats > 0 && repeats < rounds ? "desk.newRoundsBegin" : "desk.fileBegins")}</p>
      <ol class="sample" aria-label="The first rounds">
        {sample.map((round, index) => (
          <SampleRound key={index} {...round} />
        ))}
      </ol>
      {newFighters.length > 0 && (
        <p class="muted newcomers">
          New:{" "}
          {newFighters.slice(0, MOST_NAMED).map((name) => (
            <bdi key={name}>{name}</bdi>
          ))}
          {unnamed > 0 && ` and ${unnamed.toLocaleString("en")} more`}
        </p>
      )}
      {warnings.map((warning) => (
        <p key={warning} class="notice">
          {warning}
        </p>
      ))}
    </div>
  );
}
