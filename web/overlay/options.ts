// The options in an overlay's query string. Each value is matched against a list, or parsed as a number or a hex colour,
// so a URL cannot inject CSS.

export const LAYOUTS = [
  "whole",
  "match",
  "standings",
  "queue",
  "ticker",
  "recap",
  "join",
  "about",
  "picks",
  "bracket",
] as const;
export const THEMES = ["arena", "gothic", "arcade"] as const;
export const SCOPES = ["tonight", "all"] as const;
export const ALIGNS = [
  "top-left",
  "top",
  "top-right",
  "left",
  "center",
  "right",
  "bottom-left",
  "bottom",
  "bottom-right",
] as const;
export const SCALE = { min: 0.5, max: 3 };
export const ROWS = { min: 1, max: 20 };

export type Layout = (typeof LAYOUTS)[number];

export interface Options {
  layout: Layout;
  theme: (typeof THEMES)[number];
  /** The accent colour as six hexadecimal digits. Undefined to use the theme's own. */
  accent?: string;
  scale: number;
  align: (typeof ALIGNS)[number];
  rows: number;
  scope: (typeof SCOPES)[number];
}

const defaultAligns: Record<Layout, Options["align"]> = {
  whole: "top",
  match: "top",
  standings: "top-left",
  queue: "top-right",
  ticker: "bottom",
  recap: "center",
  join: "bottom-right",
  about: "left",
  picks: "left",
  bracket: "center",
};

export function defaultsFor(layout: Layout): Options {
  return { layout, theme: "arena", scale: 1, align: defaultAligns[layout], rows: 5, scope: "tonight" };
}

/**
 * Reads the overlay's options from a query string. An invalid value falls back to its default, because an error message
 * in OBS would be shown to the audience.
 */
export function parseOptions(query: string): Options {
  const parameters = new URLSearchParams(query);
  const text = (name: keyof Options): string => parameters.get(name)?.trim().toLowerCase() ?? "";
  const pick = <T>(name: keyof Options, choices: readonly T[]): T | undefined =>
    choices.find((choice) => choice === text(name));
  const within = (name: keyof Options, { min, max }: typeof SCALE): number | undefined => {
    const value = Number(text(name));
    return value >= min && value <= max ? value : undefined;
  };
  const hex = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(text("accent"))?.[1];
  const defaults = defaultsFor(pick("layout", LAYOUTS) ?? "whole");
  return {
    layout: defaults.layout,
    theme: pick("theme", THEMES) ?? defaults.theme,
    accent: hex?.length === 3 ? hex.replace(/./g, "$&$&") : hex,
    scale: within("scale", SCALE) ?? defaults.scale,
    align: pick("align", ALIGNS) ?? defaults.align,
    rows: Math.floor(within("rows", ROWS) ?? defaults.rows),
    scope: pick("scope", SCOPES) ?? defaults.scope,
  };
}
