// Runs search in place in a worker: areas a slice at a time, and "Stop it" and "Find a shot" in one go.
import { findShots, type ShotRequest } from '../../shared/game/combat/find-shots.ts';
import { stopShip, type StopRequest } from '../../shared/game/combat/stop-ship.ts';
import type { PlayerSight } from '../../shared/game/combat/trial-board.ts';
import { populationOf } from '../../shared/patterns/data/pattern.ts';
import { ExactSpotSearch } from '../../shared/search/in-place/exact-search.ts';
import type { SpotFind } from '../../shared/search/in-place/find.ts';
import { SpotSearch } from '../../shared/search/in-place/spot-search.ts';
import type { Spot } from '../../shared/search/in-place/spot.ts';
import { serveTasks } from './worker-calls.ts';

/** Short, because a question about a ship waits behind it. */
const SLICE_MS = 100;
const STEP_WORK = 1000;

export interface SliceReport {
  readonly finds: readonly SpotFind[];
  readonly soups: number;
  /** What an exact search has proved. */
  readonly proof?: { readonly exhausted: boolean; readonly fewestPossible: number };
}

/** A PlayerSight as plain data. `writable` has a 1 for each cell that the player may write. */
export interface SentSight extends Omit<PlayerSight, 'mayWrite' | 'costOf'> {
  readonly writable: Uint8Array;
  /** What a ship costs, unless it has more cells than this. */
  readonly fee?: number;
}

const searches = new Map<string, SpotSearch | ExactSpotSearch>();

/** A search's first call gives `start`, and so does a call after its spot or period has changed. */
function searchSlice(id: string, start?: { spot: Spot; seed: number; period?: number }): SliceReport {
  if (start) {
    const { spot, seed, period } = start;
    searches.set(id, period === undefined ? new SpotSearch(spot, seed) : new ExactSpotSearch(spot, period));
  }
  const search = searches.get(id)!;
  const isExact = search instanceof ExactSpotSearch;
  const soupsBefore = isExact ? 0 : search.soups;
  const finds: SpotFind[] = [];
  const end = performance.now() + SLICE_MS;
  do finds.push(...search.advance(STEP_WORK));
  while (performance.now() < end && !(isExact && search.exhausted));
  if (!isExact) return { finds, soups: search.soups - soupsBefore };
  return { finds, soups: 0, proof: { exhausted: search.exhausted, fewestPossible: search.fewestPossible } };
}

function sightOf({ writable, fee = 0, ...sight }: SentSight): PlayerSight {
  return {
    ...sight,
    mayWrite: (x, y) => writable[y * sight.topology.width + x] === 1,
    costOf: (pattern) => Math.max(fee, populationOf(pattern)),
  };
}

const tasks = {
  searchSlice,
  forget: (id: string) => searches.delete(id),
  stopShip: (sight: SentSight, request: StopRequest) => stopShip(sightOf(sight), request),
  findShots: (sight: SentSight, request: ShotRequest) => findShots(sightOf(sight), request),
};
export type InPlaceTasks = typeof tasks;

serveTasks(tasks);
