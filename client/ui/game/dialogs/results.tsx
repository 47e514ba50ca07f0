import './dialogs.css';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { BOT_LEVELS, teamOfSeat, UPLOADED } from '../../../../shared/game/settings.ts';
import type { Result } from '../../../../shared/game/status.ts';
import { modeUi } from '../../../modes/index.ts';
import { outcomeText, reasonText, ScoreTable } from '../../score/result.tsx';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Icon } from '../../kit/icon.tsx';
import { copyText } from '../../kit/transfer.ts';
import { lazy } from '../../lazy.tsx';
import { wishFor } from '../../queue/queue-model.ts';
import { StartButton } from '../../room/start-button.tsx';
import { findHash, linkTo, navigate, replayHash } from '../../route.ts';
import { teamStyle } from '../../team.tsx';
import type { GameModel } from '../model/game-model.ts';

const ResultCharts = lazy(async () => (await import('../../watch/result-charts.tsx')).ResultCharts);

interface ResultsProps {
  game: GameModel;
  result: Result;
  onLeave: () => void;
}

/** For someone who has beaten the bots alone: the same match against the next level. */
function HarderMatch({ game: { session, match } }: { game: GameModel }): JSX.Element | null {
  const { bots, members, private: isPrivate } = session.roster.value;
  const level = BOT_LEVELS.at(1 + BOT_LEVELS.findLastIndex((other) => bots.includes(other)));
  const uploaded = match.settings.map === UPLOADED || match.settings.rule === UPLOADED;
  if (!level || uploaded || members.length > 1 || !bots.some(Boolean) || session.roster.value.hostId === '')
    return null;

  return (
    <StartButton icon="bot" options={{ settings: { ...match.settings, bots: level }, private: isPrivate }}>
      Take on the {level} bot
    </StartButton>
  );
}

export function Results({ game, result, onLeave }: ResultsProps): JSX.Element {
  const { session, match, seated } = game;
  const { settings } = match;
  const { delaysMs, Chart } = modeUi(settings.mode).result;
  const delay = delaysMs?.[result.reason] ?? 0;
  const [open, setOpen] = useState(delay === 0);
  useEffect(() => {
    const timer = open ? undefined : setTimeout(() => setOpen(true), delay);
    return () => clearTimeout(timer);
  }, []);
  const { replayId, hostId } = session.roster.value;
  const timeline = session.timeline.value;
  const won = result.winner === teamOfSeat(settings, match.seat);
  const title = seated && result.winner >= 0 ? (won ? 'Victory' : 'Defeat') : outcomeText(settings, result);

  if (!open) {
    return (
      <Button kind="primary" class="show-results" icon="flag" onClick={() => setOpen(true)}>
        Show the results
      </Button>
    );
  }
  return (
    <div class="results" style={teamStyle(result.winner)}>
      <Dialog title={title} wide={timeline !== undefined} onClose={() => setOpen(false)}>
        <p class="muted">{reasonText(settings, result)}</p>
        <div class="result-figures">
          {timeline && <ResultCharts timeline={timeline} seconds={result.seconds} replayId={replayId} />}
          {!timeline && Chart && <Chart source={session} settings={settings} />}
          <ScoreTable settings={settings} result={result} />
        </div>
        {replayId && (
          <div class="row wrap">
            <a class="button grow" href={replayHash(replayId)} target="_blank">
              <Icon name="eye" /> Watch the replay
            </a>
            <Button icon="link" onClick={() => void copyText(linkTo(replayHash(replayId)), 'the link to the replay')}>
              Copy its link
            </Button>
          </div>
        )}
        {seated && won && <HarderMatch game={game} />}
        <div class="row">
          {session.mayWipe.value ? (
            <Button kind="primary" class="grow" icon="rotate" onClick={() => session.client.send('rematch')}>
              Rematch
            </Button>
          ) : hostId === '' ? (
            <Button
              kind="primary"
              class="grow"
              icon="search"
              onClick={() => navigate(findHash(wishFor(session.client.roomId) ?? { teamSize: 1 }))}
            >
              {seated ? 'Find another match' : 'Find a match'}
            </Button>
          ) : (
            <p class="grow muted small">Stay for a rematch, if the host starts one.</p>
          )}
          <Button icon="leave" onClick={onLeave}>
            Leave
          </Button>
        </div>
      </Dialog>
    </div>
  );
}
