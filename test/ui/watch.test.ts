import { describe, expect, it } from 'vitest';
import { centreOf } from '../../client/board/view/tiling.ts';
import { cueOfEvent, cueOfResult } from '../../client/ui/attention/cues.ts';
import { BoardActivity } from '../../client/ui/watch/board-activity.ts';
import { Director } from '../../client/ui/watch/director.ts';
import { keyMoments } from '../../client/ui/watch/moments.ts';
import { Random } from '../../shared/base/random.ts';
import { TimelineRecorder } from '../../shared/game/common/timeline.ts';
import { Match } from '../../shared/game/match.ts';
import { resolveSettings } from '../../shared/game/resolve-settings.ts';
import { createSetup } from '../../shared/game/setup.ts';
import { lengthOf, timelineSince, updatedTimeline } from '../../shared/protocol/timeline-update.ts';

describe('the director', () => {
  const director = () => new Director({ kind: 'torus', width: 400, height: 200 });
  const ship = (x, weight = 1.2) => ({ x, y: 50, weight });

  it('follows one ship, across the edge too, and goes back to the whole board when it is gone', () => {
    const camera = director();
    expect(camera.choose([], 0)).toBeUndefined();
    const first = camera.choose([ship(380)], 0);
    expect(camera.choose([ship(390)], 1000)).toBe(first);
    expect(centreOf(camera.choose([ship(5), ship(200, 1.4)], 9000)).x).toBe(5);
    expect(camera.choose([], 9250)).toBeUndefined();
  });

  it('stays on a subject for a while, and leaves it sooner for a hit', () => {
    const camera = director();
    const first = camera.choose([ship(100)], 0);
    expect(camera.choose([ship(100), ship(300, 2)], 2000)).toBe(first);
    camera.notice({ x: 250, y: 150, weight: 4 }, 2000);
    expect(centreOf(camera.choose([ship(100)], 2250))).toEqual({ x: 250, y: 150 });
    expect(centreOf(camera.choose([ship(100)], 7000)).x).toBe(100);
  });
});

describe('the activity of a board', () => {
  const R = 'b2o$2o$bo!';
  /** The best spot at each of the last looks. */
  function watch(...stamps) {
    const settings = resolveSettings({ mode: 'sandbox', teams: 2, width: 320, height: 160 });
    const match = new Match(createSetup(settings, 1));
    for (const [seat, x, y, rle] of stamps) match.apply(seat, rle ? { type: 'stamp', x, y, rle } : x);
    const activity = new BoardActivity();
    const looks = Array.from({ length: 30 }, () => {
      for (let tick = 0; tick < 3; tick++) match.tick();
      return activity.look(match.universe.view('all')).sort((a, b) => b.weight - a.weight)[0];
    });
    return looks.slice(-5);
  }
  const isNear = (x, y) => (spot) => Math.hypot(spot.x - x, spot.y - y) < 24;

  it('follows a glider, and not what stands still or blinks', () => {
    const quiet = [
      [0, 30, 30, '2o$2o!'],
      [0, 40, 30, '3o!'],
      [0, 50, 30, '3o!'],
    ];
    expect(watch(...quiet).filter(Boolean)).toEqual([]);
    expect(watch(...quiet, [0, 200, 60, 'bo$2bo$3o!']).every(isNear(221, 81))).toBe(true);
  });

  it('prefers the place where teams meet, and the whole board when all of it is busy', () => {
    expect(watch([0, 60, 80, R], [0, 70, 60, R], [0, 240, 80, R], [1, 250, 60, R]).every(isNear(240, 70))).toBe(true);
    expect(watch([-1, { type: 'soup', shares: [0.35] }]).filter(Boolean)).toEqual([]);
  });
});

it('rebuilds a timeline from its updates, however seldom they come', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const recorder = new TimelineRecorder(
      { speed: 1, teams: 2, timeLimitSeconds: 100 },
      { Health: () => [random.below(99), random.below(99)] },
    );
    let copy;
    const send = () => (copy = updatedTimeline(copy, timelineSince(recorder.timeline, copy && lengthOf(copy))));
    const end = 40 + seed;
    for (let tick = 0; tick <= end; tick++) {
      recorder.tick(tick);
      if (random.below(6) === 0) recorder.note(tick, { kind: 'well-lit', team: 0, x: tick, y: 0 });
      if (random.below(1 + seed) === 0) expect(send()).toEqual(recorder.timeline);
    }
    recorder.sample(end);
    expect(send()).toEqual(recorder.timeline);
  }
});

it('picks a dozen key moments, with all that happened to cores', () => {
  const wells = Array.from({ length: 80 }, (_, at) => ({
    seconds: at,
    kind: at % 4 < 2 ? 'well-lit' : 'well-lost',
    team: at % 2,
  }));
  const cores = [
    { seconds: 81, kind: 'first-hit', team: 1 },
    { seconds: 90, kind: 'core-destroyed', team: 1 },
  ];
  const picked = keyMoments([...wells, ...cores]);
  expect(picked).toHaveLength(12);
  expect([...picked.slice(0, 4), ...picked.slice(-2)]).toEqual([...wells.slice(0, 4), ...cores]);
});

it('sounds an event as it touches the listener', () => {
  const player = { settings: { teams: 2 }, seat: 2 };
  const events = [
    { type: 'well-lit', team: 0 },
    { type: 'well-lit', team: 1 },
    { type: 'well-lost', team: 0, by: 1 },
    { type: 'well-lost', team: 1, by: 0 },
    { type: 'hit', seat: 0 },
    { type: 'hit', seat: 3 },
  ];
  expect(events.map((event) => cueOfEvent(event, player)?.join())).toEqual([
    'well-lit',
    undefined,
    'well-lost,Well lost',
    'raided',
    'hit-taken,Core hit',
    'hit-given',
  ]);
  expect([0, 1, -1].map((winner) => cueOfResult({ winner }, player)[0])).toEqual(['victory', 'defeat', 'ended']);
  expect(cueOfResult({ winner: 1 }, { ...player, seat: -1 })[0]).toBe('ended');
});
