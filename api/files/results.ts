// Works out a line's outcome from its outcome, score and draw cells, and warns the host where they disagree.
import type { ColumnRole, ImportOptions } from "../club/contract/imports.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { type Message, message } from "../club/messages/message.ts";
import type { Outcome } from "../club/state/schemas.ts";
import type { Findings } from "./findings.ts";
import { isNumbered } from "./headers.ts";
import type { Line, Sheet } from "./lines.ts";
import { CALLED_OFF, NO_WINNER, saysDraw, saysYes, WALKOVER } from "./outcome-words.ts";
import { OutcomeColumn } from "./outcomes.ts";
import {
  BLANK_SCORE,
  disqualificationTest,
  hasDisqualification,
  outcomeOfGames,
  outcomeOfPair,
  outcomeOfScores,
  reversed,
} from "./scores.ts";

export interface Results {
  /** The warning for leaving a line out, if it was not played: a walkover, for example. */
  whyNotPlayed(line: Line): Message | undefined;
  read(line: Line): Outcome | Refusal;
  /** Whether release 0.2.0 read the opposite winner from this line, because it ignored the order of the columns. */
  wasReversed(line: Line): boolean;
}

/**
 * A warning that says whose score "Score 1" is taken to be. It is given only when that is a guess: the fighters'
 * headers are not numbered, and the fighters' or the scores' columns are in reverse order.
 */
function scoreOrderWarning({ layout: { columns }, shape }: Sheet, backwards: boolean): Message | undefined {
  const firstOf = (...roles: ColumnRole[]): string | undefined =>
    columns.find(({ role }) => roles.includes(role))?.header;
  const column = shape === "winner-loser" ? firstOf("winner", "loser") : firstOf("a", "b");
  const scores = firstOf(backwards ? "scoreB" : "scoreA");
  if (!column || !scores || isNumbered(column) || !isNumbered(scores)) return undefined;
  return backwards || scores !== firstOf("scoreA", "scoreB")
    ? message("file.scoresOfColumn", { scores, column })
    : undefined;
}

export function resultsOf(lines: Line[], sheet: Sheet, options: ImportOptions, findings: Findings): Results {
  const { shape, isLiteral } = sheet;
  const roles = sheet.layout.columns.map(({ role }) => role);
  const column = new OutcomeColumn(shape === "outcome" ? lines : [], sheet, options.outcomes, findings);
  const disqualifies = disqualificationTest(lines);
  const twoScores = roles.includes("scoreA");
  const hasScores = twoScores || lines.some(({ outcome, score }) => outcomeOfPair(outcome) || outcomeOfPair(score));
  const backwards =
    shape === "winner-loser"
      ? roles.indexOf("loser") < roles.indexOf("winner")
      : roles.indexOf("b") < roles.indexOf("a");
  const scoreOrder = !options.columns && scoreOrderWarning(sheet, backwards);
  if (scoreOrder) findings.warn(scoreOrder);

  const namesWinner = ({ keys }: Line): boolean => keys.outcome !== "" && [keys.a, keys.b].includes(keys.outcome);
  const hasNoOutcome = (line: Line): boolean => BLANK_SCORE.test(line.outcome) && !namesWinner(line);

  /** The outcome that the line's scores imply. Undefined if they are missing or unreadable. */
  function outcomeByScore(line: Line): Outcome | undefined {
    const byTwo = twoScores && outcomeOfScores(line.scoreA, line.scoreB);
    if (typeof byTwo === "string") return byTwo;
    const text = line.score || (shape === "winner-loser" ? line.outcome : "");
    const pair = outcomeOfPair(text) ?? outcomeOfGames(text);
    return pair && backwards ? reversed(pair) : pair;
  }

  function whyNotPlayed(line: Line): Message | undefined {
    if (isLiteral) return undefined;
    const { scoreA, scoreB, score, note } = line;
    const resultCells = [namesWinner(line) ? "" : line.outcome, score, scoreA, scoreB];
    if (disqualifies(scoreA) || disqualifies(scoreB) || resultCells.some(hasDisqualification))
      return message("file.leftOutDisqualified");
    if ([...resultCells, note].some((text) => WALKOVER.test(text))) return message("file.leftOutWalkover");
    const hasNoWinner = shape === "outcome" && NO_WINNER.test(resultCells[0] ?? "");
    if (hasNoWinner || resultCells.some((text) => CALLED_OFF.test(text))) return message("file.leftOutNoResult");
    const blank =
      hasNoOutcome(line) && [score, scoreA, scoreB].every((text) => BLANK_SCORE.test(text)) && !saysYes(line.draw);
    return blank && hasScores && shape !== "winner-loser" ? message("file.leftOutNotPlayed") : undefined;
  }

  function read(line: Line): Outcome | Refusal {
    const { row } = line;
    if (shape === "scores") return outcomeOfScores(line.scoreA, line.scoreB) ?? "draw";
    const score = outcomeByScore(line);
    if (saysYes(line.draw) || (shape === "winner-loser" && saysDraw(line.outcome))) {
      if (score && score !== "draw") findings.warn(message("file.drawDespiteScore"), row);
      return "draw";
    }
    if (shape === "outcome" && score && hasNoOutcome(line)) {
      if (score !== "draw") findings.warn(message("file.scoreDecides"), row);
      return score;
    }
    // A sheet with winner and loser columns may have no way to write a draw except a level score.
    if (shape === "winner-loser" && score === "draw") {
      findings.warn(message("file.drawDespiteWinner"), row);
      return "draw";
    }
    const outcome = shape === "outcome" ? column.read(line, score) : "a";
    if (outcome instanceof Refusal) return outcome;
    if (score && score !== outcome) findings.warn(message("file.scoreDisagrees"), row);
    if (outcome === "draw" && /\d.*\(/.test(line.outcome)) findings.warn(message("file.drawDespiteBrackets"), row);
    return outcome;
  }

  const wasReversed = (line: Line): boolean =>
    backwards && (shape === "scores" ? Boolean(scoreOrder) : shape === "outcome" && column.countsColumns(line.outcome));

  return { whyNotPlayed, read, wasReversed };
}
