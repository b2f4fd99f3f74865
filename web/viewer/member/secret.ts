// The secret by which a club knows this browser. Each club gets its own, so that no club can recognise another's.
import { recall, remember } from "../../browser/storage.ts";
import { t } from "../../browser/words.ts";

const LINK = /^#me=(member\.[\w-]{32,256})$/;

export const secretFor = (slug: string): string | undefined => recall<string>(`member:${slug}`);

/** The secret, made if there is none yet. It is stored before any request, so that a lost answer loses nothing. */
export function ensureSecret(slug: string): string {
  const words = crypto.getRandomValues(new Uint32Array(6));
  const secret =
    secretFor(slug) ?? `member.${Array.from(words, (word) => word.toString(36).padStart(7, "0")).join("")}`;
  remember(`member:${slug}`, secret);
  return secret;
}

/** Removes everything that this browser has stored of who it is in a club. */
export function forgetLocally(slug: string): void {
  for (const what of ["member", "me", "claim", "picks"]) remember(`${what}:${slug}`, undefined);
}

/** A link that makes another device the same member. The secret is in the fragment, which is sent to no server. */
export const linkWith = (slug: string, secret: string): string => `${location.origin}/c/${slug}#me=${secret}`;

/** Becomes the member of a link from `linkWith`, if this page was opened by one. Returns whether it did. */
export function takeSecretFromAddress(slug: string): boolean {
  const [given, own] = [LINK.exec(location.hash)?.[1], secretFor(slug)];
  if (!given) return false;
  history.replaceState(null, "", location.pathname + location.search);
  if (given === own || (own && !confirm(t("live.replaceIdentity")))) return false;
  forgetLocally(slug);
  remember(`member:${slug}`, given);
  return true;
}
