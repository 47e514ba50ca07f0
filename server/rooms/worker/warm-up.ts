import { FrameSource } from '../../../shared/diff/frame-source.ts';
import { createBot } from '../../../shared/game/bots.ts';
import { Match } from '../../../shared/game/match.ts';
import { resolveSettings } from '../../../shared/game/resolve-settings.ts';
import { MODES, modeTraitsOf } from '../../../shared/game/settings.ts';
import { createSetup } from '../../../shared/game/setup.ts';

const TICKS = 10;

/**
 * Plays the start of each mode between bots, and yields often. The first use of that code, before it is compiled, takes
 * long enough to get a default match cut off.
 */
export function* warmUp(): Generator<void> {
  for (const mode of MODES.filter((each) => modeTraitsOf({ mode: each }).hasBots)) {
    const settings = resolveSettings({ mode });
    const match = new Match(createSetup(settings, 1, 'warm-up'));
    const { layout, universe } = match;
    const bots = layout.players.map((_, seat) => createBot('hard', { settings, layout, seat, seed: seat }));
    const frames = new FrameSource(universe, 0);
    while (match.running && match.ticks < TICKS) {
      for (const [seat, bot] of bots.entries()) {
        yield;
        for (const command of bot.think(match.observe(seat))) match.apply(seat, command);
      }
      match.tick();
      frames.next();
    }
    match.save();
  }
}
