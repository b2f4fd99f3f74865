import type { JSX } from "preact";
import { rich } from "../../browser/rich.ts";
import { t } from "../../browser/words.ts";
import { FittedName } from "../fitted-name.tsx";
import { Panel, scopeTag } from "../layouts/lists.tsx";
import type { Picker, Scene } from "../scene.ts";

/** The most names that the recap shows when pickers tie for first place. */
const MAX_NAMES = 3;

const Nameless = (): JSX.Element => <span class="rs-nameless">{t("crowd.nameless")}</span>;

function Points({ points }: Picker): JSX.Element {
  return <span class="rs-points">{rich("crowd.points", { points, b: (figure) => <b>{figure}</b> })}</span>;
}

/** The "picks" layout: the viewers who have the most points. */
export function PicksLayout(scene: Scene): JSX.Element | null {
  const best = scene.crowd?.best;
  if (!best) return null;
  return (
    <Panel kind="picks" heading={t("crowd.heading")} tag={scopeTag(scene)}>
      {best.length === 0 ? (
        <p class="rs-empty">{t(scene.over ? "crowd.nobodyScored" : "crowd.noPointsYet")}</p>
      ) : (
        <ol class="rs-rows">
          {best.map((picker, index) => (
            <li key={index} class="rs-row" data-rank={picker.rank}>
              <span class="rs-rank">{picker.rank}</span>
              {picker.name === null ? <Nameless /> : <FittedName>{picker.name}</FittedName>}
              <Points {...picker} />
            </li>
          ))}
        </ol>
      )}
    </Panel>
  );
}

/** The recap's last line, with the night's best picker, or some of those who tie for that. */
export function BestPicker({ crowd }: Scene): JSX.Element | null {
  const tied = crowd?.best?.filter(({ rank }) => rank === 1) ?? [];
  if (!tied[0]) return null;
  const names = tied.flatMap(({ name }) => name ?? []).slice(0, MAX_NAMES);
  return (
    <div class="rs-best-picker">
      <span class="rs-label">{t("crowd.best", { pickers: tied.length })}</span>
      {names.length === 0 ? <Nameless /> : names.map((name, index) => <FittedName key={index}>{name}</FittedName>)}
      {tied.length > Math.max(1, names.length) && <span class="rs-nameless">{t("crowd.andMore")}</span>}
      <Points {...tied[0]} />
    </div>
  );
}
