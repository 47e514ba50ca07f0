import { expect, test } from 'vitest';
import { FrameSource } from '../../shared/diff/frame-source.ts';
import { Replica } from '../../shared/diff/replica.ts';
import { createBot, letBotsAct } from '../../shared/game/bots.ts';
import { Match } from '../../shared/game/match.ts';
import { resolveSettings } from '../../shared/game/resolve-settings.ts';
import { createSetup } from '../../shared/game/setup.ts';
import { completeStatus } from '../../shared/game/status.ts';

test.each([{}, { teams: 3, fog: 'sight' }, { topology: 'klein-x', width: 200, fog: 'off' }])(
  "a brief status and a client's view give the whole status, in Siege with %j",
  (asked) => {
    const settings = resolveSettings({ mode: 'siege', speed: 3, ...asked });
    const match = new Match(createSetup(settings, 3));
    const { layout, universe } = match;
    const bots = layout.players.map((_, seat) => createBot('hard', { settings, layout, seat, seed: seat }));
    const clients = [0, 'all'].map((viewer) => {
      const [source, replica] = [new FrameSource(universe, viewer), new Replica(universe.shape)];
      replica.apply(source.catchUp(undefined));
      return { source, replica, viewer };
    });
    let threats = 0;
    while (match.running && match.ticks < 600) {
      // A team that is out has no home.
      if (match.ticks === 400 && settings.teams > 2) match.apply(2, { type: 'resign' });
      letBotsAct(
        match,
        (seat) => bots[seat],
        (seat, command) => match.apply(seat, command),
      );
      match.tick();
      for (const { source, replica, viewer } of clients) {
        replica.apply(source.next());
        if (match.ticks % 7 > 0) continue;
        const whole = match.status(viewer);
        const view = { board: replica.board, shape: universe.shape, layout, viewer };
        expect(JSON.stringify(completeStatus(match.briefStatus(viewer), view))).toBe(JSON.stringify(whole));
        if (viewer === 0) threats += whole.threats.length;
      }
    }
    expect(threats).toBeGreaterThan(0);
  },
);
