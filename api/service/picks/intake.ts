// The path of a pick. Picks that arrive together are judged on one version of the club, and stored in one transaction,
// which fails if the club has been edited meanwhile. A pick is acknowledged only after that.
import type { Answer } from "../../club/contract/answers.ts";
import { Refusal } from "../../club/contract/refusal.ts";
import { tonight } from "../../club/figures/nights.ts";
import type { Identity } from "../../club/members/links.ts";
import { type Ballot, fighterPicked } from "../../club/picks/ballots.ts";
import { isPickerBlocked, pickerKey, withLatestName } from "../../club/picks/pickers.ts";
import { countsOf } from "../../club/picks/scoring.ts";
import { isNameBlocked } from "../../club/rules/blocks.ts";
import { userBlocked } from "../../club/rules/members.ts";
import { nameBlocked } from "../../club/rules/signups.ts";
import { limits } from "../../club/state/limits.ts";
import { memo } from "../../club/state/memo.ts";
import type { NewPicker, PickBatch } from "../../store/picks.ts";
import type { StoredClub } from "../../store/store.ts";
import { type Service, timestamp } from "../service.ts";
import { addressTag } from "../tokens.ts";
import { Batches } from "./batches.ts";
import { onCurrentClub } from "./current-club.ts";
import { ownRow, tableOf } from "./table.ts";

const DAY_MS = 86_400_000;

/** A member's pick, their choice of a name, or both. */
export interface PickRequest {
  identity: Identity;
  /** The IP address of a browser. */
  address?: string;
  name?: string;
  ballot?: Ballot;
}

export type Picked = Answer<"picked"> & { fighter?: number };

const tooManyPickers = new Refusal(
  "rate-limited",
  { key: "refusal.tooManyPickers", values: { most: limits.newPickers } },
  DAY_MS / 1000,
);

/** Judges a batch's requests one by one, and collects the rows to store for those that it accepts. */
class Judge {
  readonly #pickers = new Map<string, NewPicker>();
  readonly #picks = new Map<string, number>();

  private constructor(
    private readonly service: Service,
    private readonly stored: StoredClub,
    private readonly namesByMember: Map<string, string[]>,
    /** For each IP address in the batch, its keyed hash and how many pickers have first come from it today. */
    private readonly addresses: Map<string | undefined, { holder: string; newcomers: number }>,
  ) {}

  static async of(service: Service, stored: StoredClub, requests: PickRequest[]): Promise<Judge> {
    const addresses = [...new Set(requests.flatMap(({ address }) => address ?? []))];
    const holders = addresses.map((address) => addressTag(stored.macKey, address));
    const since = new Date(service.now() - DAY_MS).toISOString();
    // Pickers who came while the clock was far ahead would otherwise count against their address until that date.
    const until = new Date(service.now() + DAY_MS).toISOString();
    const { pickers, newcomers } = await service.store.readPickers(stored.club.slug, {
      members: [...new Set(requests.map(({ identity }) => pickerKey(identity)))],
      newcomers: service.limits.on ? { holders, since, until } : undefined,
    });
    const counts = new Map(newcomers.map(({ holder, count }) => [holder, count]));
    return new Judge(
      service,
      stored,
      new Map(pickers.map(({ member, names }) => [member, names])),
      new Map(holders.map((holder, index) => [addresses[index], { holder, newcomers: counts.get(holder) ?? 0 }])),
    );
  }

  /** Returns the fighter who was picked, or undefined if the request only gave a name. */
  judge({ identity, address, name, ballot }: PickRequest): number | undefined | Refusal {
    const [{ club }, member] = [this.stored, pickerKey(identity)];
    const known = this.namesByMember.get(member);
    if (isPickerBlocked(club, identity, known ?? [])) return userBlocked;
    if (name !== undefined && isNameBlocked(club, name)) return nameBlocked;
    const names = withLatestName(known ?? [], name);
    const fighter = ballot && fighterPicked(club, ballot, identity, names);
    if (fighter instanceof Refusal) return fighter;

    const from = this.addresses.get(address);
    if (!known && from && this.service.limits.on && from.newcomers++ >= limits.newPickers) return tooManyPickers;
    if (names !== known) {
      this.#pickers.set(member, { member, names, holder: from?.holder ?? "", since: timestamp(this.service) });
      this.namesByMember.set(member, names);
    }
    if (fighter) this.#picks.set(member, fighter);
    return fighter;
  }

  get batch(): PickBatch {
    const picks = [...this.#picks].map(([member, fighter]) => ({ member, fighter }));
    return { set: this.stored.club.match.set, pickers: [...this.#pickers.values()], picks };
  }
}

type Results = (request: PickRequest) => Picked | Refusal;

async function save(service: Service, stored: StoredClub, requests: PickRequest[]): Promise<Results | "conflict"> {
  const { club } = stored;
  // Making the table first also takes back the points of a set that an undo has reopened, before it gets more picks.
  const table = await tableOf(service, club, tonight(club).id);
  if (table === "conflict") return table;
  const judge = await Judge.of(service, stored, requests);
  const verdicts = new Map(requests.map((request) => [request, judge.judge(request)]));
  // Saved even if all were refused, because that shows whether they were judged on the latest version.
  const tallies = await service.store.savePicks(club, judge.batch);
  if (tallies === "conflict") return tallies;
  const counts = countsOf(club, club.match, tallies);
  return (request) => {
    const fighter = verdicts.get(request);
    return fighter instanceof Refusal ? fighter : { counts, fighter, tonight: ownRow(table, request.identity) };
  };
}

const batchesOf = memo(
  (service: Service) =>
    new Batches<PickRequest, Picked | Refusal>(async (slug, requests) => {
      const results = await onCurrentClub(service, slug, service.clubs.peek(slug), (stored) =>
        save(service, stored, requests),
      );
      return results instanceof Refusal ? () => results : results;
    }),
);

export function submitPick(service: Service, slug: string, request: PickRequest): Promise<Picked | Refusal> {
  return batchesOf(service).add(slug, request);
}
