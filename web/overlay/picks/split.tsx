import type { JSX } from "preact";
import { shareOf } from "../../../api/club/picks/open.ts";
import { t } from "../../browser/words.ts";
import type { Scene } from "../scene.ts";

/**
 * The crowd's split while picks are open. It takes the room that is kept for a result's banner, so the versus bar
 * neither grows nor moves. Each figure is on its fighter's side, and the meter's colours only repeat the figures.
 */
export function Split({ club: { match }, crowd }: Scene): JSX.Element | null {
  if (!crowd?.split || match.a === null) return null;
  const { counts, inviting } = crowd.split;
  const share = shareOf(counts, match.a);
  const percent = Math.round(100 * (share ?? 0.5));
  const picks = counts.reduce((sum, count) => sum + count.picks, 0);
  const how = (number: number): JSX.Element => <span class="rs-how">{inviting && `!pick ${number}`}</span>;
  const figure = (percent: number): JSX.Element => (
    <span class="rs-share">{picks > 0 && t("crowd.share", { percent })}</span>
  );
  return (
    <div class="rs-crowd">
      {how(1)}
      {figure(percent)}
      <span class="rs-label">{t(inviting ? "crowd.invitation" : "crowd.count", { picks })}</span>
      {figure(100 - percent)}
      {how(2)}
      <div class="rs-meter" style={{ "--share": `${percent}%` }} />
    </div>
  );
}
