import { teamOfSeat } from '../../../shared/game/settings.ts';
import { cueOfEvent, cueOfResult } from '../attention/cues.ts';
import { playSound } from '../attention/speaker.ts';
import type { Playback } from './playback.ts';

/** Any faster, the sounds would run together. */
const MAX_RATE = 4;

/** Sounds a replay as the chosen side heard it, until the function that it returns is called. What a seek skips is silent. */
export function soundReplay({ replay, player, frames, viewer, rate, status }: Playback): () => void {
  const { settings } = replay.setup;
  const stamps = replay.log.filter(([, , { type }]) => type === 'stamp');
  let lastTick = 0;
  return frames.on('frame', (events) => {
    const [from, to] = [lastTick, (lastTick = player.match.ticks)];
    if (rate.peek() > MAX_RATE || to <= from || to - from > player.match.speed * rate.peek()) return;
    const side = viewer.peek();
    // A team's first seat has the team's number.
    const listener = { settings, seat: side === 'all' ? -1 : side };
    const isHeard = (seat: number): boolean => side === 'all' || teamOfSeat(settings, seat) === side;
    if (stamps.some(([tick, seat]) => tick > from && tick <= to && isHeard(seat))) playSound('placed');
    for (const cue of events.map((event) => cueOfEvent(event, listener))) if (cue) playSound(cue[0]);
    const result = status.peek()?.result;
    if (result) playSound(cueOfResult(result, listener)[0]);
  });
}
