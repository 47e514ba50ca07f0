import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../shared/base/input-error.ts';
import { OWNERSHIP_RULES } from '../../shared/engine/ownership.ts';
import { createBot } from '../../shared/game/bots.ts';
import { HeadlessMatch } from '../../shared/game/headless-match.ts';
import { MAPS, previewMap } from '../../shared/game/maps/catalogue.ts';
import { Match } from '../../shared/game/match.ts';
import { readReplay } from '../../shared/game/replay.ts';
import { resolveSettings } from '../../shared/game/resolve-settings.ts';
import { hasSecrets, MODES } from '../../shared/game/settings.ts';
import { starterPatterns } from '../../shared/game/starters.ts';
import { TOPOLOGY_KINDS } from '../../shared/rules/bounds.ts';
import { RULE_PRESETS } from '../../shared/rules/presets.ts';
import { FOG_MODES } from '../../shared/universe/fog.ts';
import { mapFile, newMatch, rowsOf } from './play.ts';

const LEFT = { x: 2, y: 2, width: 20, height: 28 };
const RIGHT = { ...LEFT, x: 34 };

describe('resolveSettings', () => {
  it('gives Siege for two on 256×128 at 15 generations a second', () => {
    const siege = { mode: 'siege', width: 256, height: 128, teams: 2, speed: 15, timeLimitSeconds: 480 };
    expect(resolveSettings(undefined)).toMatchObject({ ...siege, fog: 'explored', spectators: 'delayed' });
  });

  it('gives Sandbox one shared board without fog, and regions when there is fog', () => {
    const shared = resolveSettings({ mode: 'sandbox' });
    expect([shared.map, hasSecrets(shared)]).toEqual(['commons', false]);
    expect(resolveSettings({ mode: 'sandbox', fog: 'sight' }).map).toBe('open');
  });

  it.each([
    ['toroidal', 'torus', 'B3/S23', 2],
    ['hellmouth', 'plane', 'B3/S23', 2],
    ['klein', 'klein-x', 'B3/S23', 2],
    ['star', 'torus', '345/2/4', 2],
    ['rainbow', 'torus', 'B3/S23', 4],
  ])("fills in GollyX's %s variant", (ownership, topology, rule, teams) => {
    const settings = resolveSettings({ mode: 'population', ownership });
    expect(settings).toMatchObject({ topology, rule, teams });
    expect(hasSecrets(settings)).toBe(true);
  });

  it("takes a preset's name, and a size and topology from a suffix", () => {
    const settings = resolveSettings({ rule: 'HighLife:K100*,60' });
    expect(settings).toMatchObject({ rule: 'B36/S23', width: 100, height: 60, topology: 'klein-x' });
  });

  it.each([
    [{ ownership: 'rainbow', teams: 3 }, /needs 4 teams/],
    [{ teams: 8, playersPerTeam: 5 }, /limit of 32 players/],
    [{ teams: 1 }, /at least 2 teams/],
    [{ map: 'atlantis' }, /no map "atlantis"; choose from open/],
    [{ map: 'commons' }, /only for sandbox/],
    [{ teams: 7, width: 20 }, /7 players need a field of at least 28×4/],
    [{ rule: 'B3/S23:T0,64' }, /cannot be endless/],
    [{ rule: 'B3/S23:T5000,64' }, /settings.width/],
    [{ rule: 'B9' }, /Rule "B9"/],
    [{ speed: 61 }, /settings.speed/],
    [{ colour: 'red' }, /colour/],
    ['siege', /settings/],
    [{ map: 'uploaded' }, /needs the text of its file/],
    [{ mapFile: '{' }, /not valid JSON/],
    [{ mapFile: mapFile({ regions: [LEFT] }), teams: 2 }, /the map has 1/],
    [{ mapFile: mapFile({ regions: [LEFT, { ...LEFT, x: 12 }] }) }, /regions 1 and 2 overlap/],
  ])('refuses %j with the reason', (input, reason) => {
    expect(() => resolveSettings(input)).toThrow(InputError);
    expect(() => resolveSettings(input)).toThrow(reason);
  });

  it('either refuses, or gives settings that stay the same and that bots can play', () => {
    const asked = fc.record(
      {
        mode: fc.constantFrom(...MODES),
        map: fc.constantFrom(...MAPS.map(({ id }) => id)),
        width: fc.integer({ min: 8, max: 70 }),
        height: fc.integer({ min: 8, max: 70 }),
        teams: fc.integer({ min: 1, max: 5 }),
        playersPerTeam: fc.integer({ min: 1, max: 2 }),
        rule: fc.constantFrom(...RULE_PRESETS.map(({ name }) => name)),
        topology: fc.constantFrom(...TOPOLOGY_KINDS),
        ownership: fc.constantFrom(...OWNERSHIP_RULES),
        fog: fc.constantFrom(...FOG_MODES),
      },
      { requiredKeys: ['width', 'height'] },
    );
    // Frontier refuses nearly every board and rule, so it is also tried without them.
    const inFrontier = asked.map(({ teams, playersPerTeam, ownership, fog }) =>
      JSON.parse(JSON.stringify({ mode: 'frontier', teams, playersPerTeam, ownership, fog })),
    );
    let played = 0;
    fc.assert(
      fc.property(fc.oneof({ arbitrary: asked, weight: 5 }, inFrontier), (input) => {
        let settings;
        try {
          settings = resolveSettings({ ...input, speed: 2, buildSeconds: 2 });
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        expect(resolveSettings(settings)).toEqual(settings);
        const match = new Match({ settings, seed: 1 });
        const bots = match.layout.players.map((_, seat) =>
          createBot(settings.mode === 'frontier' ? 'paster' : 'hard', {
            settings,
            layout: match.layout,
            seat,
            seed: seat,
          }),
        );
        while (match.running && match.ticks < 70) {
          bots.forEach((bot, seat) => bot.think(match.observe(seat)).forEach((command) => match.apply(seat, command)));
          match.tick();
        }
        expect(match.status(0).mode).toBe(settings.mode);
        played++;
      }),
      { numRuns: 75 },
    );
    expect(played).toBeGreaterThan(20);
  });
});

describe('an uploaded map', () => {
  const cells = [
    [28, 3, 'W'],
    [4, 4, 'A'],
    [30, 5, 'C'],
  ];
  const file = mapFile({ regions: [LEFT, RIGHT], cells, rule: 'B36/S23', topology: 'plane' });

  it('sets the size, rule, topology, teams and cells, and loses owners that the room lacks', () => {
    const match = newMatch({ mapFile: file, width: 300 });
    const expected = { map: 'uploaded', width: 64, height: 32, teams: 2, rule: 'B36/S23', topology: 'plane' };
    expect(match.setup.settings).toMatchObject(expected);
    expect(cells.map(([x, y]) => rowsOf(match)[y][x])).toEqual(['W', 'A', 'o']);
    expect(match.layout.players[1]).toEqual({ team: 1, region: RIGHT, core: { x: 41, y: 13, width: 6, height: 6 } });
  });

  it('refuses a state that the rule lacks, but plays a replay that has one', () => {
    const start = ['oo......', ...new Array(7).fill('........')];
    const states = start.map((row) => row.replace('oo', '0103').replaceAll('.', '00'));
    const dying = JSON.stringify({ width: 8, height: 8, fogRadius: 2, regions: [], rule: '345/2/4', start, states });
    const settings = { mode: 'sandbox', mapFile: dying } as const;
    expect(() => resolveSettings({ ...settings, rule: 'Life' })).toThrow('1, 0 has state 3, but B3/S23 has only 2');

    const stored = new HeadlessMatch({ settings }).replay().replace('"rule":"345/2/4"', '"rule":"B3/S23"');
    const { setup } = readReplay(stored);
    expect([setup.settings.rule, rowsOf(new Match(setup))[0]]).toEqual(['B3/S23', 'o.......']);
  });

  it("lets team-mates share their team's region", () => {
    const { players } = newMatch({ mapFile: file, playersPerTeam: 2 }).layout;
    expect(players.map(({ region }) => region)).toEqual([LEFT, RIGHT, LEFT, RIGHT]);
  });

  it('needs no regions in Sandbox', () => {
    const { players } = newMatch({ mode: 'sandbox', mapFile: mapFile({ regions: [] }), teams: 2 }).layout;
    expect(players[1].region).toEqual({ x: 0, y: 0, width: 64, height: 32 });
  });

  it('has a blank picture for a client, which is not sent the file', () => {
    const { layout, board } = previewMap({ ...resolveSettings({ mapFile: file }), mapFile: undefined });
    expect([layout.players, board.width, board.get(28, 3)]).toEqual([[], 64, 0]);
  });
});

it('starts every mode with a full hotbar, and Siege with period 2 generators only', () => {
  for (const mode of MODES) expect(starterPatterns({ mode })).toHaveLength(9);
  const generators = starterPatterns({ mode: 'siege' }).filter(({ role }) => role === 'oscillator');
  expect(generators.map(({ period }) => period)).toEqual([2, 2, 2]);
});
