// The players' cores: their health, and the hits and wear that take it.
import type { Region } from '../../../grid/region.ts';
import { absorbIntruders, damageFactorAt, witnessesOf, type Hit } from '../../combat/cores.ts';
import { roundPay } from '../../combat/pay.ts';
import type { CoreEvent } from '../../combat/status.ts';
import { centreOf } from '../../common/placement.ts';
import { sumByTeam, type MatchContext } from '../../common/rules.ts';
import type { TimelineRecorder } from '../../common/timeline.ts';
import { DAMAGE_DOUBLINGS, HIT_LIMIT, MAX_HEALTH, WEAR_PER_WELL, WEAR_START } from './tuning.ts';

export interface FrontierBase {
  readonly seat: number;
  readonly team: number;
  /** Wear leaves it a fraction. */
  health: number;
  resigned: boolean;
  /** The cells that it may still take before the tick `until`. See HIT_LIMIT. */
  hitsLeft: { cells: number; readonly until: number };
}

export interface SavedBases {
  readonly all: readonly FrontierBase[];
  /** By team. */
  readonly damageDealt: number[];
  readonly wearTaken: number[];
}

export class Bases {
  saved: SavedBases;
  /** A tick. */
  readonly wearStartsAt: number;
  readonly #context: MatchContext<CoreEvent>;
  readonly #cores: readonly Region[];
  readonly #onMoment: TimelineRecorder['note'];
  readonly #onTeamOut: (team: number) => void;

  constructor(context: MatchContext<CoreEvent>, onMoment: TimelineRecorder['note'], onTeamOut: (team: number) => void) {
    const { settings, terrain } = context;
    const zeros = (): number[] => new Array<number>(settings.teams).fill(0);
    const all = terrain.layout.players.map(({ team }, seat) => ({
      seat,
      team,
      health: MAX_HEALTH,
      resigned: false,
      hitsLeft: { cells: 0, until: 0 },
    }));
    this.saved = { all, damageDealt: zeros(), wearTaken: zeros() };
    this.wearStartsAt = Math.round(WEAR_START * settings.timeLimitSeconds) * settings.speed;
    this.#context = context;
    this.#cores = terrain.layout.players.map(({ core, region }) => core ?? region);
    this.#onMoment = onMoment;
    this.#onTeamOut = onTeamOut;
  }

  /** By seat. */
  get all(): readonly FrontierBase[] {
    return this.saved.all;
  }

  get damageFactor(): number {
    return damageFactorAt(this.#context, DAMAGE_DOUBLINGS);
  }

  /** A player whose core has fallen plays on while a team-mate's stands. */
  isPlaying({ team, resigned }: FrontierBase): boolean {
    return !resigned && this.all.some((base) => base.team === team && base.health > 0);
  }

  /** Whether it has taken all the hits that it can for now. */
  isImmune({ hitsLeft }: FrontierBase): boolean {
    return hitsLeft.cells === 0 && this.#context.ticks < hitsLeft.until;
  }

  healthByTeam(): number[] {
    const healths = this.all.map(({ health }) => Math.ceil(health));
    return sumByTeam(this.#context.settings.teams, healths);
  }

  resign(base: FrontierBase): void {
    base.resigned = true;
    this.#takeHealth(base, base.health);
  }

  /** Returns whether any core was hit. */
  absorbShips(): boolean {
    let struck = false;
    for (const base of this.all) {
      if (base.health === 0) continue;
      // No gun lasts here, so a core needs no memory of past hits.
      for (const hit of absorbIntruders(this.#context.universe, this.#cores[base.seat], base.team, [])) {
        this.#applyHit(base, hit);
        struck = true;
      }
    }
    return struck;
  }

  /** For each team, the health that each of its cores loses a second. */
  wearRates(wellsByTeam: readonly number[]): number[] {
    const { settings, ticks } = this.#context;
    const perWell = ticks < this.wearStartsAt ? 0 : (WEAR_PER_WELL * this.damageFactor) / settings.playersPerTeam;
    const most = Math.max(...wellsByTeam);
    return wellsByTeam.map((wells) => roundPay(perWell * (most - wells)));
  }

  /** Call once a second. */
  wear(wellsByTeam: readonly number[]): void {
    const rates = this.wearRates(wellsByTeam);
    for (const base of this.all) this.saved.wearTaken[base.team] += this.#takeHealth(base, rates[base.team]);
  }

  #applyHit(base: FrontierBase, hit: Hit): void {
    const { universe, settings, ticks } = this.#context;
    const { team, x, y } = hit;
    if (ticks >= base.hitsLeft.until) {
      base.hitsLeft = { cells: HIT_LIMIT.cells, until: ticks + HIT_LIMIT.seconds * settings.speed };
    }
    const cells = Math.min(hit.force, base.hitsLeft.cells);
    base.hitsLeft.cells -= cells;
    const damage = cells * this.damageFactor;
    this.#context.announce({ type: 'hit', seat: base.seat, x, y, damage }, witnessesOf(universe, hit));
    this.#onMoment(ticks, { kind: 'first-hit', team: base.team, by: team, x, y });
    this.saved.damageDealt[team] += this.#takeHealth(base, damage);
  }

  /** Returns how much there was to take. */
  #takeHealth(base: FrontierBase, damage: number): number {
    const taken = Math.min(base.health, damage);
    base.health = roundPay(base.health - taken);
    if (taken === 0 || base.health > 0) return taken;
    const { seat, team } = base;
    this.#context.announce({ type: 'core-destroyed', seat });
    this.#onMoment(this.#context.ticks, { kind: 'core-destroyed', team, ...centreOf(this.#cores[seat]) });
    if (this.healthByTeam()[team] === 0) this.#onTeamOut(team);
    return taken;
  }
}
