import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { html } from "hono/html";
import { LRUCache } from "lru-cache";
import { Refusal } from "../club/contract/refusal.ts";
import { fromKeys } from "../club/state/keys.ts";
import { SLUG } from "../club/state/slugs.ts";
import { admitReader, readClub } from "../service/gate.ts";
import type { Caller, Service } from "../service/service.ts";
import { digest } from "../service/tokens.ts";
import type { StoredClub } from "../store/store.ts";
import { Assets } from "./assets.ts";
import { Payload, Reply, respond } from "./reply.ts";

const PAGES = ["index", "desk", "overlay", "computer"] as const;
type Page = (typeof PAGES)[number];

/** What differs between clubs in a page's `<head>`. */
interface Head {
  title?: string;
  /** The page's public address, for a shared link's preview. */
  url?: string;
  /** The path of a request that the page's script will make. */
  preload?: string;
}

/** How long serving a page waits for the club's title, since the database may be asleep. */
const TITLE_WAIT_MS = 1000;

function contentSecurityPolicy(page: Page, socketOrigin = ""): string {
  const base = {
    "default-src": "'none'",
    "script-src": "'self'",
    "style-src": "'self'",
    "font-src": "'self'",
    "img-src": "'self' data:",
    "connect-src": `'self' ${socketOrigin}`,
    "base-uri": "'none'",
    "form-action": "'self'",
  };
  const own = {
    index: { "frame-ancestors": "'none'" },
    computer: { "frame-ancestors": "'none'" },
    desk: {
      "frame-ancestors": "'none'",
      "frame-src": "'self'",
      "connect-src": `'self' wss://irc-ws.chat.twitch.tv ${socketOrigin}`,
    },
    // OBS adds the streamer's own CSS as a style element, which may load fonts and images. There is no
    // `frame-ancestors`, because OBS may load the overlay in a frame, from an HTML file on the streamer's computer.
    overlay: {
      "style-src": "'self' 'unsafe-inline' https:",
      "font-src": "'self' data: https:",
      "img-src": "'self' data: https:",
      // After an upgrade, the overlay loads the new build in a frame.
      "frame-src": "'self'",
    },
  };
  return Object.entries({ ...base, ...own[page] })
    .map((directive) => directive.join(" ").trim())
    .join("; ");
}

/** The static site: an HTML file for each page, and their assets. */
export class Pages {
  /** Identifies this build. A page compares its own with the `ringside-build` response header to notice an upgrade. */
  readonly build: string;
  readonly #assets: Assets;
  readonly #shells: Record<Page, string>;
  /** Rendered pages, cached so that a rush of viewers to one club costs one render and one compression. */
  readonly #replies = new LRUCache<string, Reply>({ max: 500 });
  /** The clubs whose title was read in the last second. Their cached copy is used without asking the store. */
  readonly #recentlyRead = new LRUCache<string, true>({ max: 500, ttl: 1000 });

  constructor(
    private readonly service: Service,
    folder: string,
  ) {
    this.#assets = new Assets(join(folder, "assets"));
    const read = (file: string): string => (existsSync(file) ? readFileSync(file, "utf8") : "");
    this.#shells = fromKeys<Record<Page, string>>([...PAGES], (page) => read(join(folder, `${page}.html`)));
    // Each HTML file names its scripts and styles by their hashes, so this digest changes whenever they do.
    this.build = digest(Object.values(this.#shells).join()).slice(0, 12);
  }

  async serve(request: Request, caller: Caller): Promise<Response | undefined> {
    const { pathname, searchParams } = new URL(request.url);
    const [, section, name = "", view] = pathname.split("/");
    if (section === "assets") return this.#assets.serve(request, name);
    if (section === "computer" && this.service.site.computerPage && !caller.tunnelled) {
      return this.#page(request, "computer", 200);
    }
    if (section !== "c" || !name) return this.#page(request, "index", section === "" ? 200 : 404);
    if (view === "edit") return this.#page(request, "desk", 200);
    if (view === "overlay") return this.#page(request, "overlay", 200);
    const slug = name.toLowerCase();
    // The live page's first read, which the browser can then make while it loads the scripts. A page of history, or of
    // a past night, reads the whole club instead.
    const isLivePage = SLUG.test(slug) && !view && !searchParams.has("night");
    const preload = isLivePage ? `/api/clubs/${slug}/live?delay=club` : undefined;
    return this.#page(request, "index", 200, { title: await this.#titleOf(slug, caller), preload });
  }

  /** The club's title, for a shared link's preview. Errors are ignored: the page's own requests will report them. */
  async #titleOf(slug: string, caller: Caller): Promise<string | undefined> {
    if (!SLUG.test(slug) || (await admitReader(this.service, slug, { ...caller, token: undefined }))) return undefined;
    const cached = this.#recentlyRead.has(slug) && this.service.clubs.peek(slug);
    if (cached) return cached.club.title;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stored = await new Promise<StoredClub | Refusal | undefined>((resolve) => {
      timer = setTimeout(resolve, TITLE_WAIT_MS, undefined);
      readClub(this.service, slug).then(resolve, () => resolve(undefined));
    });
    clearTimeout(timer);
    this.#recentlyRead.set(slug, true);
    return stored instanceof Refusal ? undefined : stored?.club.title;
  }

  #page(request: Request, page: Page, status: number, { title, preload }: Head = {}): Promise<Response> {
    const { publicUrl } = this.service.site;
    const url = title && publicUrl && publicUrl + new URL(request.url).pathname;
    const key = JSON.stringify([page, status, title, url, preload]);
    const reply = this.#replies.get(key) ?? this.#make(page, status, { title, url, preload });
    this.#replies.set(key, reply);
    return respond(reply, request);
  }

  #make(page: Page, status: number, { title, url, preload }: Head): Reply {
    const shell = this.#shells[page].replace("<html", `<html data-build="${this.build}"`);
    if (!shell) throw new Error(`The build has no ${page}.html. Run \`npm run build\`.`);
    const link = url && html`<meta property="og:url" content="${url}">`;
    const head =
      title && String(html`<title>${title} · Ringside</title><meta property="og:title" content="${title}">${link}`);
    const hint = preload && String(html`<link rel="preload" as="fetch" crossorigin href="${preload}">`);
    const text = shell
      .replace("<title>Ringside</title>", (plain) => head || plain)
      .replace("</head>", (end) => (hint ?? "") + end);
    return new Reply(status, new Payload(text, "text/html; charset=utf-8"), {
      "cache-control": "no-cache",
      "content-security-policy": contentSecurityPolicy(page, this.service.publisher.socketOrigin),
      "referrer-policy": "same-origin",
    });
  }
}
