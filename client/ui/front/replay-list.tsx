import type { JSX } from 'preact';
import { type ReplaySummary, SHOWN_REPLAYS } from '../../../shared/protocol/lists.ts';
import { askServer, usePolled } from '../api.ts';
import { replayHash } from '../route.ts';
import { clockText, modeName } from '../words.ts';

const REFRESH_MS = 20_000;

function ageText(time: number): string {
  const minutes = Math.floor((Date.now() - time) / 60_000);
  if (minutes < 1) return 'just now';
  const words = new Intl.RelativeTimeFormat('en');
  if (minutes < 60) return words.format(-minutes, 'minute');
  return minutes < 24 * 60
    ? words.format(-Math.floor(minutes / 60), 'hour')
    : words.format(-Math.floor(minutes / 1440), 'day');
}

/** Who won is left for the replay to tell. */
function headline({ title, teams, names }: ReplaySummary): string {
  const sides = Array.from({ length: teams }, (_, team) => names.filter((name, seat) => name && seat % teams === team));
  const isDuel = teams === 2 && names.length <= 4 && sides.every((side) => side.length > 0);
  return isDuel ? sides.map((side) => side.join(' and ')).join(' against ') : title;
}

export function ReplayList(): JSX.Element | null {
  const { answer = [] } = usePolled(() => askServer<ReplaySummary[]>('replays'), REFRESH_MS);
  if (answer.length === 0) return null;
  return (
    <section class="stack room-list" aria-labelledby="recent-replays">
      <h2 id="recent-replays" class="eyebrow">
        Recent replays
      </h2>
      <ul class="stack">
        {answer.slice(0, SHOWN_REPLAYS).map((replay) => (
          <li key={replay.id} class="card row">
            <div class="grow">
              <h3 class="clip">{headline(replay)}</h3>
              <p class="muted small">
                {[modeName(replay.mode), clockText(replay.seconds), ageText(replay.finishedAt)].join(' · ')}
              </p>
            </div>
            <a class="button quiet" href={replayHash(replay.id)} aria-label={`Replay ${headline(replay)}`}>
              Replay
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}
