import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Message } from "../../api/club/messages/message.ts";
import { t } from "../browser/words.ts";
import { Select } from "../desk/controls/select.tsx";
import { type Size, smallestSourceSize } from "../overlay/footprint.ts";
import { ALIGNS, defaultsFor, LAYOUTS, type Layout, type Options, ROWS, SCOPES, THEMES } from "../overlay/options.ts";
import { CopyButton } from "../parts/copy-button.tsx";
import { AccentPicker } from "./accent-picker.tsx";
import { draggableUrl, overlayUrl } from "./address.ts";
import type { Light } from "./backdrop.ts";
import { localFile } from "./local-file.ts";
import { Preview } from "./preview.tsx";
import "./builder.css";

const SCALES = [0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 2, 3];
const ROW_COUNTS = Array.from({ length: ROWS.max }, (_, index) => index + 1);
const LIGHTS: Light[] = ["dark", "bright"];
/**
 * The heights, in pixels, that are offered for the OBS browser source. 0 means just large enough for the chosen layout.
 */
const CANVAS_HEIGHTS = [1080, 1440, 2160, 0];

const layouts: Record<Layout, { about: string | Message; has: (keyof Options)[] }> = {
  whole: {
    about: "The match, last round, leaders and queue, as each has something to show. After the night, its recap.",
    has: ["rows", "scope"],
  },
  match: { about: "A versus bar. It is invisible until a fighter is seated.", has: [] },
  standings: { about: "The leaders, in the order that the club ranks by.", has: ["rows", "scope"] },
  queue: { about: "Who is next, passing over those who are away. It is invisible between nights.", has: ["rows"] },
  ticker: { about: "One rolling line of results, leaders and who is next.", has: ["rows", "scope"] },
  recap: {
    about: "The night's honours, for an ending scene. It is invisible until a round has been fought.",
    has: ["rows"],
  },
  join: { about: "The viewers' link and its QR code. It is invisible while Ringside is not shared.", has: [] },
  about: { about: "The house rules. It is invisible until you write some, under Audience.", has: [] },
  picks: { about: { key: "desk.picksLayout" }, has: ["rows", "scope"] },
  bracket: {
    about: "Tonight's tournament, or the part that is being played. It is invisible until you start one.",
    has: [],
  },
};

const labelOf = (word: string): string => word.replace("-", " ").replace(/^./, (first) => first.toUpperCase());
const layoutName = (layout: Layout): string => (layout === "about" ? "House rules" : labelOf(layout));
const canvasOf = (height: number): Size => ({ width: (height * 16) / 9, height });

function withLabels<Value>(values: readonly Value[], label: (value: Value) => string): [Value, string][] {
  return values.map((value) => [value, label(value)]);
}

/**
 * What the user has chosen in the overlay builder. It is outside the component so that it survives closing the dialog.
 */
const selection = signal<{ options: Options; canvas: number; light: Light }>({
  options: defaultsFor("whole"),
  canvas: 1080,
  light: "dark",
});

function choose(changes: Partial<typeof selection.value>): void {
  selection.value = { ...selection.value, ...changes };
}

export function OverlayBuilder({ club: { slug, picks } }: { club: { slug: string; picks: boolean } }): JSX.Element {
  const { options, canvas, light } = selection.value;
  const { layout, theme, accent, scale, align, rows, scope } = options;
  const { about, has } = layouts[layout];
  const url = overlayUrl(location.origin, slug, options);
  const size = canvas ? canvasOf(canvas) : smallestSourceSize(options, picks);
  const set =
    <Name extends keyof Options>(name: Name) =>
    (value: Options[Name]): void =>
      choose({ options: { ...options, [name]: value } });

  return (
    <section class="builder" aria-label="Overlay builder">
      <h3>For OBS</h3>
      <Preview url={url} size={size} light={light} />
      <a
        class="button primary builder-drag"
        href={draggableUrl(url, layout === "whole" ? "Ringside" : `Ringside: ${layoutName(layout)}`, size)}
        target="_blank"
        rel="noreferrer"
      >
        Drag this into OBS
      </a>
      <p class="muted">{typeof about === "string" ? about : t(about)}</p>
      <div class="builder-controls">
        <Select
          label="Layout"
          value={layout}
          choices={withLabels(LAYOUTS, layoutName)}
          onChoose={(layout) => choose({ options: { ...defaultsFor(layout), theme, accent, scale } })}
        />
        <Select label="Theme" value={theme} choices={withLabels(THEMES, labelOf)} onChoose={set("theme")} />
        <AccentPicker value={accent} onChoose={set("accent")} />
        <Select label="Position" value={align} choices={withLabels(ALIGNS, labelOf)} onChoose={set("align")} />
        <Select
          label="Scale"
          value={scale}
          choices={withLabels(SCALES, (scale) => `${Math.round(scale * 100)}%`)}
          onChoose={set("scale")}
        />
        {has.includes("rows") && (
          <Select label="Rows" value={rows} choices={withLabels(ROW_COUNTS, String)} onChoose={set("rows")} />
        )}
        {has.includes("scope") && (
          <Select
            label="Leaders of"
            value={scope}
            choices={withLabels(SCOPES, (scope) => (scope === "all" ? "All time" : "Tonight"))}
            onChoose={set("scope")}
          />
        )}
        <Select
          label="Source size"
          value={canvas}
          choices={withLabels(CANVAS_HEIGHTS, (height) => (height ? `${height}p canvas` : "Just enough"))}
          onChoose={(canvas) => choose({ canvas })}
        />
        <Select
          label="Preview over"
          value={light}
          choices={withLabels(LIGHTS, labelOf)}
          onChoose={(light) => choose({ light })}
        />
      </div>
      <p>If you would rather not drag, add a Browser source in OBS with these:</p>
      <dl class="builder-result">
        <dt>URL</dt>
        <dd>{url}</dd>
        <dt>Width</dt>
        <dd>{size.width}</dd>
        <dt>Height</dt>
        <dd>{size.height}</dd>
      </dl>
      <div class="builder-actions">
        <a
          class="button"
          href={`data:text/html;charset=utf-8,${encodeURIComponent(localFile(url))}`}
          download={`ringside-${slug}-${layout}.html`}
        >
          Download local file
        </a>
        <CopyButton key={url} text={url} label="Copy overlay link" />
      </div>
      <p class="muted">
        If OBS may start before Ringside does, tick “Local file” in the source and choose the download. It keeps trying
        until the server is there.
      </p>
    </section>
  );
}
