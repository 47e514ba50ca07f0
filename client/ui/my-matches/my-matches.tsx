import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from '../kit/button.tsx';
import { replayHash } from '../route.ts';
import { clockText, modeName } from '../words.ts';
import { lookUpResult } from './look-up-result.ts';
import { hasResult, playedMatchesOf, type PlayedMatch } from './matches-format.ts';
import { keepMatch, playedMatches } from './matches-store.ts';

const SHOWN_AT_FIRST = 3;
const OUTCOMES = {
  won: ['Won', 'badge good'],
  lost: ['Lost', 'badge error'],
  drawn: ['Draw', 'badge'],
  left: ['Left', 'badge'],
  abandoned: ['Left', 'badge'],
} as const;

function MatchRow({ listed }: { listed: PlayedMatch }): JSX.Element {
  const [match, setMatch] = useState(listed);
  useEffect(() => {
    if (listed.outcome !== 'left') return;
    void lookUpResult(listed).then((settled) => {
      if (!settled) return;
      keepMatch(settled);
      setMatch(settled);
    });
  }, []);
  const { replayId, endedAt, mode, outcome, seconds, opponents } = match;
  const [word, look] = OUTCOMES[outcome];
  const when = new Date(endedAt).toLocaleDateString('en', { month: 'short', day: 'numeric' });
  const title = opponents.length > 0 ? `Against ${opponents.join(', ')}` : modeName(mode);
  return (
    <li class="card row">
      <span class={look}>{word}</span>
      <div class="grow">
        <h3 class="clip">{title}</h3>
        <p class="muted small clip numeric">{[modeName(mode), clockText(seconds), when].join(' · ')}</p>
      </div>
      {hasResult(match) && (
        <a class="button quiet" href={replayHash(replayId)} aria-label={`Replay: ${title}, ${when}`}>
          Replay
        </a>
      )}
    </li>
  );
}

/** The matches that this browser has played. Nothing, if there are none. */
export function MyMatches(): JSX.Element | null {
  const [matches, setMatches] = useState(() => playedMatchesOf(playedMatches.read()));
  const [showsAll, setShowsAll] = useState(false);
  if (matches.length === 0) return null;

  function clear(): void {
    playedMatches.write(undefined);
    setMatches([]);
  }

  return (
    <section class="stack" aria-labelledby="my-matches">
      <h2 id="my-matches" class="eyebrow">
        My matches
      </h2>
      <ul class="stack">
        {matches.slice(0, showsAll ? undefined : SHOWN_AT_FIRST).map((match) => (
          <MatchRow key={match.replayId} listed={match} />
        ))}
      </ul>
      {matches.length > SHOWN_AT_FIRST && (
        <div class="row">
          <Button kind="quiet" small aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show all ${matches.length}`}
          </Button>
          {showsAll && (
            <Button kind="quiet" small icon="trash" onClick={clear}>
              Clear the list
            </Button>
          )}
        </div>
      )}
    </section>
  );
}
