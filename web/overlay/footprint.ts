import type { Options } from "./options.ts";

export interface Size {
  width: number;
  height: number;
}

/** The overlay's font size at scale 1, in an OBS source of up to 1920 × 1080. It scales up with a larger source. */
const EM_PX = 22;
/** The height of the line that the recap gains in a club that has picks on. */
const BEST_PICKER_EM = 2.5;

/** The largest width and height that the chosen layout can take on screen, in em, margins included. */
function footprint({ layout, rows }: Options, picks: boolean): Size {
  const panel = 5 + 2 * rows;
  const recap = Math.max(4 + panel, 25.5) + (picks ? BEST_PICKER_EM : 0);
  return {
    whole: { width: 48, height: Math.max(13 + panel, recap) },
    match: { width: 48, height: 14.5 },
    standings: { width: 20, height: panel },
    queue: { width: 17, height: panel },
    ticker: { width: 44, height: 2.5 },
    recap: { width: 42, height: recap },
    join: { width: 16, height: 21 },
    about: { width: 24, height: 21 },
    picks: { width: 20, height: panel },
    bracket: { width: 72, height: 44 },
  }[layout];
}

/**
 * The overlay's font size as a CSS value: what `options.scale` asks for, or less if the layout would not fit in the OBS
 * browser source.
 */
export function emSize(options: Options, picks: boolean): string {
  const { width, height } = footprint(options, picks);
  const asked = `${options.scale * EM_PX} * max(1px, min(100vw / 1920, 100vh / 1080))`;
  return `min(${asked}, 100vw / ${width}, 100vh / ${height})`;
}

/**
 * The size of the smallest OBS browser source that shows the layout at full size. The ticker is always 1920 px wide.
 */
export function smallestSourceSize(options: Options, picks = false): Size {
  const { width, height } = footprint(options, picks);
  const pixels = (em: number): number => Math.ceil((em * options.scale * EM_PX) / 10) * 10;
  return { width: options.layout === "ticker" ? 1920 : pixels(width), height: pixels(height) };
}
