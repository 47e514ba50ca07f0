// Siege: oscillators earn energy, energy buys ships, and ships destroy cores.
import type { Region } from '../../../grid/region.ts';
import type { Viewer } from '../../../universe/universe.ts';
import { absorbIntruders, damageFactorAt, isInView, witnessesOf, type Hit, type PastHit } from '../../combat/cores.ts';
import { EnergyAccounts, type Account, type EnergyRules } from '../../combat/energy.ts';
import { drawnPattern } from '../../combat/generators.ts';
import { HomeRegions } from '../../combat/home-regions.ts';
import { combatStatus } from '../../combat/status.ts';
import { threatsInView } from '../../combat/threats.ts';
import { WreckageSweeper } from '../../combat/wreckage.ts';
import type { CommandRefusal, EditCommand } from '../../common/commands.ts';
import { planEdit } from '../../common/edits.ts';
import { centreOf } from '../../common/placement.ts';
import {
  leaderOf,
  OUT_OF_MATCH,
  sumByTeam,
  type ModeRules,
  type SavedMode,
  type MatchContext,
} from '../../common/rules.ts';
import type { ModeResult } from '../../common/status.ts';
import { TimelineRecorder, type Timeline } from '../../common/timeline.ts';
import type { SiegeCommand } from './description.ts';
import { paysOf } from './pricing.ts';
import type { SiegeEvent, SiegeReason, SiegeStatus } from './status.ts';
import {
  BASE_INCOME,
  FADE_INTERVAL,
  MAX_ENERGY,
  MAX_GENERATORS,
  MAX_HEALTH,
  START_ENERGY,
  DAMAGE_DOUBLINGS,
} from './tuning.ts';

const ENERGY_RULES: EnergyRules = {
  startEnergy: START_ENERGY,
  maxEnergy: MAX_ENERGY,
  baseIncome: BASE_INCOME,
  maxGenerators: MAX_GENERATORS,
  paysOf,
};

/** One player's core. */
interface Base {
  readonly seat: number;
  readonly team: number;
  health: number;
  resigned: boolean;
  readonly pastHits: PastHit[];
}

interface SiegeState {
  readonly bases: readonly Base[];
  /** By team. */
  readonly hitsLanded: number[];
  readonly damageDealt: number[];
  result: ModeResult<SiegeReason> | null;
}

export class SiegeRules implements ModeRules<SiegeStatus, SiegeCommand> {
  readonly speed: number;
  readonly paused = false;
  readonly #context: MatchContext<SiegeEvent>;
  readonly #cores: readonly Region[];
  readonly #energyAccounts: EnergyAccounts;
  readonly #homeRegions: HomeRegions;
  readonly #wreckage: WreckageSweeper;
  readonly #recorder: TimelineRecorder;
  #state: SiegeState;

  constructor(context: MatchContext<SiegeEvent>) {
    const { players } = context.terrain.layout;
    this.speed = context.settings.speed;
    this.#context = context;
    this.#cores = players.map(({ core, region }) => core ?? region);
    this.#energyAccounts = new EnergyAccounts(context, ENERGY_RULES);
    this.#homeRegions = new HomeRegions(context.universe, (team) => this.#isStanding(team));
    this.#wreckage = new WreckageSweeper(context, this.#homeRegions);
    this.#state = {
      bases: players.map(({ team }, seat) => ({ seat, team, health: MAX_HEALTH, resigned: false, pastHits: [] })),
      hitsLanded: new Array<number>(context.settings.teams).fill(0),
      damageDealt: new Array<number>(context.settings.teams).fill(0),
      result: null,
    };
    this.#recorder = new TimelineRecorder(context.settings, {
      Health: () => this.#healthByTeam(),
      Income: () => this.#totalByTeam(({ income }) => income),
    });
    this.#recorder.tick(0);
  }

  get timeline(): Timeline {
    return this.#recorder.timeline;
  }

  get result(): ModeResult<SiegeReason> | undefined {
    return this.#state.result ?? undefined;
  }

  apply(seat: number, command: SiegeCommand): CommandRefusal | undefined {
    const base = this.#state.bases[seat];
    if (base.resigned || !this.#isStanding(base.team)) return OUT_OF_MATCH;
    if (command.type !== 'resign') return this.#build(base, command);
    base.resigned = true;
    this.#takeHealth(base, base.health);
    this.#finishIfDecided('resigned');
    return undefined;
  }

  tick(): void {
    const { universe, settings, ticks } = this.#context;
    universe.step();
    let struck = false;
    for (const base of this.#state.bases) {
      if (base.health === 0) continue;
      for (const hit of absorbIntruders(universe, this.#cores[base.seat], base.team, base.pastHits)) {
        this.#applyHit(base, hit);
        struck = true;
      }
    }
    if (universe.generation % FADE_INTERVAL === 0) this.#wreckage.sweep();
    this.#energyAccounts.tick();
    this.#recorder.tick(ticks);
    if (struck) this.#finishIfDecided('cores');
    if (!this.result && ticks >= settings.timeLimitSeconds * this.speed) this.#finish('time');
  }

  status(viewer: Viewer): SiegeStatus {
    const threats = threatsInView(this.#context.universe, viewer, this.#homeRegions);
    return Object.assign(this.briefStatus(viewer), { threats });
  }

  briefStatus(viewer: Viewer): Omit<SiegeStatus, 'threats'> {
    const { universe } = this.#context;
    const { bases, result } = this.#state;
    return Object.assign(combatStatus('siege', this.#context, result, MAX_HEALTH, this.#damageFactor()), {
      cores: bases.map(({ seat, health }) => ({
        health: health === 0 || result || isInView(universe, viewer, this.#cores[seat]) ? health : null,
        destroyed: health === 0,
      })),
      economies: bases
        .filter(({ team }) => viewer === 'all' || viewer === team)
        .map(({ seat }) => this.#energyAccounts.economyOf(seat)),
    });
  }

  save(): SavedMode {
    return { state: [this.#state, this.#energyAccounts.accounts], attachments: [this.#recorder.save()] };
  }

  restore({ state, attachments }: SavedMode): void {
    this.#recorder.restore(attachments?.[0]);
    [this.#state, this.#energyAccounts.accounts] = state as [SiegeState, Account[]];
  }

  /** A player whose core has fallen plays on while a team-mate's stands. */
  #isStanding(team: number): boolean {
    for (const base of this.#state.bases) if (base.team === team && base.health > 0) return true;
    return false;
  }

  #build({ seat, team }: Base, command: EditCommand): CommandRefusal | undefined {
    const { universe } = this.#context;
    const edit = planEdit(universe, seat, command);
    if ('reason' in edit) return edit;
    const energy = Math.floor(this.#energyAccounts.energyOf(seat));
    if (edit.placed > energy) {
      const shortfall = edit.placed > MAX_ENERGY ? `you can hold only ${MAX_ENERGY}` : `you have ${energy}`;
      return { reason: 'energy', message: `That costs ${edit.placed} energy, and ${shortfall}.` };
    }
    universe.stamp(seat, edit.cells);
    this.#energyAccounts.spend(seat, edit.placed);
    this.#energyAccounts.checkGenerators(team);
    if (command.type === 'stamp' && edit.pattern) {
      this.#energyAccounts.addGenerators(seat, { pattern: edit.pattern, x: command.x, y: command.y });
    } else if (edit.placed > 0) {
      this.#energyAccounts.addGenerators(seat, drawnPattern(universe, team, edit.cells));
    }
    return undefined;
  }

  #damageFactor(): number {
    return damageFactorAt(this.#context, DAMAGE_DOUBLINGS);
  }

  #applyHit(base: Base, hit: Hit): void {
    const { universe, ticks } = this.#context;
    const { team, x, y, force } = hit;
    const damage = force * this.#damageFactor();
    this.#context.announce({ type: 'hit', seat: base.seat, x, y, damage }, witnessesOf(universe, hit));
    this.#recorder.note(ticks, { kind: 'first-hit', team: base.team, by: team, x, y });
    this.#state.hitsLanded[team]++;
    this.#state.damageDealt[team] += Math.min(damage, base.health);
    this.#takeHealth(base, damage);
  }

  #takeHealth(base: Base, damage: number): void {
    const { seat, team, health } = base;
    if (health > 0 && damage >= health) {
      this.#context.announce({ type: 'core-destroyed', seat });
      this.#recorder.note(this.#context.ticks, { kind: 'core-destroyed', team, ...centreOf(this.#cores[seat]) });
    }
    base.health = Math.max(0, base.health - damage);
  }

  #finishIfDecided(reason: SiegeReason): void {
    if (this.#healthByTeam().filter((health) => health > 0).length <= 1) this.#finish(reason);
  }

  #healthByTeam(): number[] {
    const healths = this.#state.bases.map(({ health }) => health);
    return sumByTeam(this.#context.settings.teams, healths);
  }

  #totalByTeam(figure: (account: Account) => number): number[] {
    const sums = sumByTeam(this.#context.settings.teams, this.#energyAccounts.accounts.map(figure));
    return sums.map((sum) => Math.round(10 * sum) / 10);
  }

  #finish(reason: SiegeReason): void {
    const { ticks } = this.#context;
    this.#recorder.sample(ticks);
    const scores = this.#healthByTeam();
    this.#state.result = {
      winner: leaderOf(scores),
      reason,
      seconds: Math.round(ticks / this.speed),
      scores,
      statistics: [
        { label: 'Hits landed', values: this.#state.hitsLanded },
        { label: 'Damage dealt', values: this.#state.damageDealt },
        { label: 'Best income', values: this.#totalByTeam(({ bestIncome }) => bestIncome) },
        { label: 'Energy spent', values: this.#totalByTeam(({ spent }) => spent) },
      ],
    };
  }
}
