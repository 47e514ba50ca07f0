// Each player's energy, and the generators that add to it.
import type { Phase } from '../../patterns/data/phase.ts';
import type { MatchContext } from '../common/rules.ts';
import { describeRotor, overlaps, rotorsIn, type PlacedRotor } from './generators.ts';
import { totalPay } from './pay.ts';
import { RotorWatch } from './rotor-watch.ts';
import type { Economy, Generator, GeneratorEvent } from './status.ts';

/** A mode's numbers for energy. */
export interface EnergyRules {
  readonly startEnergy: number;
  readonly maxEnergy: number;
  /** Energy a second, without generators. */
  readonly baseIncome: number;
  /** How many generators are tracked for each player. Past that, those that pay least are dropped. */
  readonly maxGenerators: number;
  /** What each of a player's running generators pays a second, given in the order that they started. */
  paysOf(generators: readonly Generator[]): number[];
}

export interface Account {
  readonly seat: number;
  readonly team: number;
  /** Energy, in units so small that each tick's income is a whole number of them. */
  balance: number;
  income: number;
  bestIncome: number;
  spent: number;
  rotors: PlacedRotor[];
}

export class EnergyAccounts {
  #accounts: readonly Account[];
  readonly #context: MatchContext<GeneratorEvent>;
  readonly #rules: EnergyRules;
  readonly #unitsPerEnergy: number;
  /** By seat, what its generators were last said to be. A status costs far less to send if it has the same list. */
  #described: (readonly Generator[] | undefined)[] = [];
  #watches: (RotorWatch | undefined)[] = [];

  constructor(context: MatchContext<GeneratorEvent>, rules: EnergyRules) {
    this.#context = context;
    this.#rules = rules;
    this.#unitsPerEnergy = 1000 * context.settings.speed;
    this.#accounts = context.universe.players.map(({ team }, seat) => ({
      seat,
      team,
      balance: rules.startEnergy * this.#unitsPerEnergy,
      income: rules.baseIncome,
      bestIncome: rules.baseIncome,
      spent: 0,
      rotors: [],
    }));
  }

  get accounts(): readonly Account[] {
    for (const watch of this.#watches) watch?.writeBack();
    return this.#accounts;
  }

  set accounts(accounts: readonly Account[]) {
    this.#accounts = accounts;
    this.#described = [];
    this.#watches = [];
  }

  /** Rounded down to a tenth, so that what it shows can always be spent. */
  energyOf(seat: number): number {
    return Math.floor((10 * this.#accounts[seat].balance) / this.#unitsPerEnergy) / 10;
  }

  spend(seat: number, energy: number): void {
    this.#accounts[seat].balance -= energy * this.#unitsPerEnergy;
    this.#accounts[seat].spent += energy;
  }

  /** Tracks the rotors of a pattern that was just placed, except where one of the team's is already running. */
  addGenerators(seat: number, placed: Phase): void {
    const account = this.#accounts[seat];
    const mates = this.#accounts.filter(({ team }) => team === account.team);
    let grew = false;
    for (const rotor of rotorsIn(this.#context, placed).slice(0, this.#rules.maxGenerators)) {
      if (mates.some(({ rotors }) => rotors.some((other) => other.running && overlaps(rotor, other)))) continue;
      for (const mate of mates) mate.rotors = mate.rotors.filter((other) => !overlaps(rotor, other));
      account.rotors.push(rotor);
      for (const mate of mates) this.#dropWatch(mate.seat);
      grew = true;
    }
    this.#checkRotors(account, 'due', grew);
  }

  /** Checks a team's running generators at once, since an edit may have broken one. */
  checkGenerators(team: number): void {
    for (const account of this.#accounts) if (account.team === team) this.#checkRotors(account, 'running');
  }

  /** Call after each step. */
  tick(): void {
    for (const account of this.#accounts) {
      this.#checkRotors(account, 'due');
      const balance = account.balance + Math.round(1000 * account.income);
      account.balance = Math.min(balance, this.#rules.maxEnergy * this.#unitsPerEnergy);
    }
  }

  economyOf(seat: number): Economy {
    const { income, rotors } = this.#accounts[seat];
    const generators = (this.#described[seat] ??= Object.freeze(
      rotors.filter(({ running }) => running).map(describeRotor),
    ));
    return { seat, energy: this.energyOf(seat), maxEnergy: this.#rules.maxEnergy, income, generators };
  }

  #checkRotors(account: Account, which: 'due' | 'running', grew = false): void {
    const { seat, rotors } = account;
    const changes = (this.#watches[seat] ??= new RotorWatch(this.#context.universe, seat, rotors)).check(which);
    if (changes || grew) this.#settleRotors(account, changes?.started ?? [], changes?.failed ?? []);
  }

  #settleRotors(account: Account, started: readonly PlacedRotor[], failed: readonly PlacedRotor[]): void {
    this.#described[account.seat] = undefined;
    this.#dropWatch(account.seat);
    this.#drop(account, failed);
    // They join at the end, so that a new copy never takes an older copy's higher pay.
    account.rotors = [...account.rotors.filter((rotor) => !started.includes(rotor)), ...started];
    for (const rotor of started) rotor.running = true;
    this.#updateIncome(account);
    for (const rotor of started) this.#announce('generator-started', account, rotor);
    if (account.rotors.length <= this.#rules.maxGenerators) return;
    this.#drop(account, account.rotors.toSorted((a, b) => b.pay - a.pay).slice(this.#rules.maxGenerators));
    this.#updateIncome(account);
  }

  #dropWatch(seat: number): void {
    this.#watches[seat]?.writeBack();
    this.#watches[seat] = undefined;
  }

  #drop(account: Account, dropped: readonly PlacedRotor[]): void {
    account.rotors = account.rotors.filter((rotor) => !dropped.includes(rotor));
    for (const rotor of dropped) if (rotor.running) this.#announce('generator-stopped', account, rotor);
  }

  #updateIncome(account: Account): void {
    const running = account.rotors.filter((rotor) => rotor.running);
    const pays = this.#rules.paysOf(running);
    for (const [index, rotor] of running.entries()) rotor.pay = pays[index];
    account.income = totalPay([this.#rules.baseIncome, ...pays]);
    account.bestIncome = Math.max(account.bestIncome, account.income);
  }

  #announce(type: GeneratorEvent['type'], { seat, team }: Account, rotor: PlacedRotor): void {
    this.#context.announce({ type, seat, generator: describeRotor(rotor) }, [team]);
  }
}
