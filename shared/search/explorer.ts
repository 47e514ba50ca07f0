import * as z from 'zod';
import { longList } from '../base/long-list.ts';
import { InputError } from '../base/input-error.ts';
import { mix32 } from '../base/random.ts';
import { validate } from '../base/validate.ts';
import { populationOf, type Pattern } from '../patterns/data/pattern.ts';
import type { TableRule } from '../rules/rule.ts';
import { afterTip, type Branch } from './branch.ts';
import { searchableRule, type SearchConfig } from './config.ts';
import { candidatesIn, type FindCandidate, type Find } from './explorer/finds.ts';
import { scheduledBoxSchema, BoxSchedule, type ScheduledBox } from './explorer/box-schedule.ts';
import { SoupRunner } from './explorer/soups.ts';
import { explorerConfigSchema, type ExplorerOptions, type ExplorerConfig } from './explorer/config.ts';
import { gridPattern, JobRunner, SLICE } from './job.ts';
import { saveVersion } from './save-version.ts';
import { checkBranches, countSchema, readSave, versionSchema } from './saved.ts';

export type { Find } from './explorer/finds.ts';
export { DIRECTIONS, EXPLORER_KINDS, type Direction, type ExplorerOptions } from './explorer/config.ts';

const FORMAT = 'Gliderfront exploration';
const JOB_WORK = SLICE / 4;
/**
 * A turn on a box lasts one job, plus this share of the work done on it so far, since each turn builds its solver anew.
 */
const TURN_SHARE = 1 / 3;
const MAX_TURN_WORK = 20 * SLICE;
/** After a result, the search backs up to this share of its depth. Results any nearer are mostly variants of it. */
const KEPT_SHARE = 0.6;
/** The work of telling what a result is, for each of its cells in each generation. */
const CLASSIFYING_WORK = 150;
/** Boxes get this many times the work that soups (random starting patterns) get. Soups start after SOUP_DELAY. */
const BOX_PARTS = 3;
const SOUP_DELAY = 30 * SLICE;
/** Nearly every soup settles with a period that divides this, and holds only the commonest oscillators. */
const COMMON_PERIOD = 6;

const savedSchema = z.object({
  format: z.literal(FORMAT),
  version: versionSchema,
  options: explorerConfigSchema,
  /** The boxes in the schedule. */
  leads: longList(scheduledBoxSchema),
  keys: longList(z.string()),
  rotors: longList(z.tuple([z.string(), countSchema])),
  findsByPeriod: longList(z.tuple([countSchema, countSchema])),
  conflicts: countSchema,
  soupCount: countSchema,
  soupCredit: z.int(),
});
export type SavedExplorer = z.output<typeof savedSchema>;

/**
 * Finds things of a kind without being told where to look. Most boxes are slow and a few are quick, so it shares its
 * time between many, and favours those with few free cells and the periods of which it has found least.
 */
export class Explorer {
  readonly #config: ExplorerConfig;
  readonly #rule: TableRule;
  readonly #runner = new JobRunner();
  readonly #schedule: BoxSchedule;
  #soups: SoupRunner | undefined;
  #soupCount = 0;
  /** BOX_PARTS times the work that soups may do next. */
  #soupCredit = -SOUP_DELAY;
  #turn: { box: ScheduledBox; config: SearchConfig; json: string; workLeft: number } | undefined;
  #keys = new Set<string>();
  /** The least population found with each rotor, which is the part of an oscillator that changes. */
  #rotors = new Map<string, number>();
  #findsByPeriod = new Map<number, number>();
  /**
   * Work that was granted and not yet done. A job that runs over takes it below 0, so finds do not depend on slice
   * sizes.
   */
  #credit = 0;
  #conflicts = 0;

  /** Throws an InputError with the reason if the options are impossible. */
  constructor(options: ExplorerOptions) {
    this.#config = validate(explorerConfigSchema, options, 'search');
    this.#rule = searchableRule(this.#config.rule);
    this.#schedule = new BoxSchedule(this.#config, this.#rule);
  }

  /** Continues a saved exploration, which does not give its earlier finds again. */
  static resume(saved: unknown): Explorer {
    const { options, leads: boxes, keys, rotors, findsByPeriod, ...counts } = readSave(savedSchema, saved, FORMAT);
    const explorer = new Explorer(options);
    for (const box of boxes) {
      const config = box.family < explorer.#schedule.families.length && explorer.#schedule.configOf(box);
      if (!config) throw new InputError('The save is damaged: it has a box that the search would never try.');
      if (box.branch.length > 0 || box.byRows) checkBranches([box.branch], config, box.byRows);
    }
    explorer.#schedule.list = boxes;
    explorer.#keys = new Set(keys);
    explorer.#rotors = new Map(rotors);
    explorer.#findsByPeriod = new Map(findsByPeriod);
    explorer.#conflicts = counts.conflicts;
    explorer.#soupCount = counts.soupCount;
    explorer.#soupCredit = counts.soupCredit;
    return explorer;
  }

  get status(): 'searching' | 'exhausted' {
    return this.#schedule.list.length > 0 ? 'searching' : 'exhausted';
  }

  get conflicts(): number {
    return this.#conflicts;
  }

  /** The box that was tried last. */
  get current(): SearchConfig | undefined {
    return this.#turn?.config;
  }

  /** The cells of the current box for each generation, as for a Search. */
  partial(): Int16Array[] {
    return this.#runner.partial() ?? [];
  }

  /** Does about this much work, and gives what is new. */
  run(work: number = SLICE): Find[] {
    const finds: Find[] = [];
    this.#credit += work;
    while (this.#credit > 0 && this.status === 'searching') {
      const isSoupsTurn = this.#config.kind === 'oscillator' && this.#soupCredit > 0;
      finds.push(...(isSoupsTurn ? this.#runSoup() : this.#runJob()));
    }
    return finds;
  }

  /** Plain data, fit for JSON. */
  save(): SavedExplorer {
    return {
      format: FORMAT,
      version: saveVersion(this.#schedule.list.some(({ byRows }) => byRows)),
      options: this.#config,
      leads: this.#schedule.list.map((box) => ({ ...box })),
      keys: [...this.#keys],
      rotors: [...this.#rotors],
      findsByPeriod: [...this.#findsByPeriod],
      conflicts: this.#conflicts,
      soupCount: this.#soupCount,
      soupCredit: this.#soupCredit,
    };
  }

  #runJob(): Find[] {
    if (!this.#turn || this.#turn.workLeft <= 0) {
      const box = this.#schedule.next(this.#findsByPeriod);
      const config = this.#schedule.configOf(box)!;
      const workLeft = Math.min(JOB_WORK + TURN_SHARE * box.spent, MAX_TURN_WORK);
      this.#turn = { box, config, json: JSON.stringify(config), workLeft };
    }
    const { box, config, json } = this.#turn;
    const job = { id: 0, config: json, branch: box.branch, maxPopulation: undefined, work: JOB_WORK };
    const report = this.#runner.run({ ...job, maxResults: 1, wantsPartial: false, isScout: false, byRows: box.byRows });
    const grid = report.solutions.at(0)?.generations[0];
    const { fullPeriod } = this.#schedule.families[box.family];
    const collected = grid && this.#collectFinds(gridPattern(grid, config.width, this.#rule), fullPeriod);
    const work = report.work + (collected?.work ?? 0);
    // Until something is found nothing is skipped, so that running out of boxes proves that they hold nothing.
    const branch = collected && this.#keys.size > 0 ? skipAhead(report.branch) : report.branch;
    this.#schedule.update(box, work, branch);
    this.#turn.workLeft = branch ? this.#turn.workLeft - work : 0;
    this.#conflicts += report.conflicts;
    this.#credit -= work;
    this.#soupCredit += work;
    return collected?.finds ?? [];
  }

  #runSoup(): Find[] {
    const { seed, share, period: wanted } = this.#config;
    this.#soups ??= new SoupRunner(this.#rule);
    const { settled, ...soup } = this.#soups.run(mix32(mix32(seed) + this.#soupCount++ * share.count + share.index));
    const isPromising = settled && (wanted ? settled.period % wanted === 0 : COMMON_PERIOD % settled.period !== 0);
    const collected = isPromising ? this.#collectFinds(settled.pattern, settled.period) : undefined;
    const work = soup.work + (collected?.work ?? 0);
    this.#credit -= work;
    this.#soupCredit -= BOX_PARTS * work;
    return collected?.finds ?? [];
  }

  #collectFinds(pattern: Pattern, period: number): { finds: Find[]; work: number } {
    const accepted = candidatesIn(pattern, period, this.#config, this.#rule).filter((candidate) =>
      this.#accept(candidate),
    );
    return { finds: accepted.map(({ find }) => find), work: CLASSIFYING_WORK * populationOf(pattern) * (period + 1) };
  }

  /** Takes an object that is new. An oscillator must also have a new rotor, or a smaller stator for its only one. */
  #accept({ find, rotors }: FindCandidate): boolean {
    const smallest = rotors.map(({ key }) => this.#rotors.get(key) ?? Infinity);
    const isBetter = smallest.includes(Infinity) || (rotors.length === 1 && find.population < smallest[0]);
    if (this.#keys.has(find.key) || (rotors.length > 0 && !isBetter)) return false;
    this.#keys.add(find.key);
    for (const [at, { key }] of rotors.entries()) this.#rotors.set(key, Math.min(smallest[at], find.population));
    this.#findsByPeriod.set(find.period, (this.#findsByPeriod.get(find.period) ?? 0) + 1);
    return true;
  }
}

function skipAhead(branch: Branch | undefined): Branch | undefined {
  return branch && afterTip(branch.slice(0, Math.ceil(KEPT_SHARE * branch.length)));
}
