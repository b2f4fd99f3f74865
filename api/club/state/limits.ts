export const limits = {
  /** The longest texts, in graphemes (characters as a person counts them). */
  name: 40,
  title: 80,
  note: 200,
  label: 30,
  about: 300,
  lobby: 80,
  /**
   * The same texts' limits in UTF-16 units. One character can have any number of combining marks, but a SQL column has
   * a fixed size.
   */
  nameUnits: 128,
  titleUnits: 256,
  noteUnits: 640,
  labelUnits: 96,
  aboutUnits: 960,
  lobbyUnits: 256,
  aboutLines: 8,
  upcoming: 500,
  fighters: 5_000,
  rounds: 100_000,
  nights: 5_000,
  tournaments: 1_000,
  /** `entrants` limits all tournaments together. `bracket` and `roundRobin` limit the entrants of one. */
  entrants: 20_000,
  bracket: 64,
  roundRobin: 16,
  blocked: 1_000,
  /** The names that members have joined under: in the whole club, and for one member. The oldest are dropped. */
  memberNames: 10_000,
  namesPerMember: 5,
  /** How many members who have never picked may begin to in one day, from one address. */
  newPickers: 200,
  /** How many of the latest sets keep each of their picks. Older picks live on only in the totals. */
  pickedSets: 200,
  /** How many picks from chat a desk may send in one request. */
  relayedPicks: 200,
  keys: 50,
  undoSteps: 30,
  delaySeconds: 900,
  pickSeconds: 600,
  jsonBytes: 64 * 1024,
  importBytes: 20 * 1024 * 1024,
  /** The size of the largest club's export, with every name and note at its longest. */
  exportBytes: 270 * 1024 * 1024,
} as const;
