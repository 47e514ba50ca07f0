import type { JSX } from 'preact';
import type { SandboxStatus } from '../../../shared/game/modes/sandbox/status.ts';
import type { GameModel } from '../../ui/game/model/game-model.ts';
import { Button } from '../../ui/kit/button.tsx';
import type { Shortcut } from '../../ui/kit/keys.ts';
import type { SlotProps } from '../mode-ui.ts';

/** The host's pause, step and step back. */
export function TimeControls({ game: { session }, status }: SlotProps<SandboxStatus>): JSX.Element | null {
  if (!session.isHost.value || status.result) return null;
  const { paused, generation, oldestGeneration } = status;
  return (
    <div class="tools" role="group" aria-label="Time">
      <Button
        kind="quiet"
        icon="back"
        label="Step back"
        disabled={generation <= oldestGeneration || !session.mayWipe.value}
        onClick={() => session.command({ type: 'rewind', generation: session.client.generation - 1 })}
      />
      <Button
        kind={paused ? 'primary' : undefined}
        icon={paused ? 'play' : 'pause'}
        label={paused ? 'Resume' : 'Pause'}
        onClick={() => session.command({ type: 'pause', paused: !paused })}
      />
      <Button kind="quiet" icon="step" label="Step forward" onClick={() => session.command({ type: 'step' })} />
    </div>
  );
}

export function sandboxShortcuts({ session, seated }: GameModel, status: SandboxStatus | undefined): Shortcut[] {
  const back = (): void => session.command({ type: 'rewind', generation: Math.max(0, session.client.generation - 1) });
  const forHost: Shortcut[] = [
    {
      keys: ['Space'],
      does: 'Pause or resume',
      run: () => session.command({ type: 'pause', paused: !status?.paused }),
    },
    { keys: ['.'], does: 'Step forward', run: () => session.command({ type: 'step' }) },
    { keys: [','], does: 'Step back', run: back },
  ];
  const undo = { keys: ['Ctrl+Z'], does: 'Undo', run: () => session.command({ type: 'undo' }) };
  return [...(seated ? [undo] : []), ...(session.isHost.value ? forHost : [])];
}
