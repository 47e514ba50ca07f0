// Works on the tasks with one worker. Areas take turns, and a question about a ship is answered at once.
import type { Signal } from '@preact/signals';
import { messageOf } from '../../../../shared/base/input-error.ts';
import type { StopFailure } from '../../../../shared/game/combat/stop-ship.ts';
import { populationOf } from '../../../../shared/patterns/data/pattern.ts';
import { makePhase, type Phase } from '../../../../shared/patterns/data/phase.ts';
import { centreOf } from '../../../board/view/tiling.ts';
import type { InPlaceTasks, SliceReport } from '../../../workers/in-place-worker.ts';
import { WorkerClient } from '../../../workers/worker-calls.ts';
import { withFinds } from './area-finds.ts';
import type { InPlaceGame, PlayerGround } from './player-ground.ts';
import type { Offer, Task } from './task.ts';

/** Most finds come in the first second, so every area has a short turn before any has a long one. */
const TURN_MS = { first: 1000, later: 4000 };
/** An area rests after this long without a better find, to spare the battery. */
const REST_MS = { soups: 30_000, exact: 120_000 };
/** The time that a player is given to see an offer and take it. */
const REACTION_SECONDS = 1;
const STOP_NOTES: Record<StopFailure, string> = {
  'not-a-ship': 'There is no ship there now.',
  'out-of-reach': 'It does not cross your ground in time.',
  'no-clean-stop': 'Nothing small stops it cleanly.',
};
const NO_ROOM = 'No room yet. An oscillator must keep clear of fog, and of cells that move.';

export class TaskRunner {
  readonly #game: InPlaceGame;
  readonly #ground: PlayerGround;
  readonly #tasks: Signal<readonly Task[]>;
  readonly #worker = new WorkerClient<InPlaceTasks>(
    () => new Worker(new URL('../../../workers/in-place-worker.ts', import.meta.url), { type: 'module' }),
  );
  /** The problem that the worker has for each area, and how long it has worked on the area. */
  readonly #started = new Map<string, { problem: string; ms: number }>();
  /** The slice under way. A new object each time, so that one from before `close` can be told apart. */
  #slice: object | undefined;

  constructor(game: InPlaceGame, ground: PlayerGround, tasks: Signal<readonly Task[]>) {
    this.#game = game;
    this.#ground = ground;
    this.#tasks = tasks;
  }

  change(id: string, change: (task: Task) => Task): void {
    this.#tasks.value = this.#tasks.peek().map((task) => (task.id === id ? change(task) : task));
  }

  /** Reads an area again. If the board has changed there, its search starts afresh. */
  refreshed(task: Task): Task {
    const well = task.well && (this.#ground.wells.find(({ id }) => id === task.well?.id) ?? task.well);
    const spot = task.kind === 'area' ? this.#ground.spotOf({ ...task, well }) : undefined;
    const isSameWell = well?.holder === task.well?.holder && well?.period === task.well?.period;
    if (!spot || spot.key === task.spot?.key) return isSameWell ? task : { ...task, well };
    const hasRoom = spot.openCells > 0;
    const next = withFinds({ ...task, well, spot, note: hasRoom ? undefined : NO_ROOM });
    if (!hasRoom) return { ...next, state: 'done' };
    // Passing ships change a spot all the time, so one that rests wakes only if it has gained room or lost its finds.
    const staysResting =
      task.state === 'resting' && next.offers.length > 0 && spot.openCells <= (task.spot?.openCells ?? 0);
    return staysResting || task.state === 'searching' ? next : { ...next, state: 'waiting' };
  }

  /** Gives the next area in line a slice, unless one is under way. */
  advance(): void {
    if (this.#slice) return;
    const turnOf = ({ id }: Task): number =>
      Math.ceil(((this.#started.get(id)?.ms ?? 0) - TURN_MS.first) / TURN_MS.later);
    const inLine = this.#tasks
      .peek()
      .filter(({ spot, state }) => spot && (state === 'waiting' || state === 'searching'));
    const task = inLine.toSorted((a, b) => turnOf(a) - turnOf(b)).at(0);
    if (!task?.spot) return;
    for (const other of inLine) {
      const state = other === task ? 'searching' : 'waiting';
      if (other.state !== state) this.change(other.id, (old) => ({ ...old, state }));
    }
    const { id, spot, period } = task;
    const problem = problemOf(task);
    const before = this.#started.get(id);
    const start = before?.problem === problem ? undefined : { spot, period, seed: Math.floor(Math.random() * 2 ** 32) };
    const [slice, startMs] = [(this.#slice = {}), performance.now()];
    const finish = (change: (task: Task, ms: number) => Task): void => {
      if (this.#slice !== slice) return;
      this.#slice = undefined;
      this.change(id, (now) => change(now, performance.now() - startMs));
      this.advance();
    };
    this.#worker.call('searchSlice', id, start).then(
      (report) =>
        finish((now, ms) => {
          this.#started.set(id, { problem, ms: (before?.ms ?? 0) + ms });
          return afterSlice(now, problemOf(now) === problem ? report : { ...report, proof: undefined }, ms);
        }),
      (error: unknown) => {
        // A worker that failed starts again with nothing.
        this.#started.clear();
        finish((now) => ({ ...now, state: 'done', note: messageOf(error) }));
      },
    );
  }

  /** Finds the offers of a "Stop it" or a "Find a shot". */
  async answer(task: Task): Promise<void> {
    const answered = await (task.kind === 'stop' ? this.#stop(task) : this.#shots(task)).catch(messageOf);
    const result =
      typeof answered === 'string' ? { offers: [], note: answered } : { offers: answered, note: undefined };
    this.change(task.id, (now) => ({ ...now, ...result, state: 'done' }));
  }

  forget(id: string): void {
    if (this.#started.delete(id)) this.#worker.call('forget', id).catch(() => this.#started.clear());
  }

  /** Ends the worker. It starts again when it is next needed. */
  close(): void {
    this.#worker.close();
    this.#started.clear();
    this.#slice = undefined;
  }

  async #stop({ region }: Task): Promise<Offer[] | string> {
    const { generation, latencyMs, status } = this.#game.session.client;
    const { team } = this.#ground;
    const sight = this.#ground.sight();
    if (!sight) return STOP_NOTES['not-a-ship'];
    const speed = status?.speed ?? 0;
    const guarded = this.#game.match.layout.players.flatMap((player) => (player.team === team && player.core) || []);
    const delay = Math.ceil(speed * (REACTION_SECONDS + latencyMs / 1000));
    const stop = await this.#worker.call('stopShip', sight, { at: centreOf(region), team, guarded, delay });
    if (typeof stop === 'string') return STOP_NOTES[stop];
    return [{ ...plainOffer(stop), deadline: generation + stop.within - Math.ceil((speed * latencyMs) / 1000) }];
  }

  async #shots(task: Task): Promise<Offer[] | string> {
    const { region: target, well } = task;
    const sight = this.#ground.sight();
    // Any ship puts out a well, and the smallest finds most lanes.
    const fee = well ? 0 : this.#ground.quote(task, plainOffer(makePhase([0, 0, 1])))?.cost;
    const avoided = this.#ground.targets
      .map(({ region }) => region)
      .filter(({ x, y }) => x !== target.x || y !== target.y);
    const shots = sight
      ? await this.#worker.call('findShots', { ...sight, fee }, { target, avoided, breaks: well !== undefined })
      : [];
    if (shots.length === 0) return 'No ship from your ground can reach it.';
    return shots.map((shot) => ({ ...plainOffer(shot), flight: shot }));
  }
}

function problemOf({ spot, period }: Task): string {
  return [spot?.key, period].join();
}

function plainOffer({ pattern, x, y }: Phase): Offer {
  return { pattern, x, y, period: 1, population: populationOf(pattern) };
}

function afterSlice(task: Task, { finds, soups, proof }: SliceReport, ms: number): Task {
  const timed = { ...task, soups: task.soups + soups, fruitlessMs: task.fruitlessMs + ms };
  const next = finds.length > 0 ? withFinds(timed, finds) : timed;
  if (next.state !== 'searching') return next;
  const state = next.fruitlessMs > (proof ? REST_MS.exact : REST_MS.soups) ? 'resting' : next.state;
  if (!proof) return { ...next, state };
  if (!proof.exhausted) {
    return {
      ...next,
      state,
      note: proof.fewestPossible > 3 ? `Proved so far: none has fewer than ${proof.fewestPossible} cells.` : undefined,
    };
  }
  const note =
    next.offers.length > 0
      ? 'Proved: none has fewer cells.'
      : `Proved: no oscillator of period ${next.period} fits here.`;
  return { ...next, state: 'done', note };
}
