import "catalogue:club";
import "catalogue:overlay";
import { render } from "preact";
import type { Club } from "../../api/club/state/schemas.ts";
import { followInPage, oncePerFrame, slugInAddress } from "../browser/follow.ts";
import { loadPart } from "../browser/load-part.ts";
import { pageFetch } from "../browser/server.ts";
import { watchSite } from "../browser/site.ts";
import { fitNames } from "./fitted-name.tsx";
import { connectToParentPage } from "./framing.ts";
import { handOver, markSettled } from "./handover.ts";
import { fitRules } from "./layouts/about.tsx";
import { rollTicker } from "./layouts/ticker.tsx";
import { type Moment, MomentDetector } from "./moments.ts";
import { parseOptions } from "./options.ts";
import { Overlay } from "./overlay.tsx";
import { loadParts } from "./parts.ts";
import { picksPart } from "./picks-part.ts";
import type { QrCode } from "./qr.ts";
import { isOver, type Scene, sceneOf } from "./scene.ts";
import "./styles/overlay.css";

/**
 * How long a result's banner and a set's final score stay on screen. The `--stay` delays in motion.css must match this
 * and `TOURNAMENT_WIN_MS`.
 */
const MOMENT_MS = 4000;
/** How long the banner for a tournament's champion stays on screen. */
const TOURNAMENT_WIN_MS = 10_000;
const CLOCK_CHECK_MS = 10_000;

const slug = slugInAddress();
const options = parseOptions(location.search);
const detector = new MomentDetector();
let club: Club | undefined;
let scene: Scene | undefined;
/**
 * The QR code that the "join" layout shows. Undefined until the server has said what its public URL is. Null if it has
 * none, and in every other layout.
 */
let qr: QrCode | null | undefined = options.layout === "join" ? undefined : null;
let moment: Moment | undefined;
let momentTimer: ReturnType<typeof setTimeout> | undefined;

function endMoment(): void {
  moment = undefined;
  redraw();
}

const redraw = oncePerFrame<void>(() => {
  const complete = loadParts(club, options, redraw);
  const detected = detector.take();
  if (detected) {
    moment = (club && picksPart.loaded?.asUpset(club, detected)) ?? detected;
    clearTimeout(momentTimer);
    momentTimer = setTimeout(endMoment, detected.tournamentChampion ? TOURNAMENT_WIN_MS : MOMENT_MS);
  }
  // Remove the banner as soon as the rounds change, so that it never shows a result that was undone or corrected.
  if (moment?.rounds !== club?.rounds) moment = undefined;
  scene = club && sceneOf(club, options, moment);
  const crowd = scene?.club.picks ? picksPart.loaded?.readCrowd(scene, link, redraw) : undefined;
  render(scene && <Overlay {...scene} qr={qr} crowd={crowd} />, document.body);
  fitNames(document.body);
  fitRules(document.body);
  rollTicker(document.body);
  markSettled(club !== undefined && qr !== undefined && complete && !crowd?.loading && !moment);
});

function stopThisPage(): void {
  follower.stop();
  club = undefined;
  render(null, document.body);
}

const link = { origin: location.origin, slug, fetch: pageFetch((build) => void handOver(build, stopThisPage)) };

const follower = followInPage({
  link: () => link,
  isDeskOrOverlay: true,
  short: () => true,
  onChange(changed, update) {
    const connected = follower.status === "live" || follower.status === "polling";
    if (!update) detector.startOver();
    detector.observe(changed, connected && update !== undefined && !document.hidden);
    club = changed;
    redraw();
  },
  onStatus(status) {
    if (status !== "gone") return;
    club = undefined;
    redraw();
  },
});

async function watchPublicUrl(): Promise<void> {
  const { qrCodeOf } = await loadPart(() => import("./qr.ts"));
  await watchSite(({ publicUrl }) => {
    const url = publicUrl && `${publicUrl}/c/${slug}`;
    if (qr !== undefined && url === (qr?.url ?? null)) return;
    qr = url ? qrCodeOf(url) : null;
    redraw();
  });
}
if (options.layout === "join") void watchPublicUrl();

// Refit the names whenever their widths may change. <head> changes when OBS injects the streamer's custom CSS.
addEventListener("resize", () => redraw());
document.fonts.addEventListener("loadingdone", () => redraw());
new MutationObserver(() => redraw()).observe(document.head, { childList: true });

// The server sends no update when a night goes idle, so check the clock. A single long timeout would fire late,
// because timers pause while the computer sleeps.
setInterval(() => club && isOver(club) !== scene?.over && redraw(), CLOCK_CHECK_MS);

connectToParentPage();
