import type { JSX } from 'preact';
import { Button } from '../kit/button.tsx';
import { chooseSound, playSound, soundChoice } from './speaker.ts';

export function MuteButton({ kind }: { kind?: 'quiet' }): JSX.Element {
  const { muted } = soundChoice.value;
  return (
    <Button
      kind={kind}
      icon={muted ? 'mute' : 'sound'}
      label="Mute the sound"
      aria-pressed={muted}
      onClick={() => chooseSound({ muted: !muted })}
    />
  );
}

export function SoundControl(): JSX.Element {
  const { volume, muted } = soundChoice.value;
  return (
    <div class="row" role="group" aria-label="Sound">
      <MuteButton />
      <input
        type="range"
        aria-label="Volume"
        min={0}
        max={100}
        step={5}
        value={muted ? 0 : Math.round(100 * volume)}
        onInput={(event) => chooseSound({ volume: event.currentTarget.valueAsNumber / 100, muted: false })}
        onChange={() => playSound('well-lit')}
      />
    </div>
  );
}
