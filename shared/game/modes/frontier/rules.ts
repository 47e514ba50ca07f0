// Frontier: oscillators light wells, wells give energy and ground, and ships put out wells and destroy cores.
import { makeCell } from '../../../grid/cell.ts';
import { centreOf } from '../../common/placement.ts';
import type { Viewer } from '../../../universe/universe.ts';
import { roundPay, totalPay } from '../../combat/pay.ts';
import { combatStatus } from '../../combat/status.ts';
import { threatsInView } from '../../combat/threats.ts';
import { WreckageSweeper } from '../../combat/wreckage.ts';
import type { CommandRefusal, EditCommand } from '../../common/commands.ts';
import { writeCell } from '../../common/edits.ts';
import {
  leaderOf,
  OUT_OF_MATCH,
  sumByTeam,
  type MatchContext,
  type ModeRules,
  type SavedMode,
} from '../../common/rules.ts';
import type { ModeResult } from '../../common/status.ts';
import { TimelineRecorder, type Timeline } from '../../common/timeline.ts';
import { Bases, type FrontierBase, type SavedBases } from './bases.ts';
import { planBuild } from './building.ts';
import type { FrontierCommand } from './description.ts';
import type { GroundFacts } from './ground.ts';
import { Purses, type Purse } from './purses.ts';
import { NO_TEAM, type FrontierEvent, type FrontierReason, type FrontierStatus } from './status.ts';
import { Territory } from './territory.ts';
import { BASE_INCOME, FADE_INTERVAL, MAX_ENERGY, MAX_HEALTH } from './tuning.ts';
import { Wells, type SavedWell } from './wells.ts';

/** Generations between the looks for sealed wells that a ship has brought into view. */
const OPENING_INTERVAL = 4;

interface FrontierState {
  /** By team. */
  readonly totals: Record<'wellsLit' | 'raids', number[]>;
  result: ModeResult<FrontierReason> | null;
}

export class FrontierRules implements ModeRules<FrontierStatus, FrontierCommand> {
  readonly speed: number;
  readonly paused = false;
  readonly #context: MatchContext<FrontierEvent>;
  readonly #bases: Bases;
  readonly #wells: Wells;
  readonly #territory: Territory;
  readonly #purses: Purses;
  readonly #wreckage: WreckageSweeper;
  readonly #recorder: TimelineRecorder;
  #state: FrontierState;

  constructor(context: MatchContext<FrontierEvent>) {
    const { settings } = context;
    const zeros = (): number[] => new Array<number>(settings.teams).fill(0);
    this.speed = settings.speed;
    this.#context = context;
    this.#bases = new Bases(
      context,
      (ticks, moment) => this.#recorder.note(ticks, moment),
      (team) => {
        this.#wells.abandon(team);
        this.#updateTerritory();
      },
    );
    this.#wells = new Wells(context);
    this.#territory = new Territory(context);
    this.#purses = new Purses(settings);
    this.#wreckage = new WreckageSweeper(context, this.#territory.litWells, (part) => this.#territory.isShield(part));
    this.#recorder = new TimelineRecorder(settings, {
      Health: () => this.#bases.healthByTeam(),
      Income: () => this.#totalByTeam('income'),
      Ground: () => this.#territory.holdings.map(({ groundCells }) => groundCells),
      'Lit wells': () => this.#wellsByTeam(),
    });
    this.#state = {
      totals: { wellsLit: zeros(), raids: zeros() },
      result: null,
    };
    this.#updateTerritory();
    this.#wells.openThoseSeen();
    this.#recorder.tick(0);
  }

  get result(): ModeResult<FrontierReason> | undefined {
    return this.#state.result ?? undefined;
  }

  get timeline(): Timeline {
    return this.#recorder.timeline;
  }

  apply(seat: number, command: FrontierCommand): CommandRefusal | undefined {
    const base = this.#bases.all[seat];
    if (!this.#bases.isPlaying(base)) return OUT_OF_MATCH;
    if (command.type === 'give') return this.#give(base, command.to, command.energy);
    if (command.type !== 'resign') return this.#build(base, command);
    this.#bases.resign(base);
    this.#updateTerritory();
    this.#finishIfDecided('resigned');
    return undefined;
  }

  tick(): void {
    const { universe, settings, ticks } = this.#context;
    universe.step();
    const lost = this.#wells.tick();
    for (const { well, team, by } of lost) {
      if (by !== NO_TEAM) this.#state.totals.raids[by]++;
      const where = centreOf(this.#wells.sites[well].area);
      this.#recorder.note(ticks, { kind: 'well-lost', team, ...(by !== NO_TEAM && { by }), ...where });
    }
    if (lost.length > 0) this.#updateTerritory();
    if (ticks % OPENING_INTERVAL === 0) this.#wells.openThoseSeen();
    const struck = this.#bases.absorbShips();
    const wears = ticks % this.speed === 0;
    if (wears) this.#bases.wear(this.#wellsByTeam());
    if (ticks % FADE_INTERVAL === 0) this.#wreckage.sweep();
    this.#purses.tick();
    this.#recorder.tick(ticks);
    if (struck || wears) this.#finishIfDecided('cores');
    if (!this.result && ticks >= settings.timeLimitSeconds * this.speed) this.#finish('time');
  }

  status(viewer: Viewer): FrontierStatus {
    const { universe } = this.#context;
    const { result } = this.#state;
    const wears = this.#bases.wearRates(this.#wellsByTeam());
    const isTold = (team: number): boolean => viewer === 'all' || viewer === team;
    const incomes = this.#totalByTeam('income');
    const { cores, wells } = this.#factsFor(viewer);
    return Object.assign(combatStatus('frontier', this.#context, result, MAX_HEALTH, this.#bases.damageFactor), {
      wearStartsAt: this.#bases.wearStartsAt,
      cores,
      wells,
      sides: this.#territory.holdings.map(({ wells: held, groundCells }, team) => ({
        wells: held,
        wear: wears[team],
        income: result || isTold(team) ? incomes[team] : null,
        ground: result || isTold(team) ? groundCells : null,
      })),
      economies: this.#bases.all
        .filter(({ team }) => isTold(team))
        .map(({ seat }) => {
          const { income } = this.#purses.all[seat];
          return { seat, energy: this.#purses.energyOf(seat), maxEnergy: MAX_ENERGY, income };
        }),
      threats: threatsInView(universe, viewer, this.#territory.litWells),
    });
  }

  save(): SavedMode {
    const state = [this.#state, this.#bases.saved, this.#purses.all, this.#wells.save()];
    return { state, attachments: [this.#recorder.save()] };
  }

  restore({ state, attachments }: SavedMode): void {
    const [own, bases, purses, wells] = state as [FrontierState, SavedBases, Purse[], SavedWell[]];
    this.#state = own;
    this.#bases.saved = bases;
    this.#purses.all = purses;
    this.#wells.restore(wells);
    this.#recorder.restore(attachments?.[0]);
    this.#updateTerritory();
  }

  #factsFor(viewer: Viewer): GroundFacts {
    const cores = this.#bases.all.map((base) => ({
      health: Math.ceil(base.health),
      destroyed: base.health === 0,
      immune: this.#bases.isImmune(base),
    }));
    return { cores, wells: this.#wells.statesFor(viewer) };
  }

  #updateTerritory(): void {
    this.#territory.update(this.#factsFor('all'));
    const playing = this.#bases.all.filter((base) => this.#bases.isPlaying(base));
    for (const base of this.#bases.all) {
      const share = this.#territory.holdings[base.team].pay / playing.filter(({ team }) => team === base.team).length;
      this.#purses.setIncome(base.seat, playing.includes(base) ? totalPay([BASE_INCOME, share]) : 0);
    }
  }

  #build({ seat, team }: FrontierBase, command: EditCommand): CommandRefusal | undefined {
    const { universe, ticks } = this.#context;
    const plan = planBuild(this.#context, this.#factsFor(team), team, command);
    if ('reason' in plan) return plan;
    const refusal = this.#purses.spend(seat, plan.cost);
    if (refusal) return refusal;
    const write = (cells: readonly number[]): void => {
      for (let at = 0; at < cells.length; at += 3) {
        writeCell(universe, cells[at], cells[at + 1], makeCell(cells[at + 2], team));
      }
    };
    // Lighting comes second, so that it clears whatever the same stamp put in the well's guard.
    write(plan.rest);
    for (const light of plan.lights) {
      const isNew = this.#wells.statesFor('all')[light.well]?.holder !== team;
      this.#wells.light(seat, light);
      write(light.cells);
      if (!isNew) continue;
      this.#state.totals.wellsLit[team]++;
      this.#recorder.note(ticks, { kind: 'well-lit', team, ...centreOf(this.#wells.sites[light.well].area) });
    }
    if (plan.lights.length > 0) this.#updateTerritory();
    this.#wells.openThoseSeen();
    return undefined;
  }

  #give({ seat, team }: FrontierBase, to: number, energy: number): CommandRefusal | undefined {
    const mate = this.#bases.all.at(to);
    if (!mate || to === seat || mate.team !== team || mate.resigned) {
      return { reason: 'no-team-mate', message: 'Energy can go only to a team-mate who is still playing.' };
    }
    const refusal = this.#purses.give(seat, to, energy);
    if (!refusal) this.#context.announce({ type: 'energy-given', seat, to, energy }, [team]);
    return refusal;
  }

  #wellsByTeam(): number[] {
    return this.#territory.holdings.map(({ wells }) => wells);
  }

  #totalByTeam(figure: keyof Purse): number[] {
    const bySeat = this.#purses.all.map((purse) => purse[figure]);
    return sumByTeam(this.#context.settings.teams, bySeat).map(roundPay);
  }

  #finishIfDecided(reason: FrontierReason): void {
    if (this.#bases.healthByTeam().filter((health) => health > 0).length <= 1) this.#finish(reason);
  }

  #finish(reason: FrontierReason): void {
    const { ticks } = this.#context;
    const { wellsLit, raids } = this.#state.totals;
    const { damageDealt, wearTaken } = this.#bases.saved;
    const scores = this.#bases.healthByTeam();
    this.#recorder.sample(ticks);
    this.#state.result = {
      winner: leaderOf(scores),
      reason,
      seconds: Math.round(ticks / this.speed),
      scores,
      statistics: [
        { label: 'Wells lit', values: wellsLit },
        { label: 'Wells raided', values: raids },
        { label: 'Damage dealt', values: damageDealt.map(Math.round) },
        { label: 'Health worn away', values: wearTaken.map(Math.round) },
        { label: 'Best income', values: this.#totalByTeam('bestIncome').map((sum) => Math.round(10 * sum) / 10) },
        { label: 'Energy spent', values: this.#totalByTeam('spent') },
      ],
    };
  }
}
