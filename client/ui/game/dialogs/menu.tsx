import './dialogs.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { commandTypesOf } from '../../../../shared/game/commands.ts';
import { SoundControl } from '../../attention/sound-control.tsx';
import { Button, FileButton } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Invite } from '../../room/invite.tsx';
import { countText, modeName, ruleName } from '../../words.ts';
import type { GameModel } from '../model/game-model.ts';
import { restartHints } from '../hints/hints.tsx';

export function Menu({ game, onLeave }: { game: GameModel; onLeave: () => void }): JSX.Element {
  const { session, seated, dialog } = game;
  const { mode, width, height } = game.match.settings;
  const { title, phase } = session.roster.value;
  const [sure, setSure] = useState(false);
  const close = (): void => void (dialog.value = undefined);
  const commands = commandTypesOf(mode);
  const resigns = commands.has('resign');
  const ending = resigns
    ? ({ text: 'Resign', type: 'resign' } as const)
    : ({ text: 'End the session', type: 'end' } as const);
  const mayEnd = phase === 'playing' && (resigns ? seated : commands.has('end') && session.mayWipe.value);

  function end(): void {
    if (!sure) return setSure(true);
    session.command({ type: ending.type });
    close();
  }

  return (
    <Dialog title={title} onClose={close}>
      <p class="muted small clip">
        {modeName(mode)} · {ruleName(game.shape.rule.name)} · {width}×{height} ·{' '}
        {countText(Math.round(session.client.latencyMs), 'millisecond')} to the server
      </p>
      <Invite session={session} />
      <SoundControl />
      <div class="fields menu-actions">
        <Button icon="help" onClick={() => (dialog.value = 'help')}>
          How to play
        </Button>
        {seated && (
          <>
            <Button
              icon="ping"
              onClick={() => {
                restartHints(mode);
                close();
              }}
            >
              Show the hints
            </Button>
            <FileButton
              icon="upload"
              onFile={(file) => {
                close();
                void game.holdFrom(file);
              }}
            >
              Open a pattern
            </FileButton>
          </>
        )}
        {mayEnd && (
          <Button kind="danger" icon="flag" onClick={end}>
            {sure ? `${ending.text}: sure?` : ending.text}
          </Button>
        )}
        <Button kind="danger" icon="leave" onClick={onLeave}>
          Leave the room
        </Button>
      </div>
    </Dialog>
  );
}
