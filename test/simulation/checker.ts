import { isDeepStrictEqual } from "node:util";
import { publicClub } from "../../api/club/state/privacy.ts";
import { digest } from "../../api/service/tokens.ts";
import { LOBBY } from "./commands.ts";

const notesIn = (patch) => (patch?.rounds?.put ?? []).map(({ note }) => note);
const keyOf = ({ epoch, version, editedAt }) => `${epoch} ${version} ${editedAt}`;
const showsHiddenName = ({ fighters, backstage }) =>
  backstage.blocked.some(({ name, hide }) => hide && fighters.some((fighter) => fighter.name === name));

/** Records what was stored, acknowledged and shown, and lists each violated promise. A round's note identifies it. */
export function aChecker() {
  const violations = [];
  const violate = (message) => violations.push(message);
  const states = new Map();
  const passwordOfToken = new Map();
  const validTokens = new Set();
  const [acknowledged, lost] = [new Set(), new Set()];
  let password;

  const noteState = (state) => states.set(keyOf(state), state);
  function noteAccess(method, { passwordHash, owner, add = owner }) {
    if (passwordHash || method === "renewEpochs") validTokens.clear();
    password = passwordHash ?? password;
    if (add) validTokens.add(add.hash);
  }

  return {
    violations,
    violate,
    acknowledged,
    onLogin: (token, given) => passwordOfToken.set(digest(token), given),

    onWrite(method, argument) {
      const { club, entry, credential, owner } = argument;
      noteAccess(method, argument);
      if (club) noteState({ ...publicClub(club), editedAt: (entry ?? owner).at });
      if (JSON.stringify([club, entry]).includes(LOBBY)) violate("The lobby's password was stored in clear.");
      if (club && showsHiddenName(club)) violate(`Version ${club.version} shows a hidden name.`);
      if (method === "commit" && !(validTokens.has(credential) && passwordOfToken.get(credential) === password)) {
        violate(`Version ${club.version} landed under an ended token.`);
      }
    },

    onReplaced(state, journal, lostWrites) {
      for (const { method, argument } of journal) noteAccess(method, argument);
      noteState(state);
      for (const note of lostWrites.flatMap(({ argument }) => notesIn(argument.change?.patch))) lost.add(note);
    },

    onAcknowledged(update) {
      for (const note of notesIn(update.patch)) acknowledged.add(note);
    },

    onShown(club) {
      if (!isDeepStrictEqual(club, states.get(keyOf(club)))) {
        violate(`A follower showed a version ${club.version} that was never stored.`);
      }
    },

    checkRounds({ rounds }) {
      const notes = rounds.map(({ note }) => note);
      for (const note of notes.filter((note, n) => notes.indexOf(note) !== n)) violate(`${note} is there twice.`);
      for (const note of acknowledged) {
        if (!notes.includes(note) && !lost.has(note)) violate(`${note} was acknowledged, and is not there.`);
      }
    },

    checkFollowers(followers, stored, when) {
      const behind = followers.filter(({ club }) => !isDeepStrictEqual(club, stored));
      if (behind.length > 0) violate(`${behind.length} followers are not at the stored state ${when}.`);
    },
  };
}
