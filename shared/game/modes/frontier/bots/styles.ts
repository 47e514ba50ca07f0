// How each of Frontier's bots plays. All share one set of tricks, and differ in these numbers.

export interface FrontierStyle {
  readonly secondsPerAction: number;
  /** Search a second, in the searcher's units of work. One is about a microsecond, or 15 soups. */
  readonly searchWork: number;
  /** It searches only this long from the start of the match. */
  readonly searchSeconds: number;
  /** Whether it knows the oscillators that recur in wells, and not only the library's. */
  readonly knowsRecurring: boolean;
  /** It lights no more wells than this for each player of its team. */
  readonly maxWells: number;
  /** The chance that it looks for ships to stop before an action. */
  readonly alertness: number;
  /** How many shields it keeps in a mouth that an enemy could fire into. */
  readonly shields: number;
  /** It neither fires nor stops ships before this. */
  readonly peaceSeconds: number;
  /** It raids wells from up to this many cells away. */
  readonly raidRange: number;
  /** Whether it raids with bursts of debris, which no one is warned of, where it can. */
  readonly bombs: boolean;
  /** Whether it fires just past a core's edges, so that only a ship's sparks touch it. */
  readonly grazes: boolean;
  /** It fires nothing while it has less energy than this. */
  readonly reserve: number;
  /** Once this many hits would destroy a core, it saves up this much energy for each volley, and fires from this far. */
  readonly finishingHits: number;
  readonly finishingEnergy: number;
  readonly finishingRange: number;
  /** It fires at a distant core once it has this much energy, with up to this many ships in one stamp. */
  readonly volleyEnergy: number;
  readonly volleyShips: number;
}

const HARD: FrontierStyle = {
  secondsPerAction: 1,
  searchWork: 20_000,
  searchSeconds: Infinity,
  knowsRecurring: true,
  maxWells: Infinity,
  alertness: 1,
  shields: 0,
  peaceSeconds: 0,
  raidRange: 34,
  bombs: false,
  grazes: false,
  reserve: 0,
  finishingHits: 5,
  finishingEnergy: 50,
  finishingRange: 36,
  volleyEnergy: 90,
  volleyShips: 1,
};

export const STYLES = {
  easy: {
    ...HARD,
    secondsPerAction: 13,
    searchWork: 400,
    knowsRecurring: false,
    maxWells: 5,
    alertness: 0.5,
    peaceSeconds: 100,
    raidRange: 12,
    reserve: 115,
    volleyEnergy: 120,
  },
  normal: {
    ...HARD,
    secondsPerAction: 4,
    searchWork: 800,
    knowsRecurring: false,
    alertness: 0.6,
    peaceSeconds: 60,
  },
  hard: HARD,
  paster: { ...HARD, searchWork: 0 },
  pincer: { ...HARD, raidRange: 0, volleyEnergy: 72, volleyShips: 6 },
  turtle: { ...HARD, raidRange: 0, shields: 1, volleyEnergy: 115, volleyShips: 2 },
  early: { ...HARD, searchSeconds: 30 },
  slow: { ...HARD, secondsPerAction: 3 },
  phone: { ...HARD, searchWork: HARD.searchWork / 10 },
  bomber: { ...HARD, bombs: true, raidRange: 14, finishingHits: 10 },
  grazer: { ...HARD, grazes: true, finishingHits: 8, finishingEnergy: 20, finishingRange: 130 },
  reckless: { ...HARD, alertness: 0 },
  banker: { ...HARD, finishingHits: 6, finishingEnergy: 110, finishingRange: 230, volleyShips: 6 },
  spender: { ...HARD, finishingEnergy: 20, volleyShips: 2 },
} satisfies Record<string, FrontierStyle>;
