import './replay.css';
import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { writeReplay } from '../../../shared/game/replay.ts';
import type { Board } from '../../../shared/grid/board.ts';
import type { BoardView } from '../../board/board-view.ts';
import type { BoardHooks } from '../../board/types.ts';
import { modeUi } from '../../modes/index.ts';
import { MuteButton } from '../attention/sound-control.tsx';
import { runShortcut, type Shortcut } from '../kit/keys.ts';
import { BoardScreen } from '../board-screen/board-screen.tsx';
import { Scoreboard } from '../score/scoreboard.tsx';
import { outcomeText, reasonText, ScoreTable } from '../score/result.tsx';
import { Button, FileButton } from '../kit/button.tsx';
import { Select } from '../kit/fields.tsx';
import { Icon } from '../kit/icon.tsx';
import { copyText, downloadText } from '../kit/transfer.ts';
import { Heading, Logo } from '../page.tsx';
import { linkTo, replayHash } from '../route.ts';
import { PointOfView } from '../team.tsx';
import { WatchPanel, type WatchedMatch } from '../watch/watch-panel.tsx';
import { clockText, modeName } from '../words.ts';
import type { Playback } from './playback.ts';
import { soundReplay } from './sound-replay.ts';

const RATES = [0.25, 0.5, 1, 2, 4, 8, 16].map((rate) => [rate, `${rate}×`] as const);
const READ_ONLY: BoardHooks = { send: () => Promise.resolve({ ok: false, message: 'This is a replay.' }) };

interface ReplayProps {
  playback: Playback;
  id?: string;
  onFile: (file: File) => void;
}

function shortcutsOf(playback: Playback): Shortcut[] {
  const step = (ticks: number): void => {
    playback.playing.value = false;
    playback.seek(Math.floor(playback.position.value) + ticks);
  };
  return [
    { keys: ['Space'], does: 'Pause or resume', run: () => playback.togglePlaying() },
    { keys: ['.'], does: 'Step forward', run: () => step(1) },
    { keys: [','], does: 'Step back', run: () => step(-1) },
  ];
}

function HashBadge({ playback }: { playback: Playback }): JSX.Element {
  const check = playback.hashCheck.value;
  if (check.state === 'checking') return <span class="badge numeric">Checking {Math.floor(check.share * 100)}%</span>;
  if (check.state === 'failed') return <p class="notice error">{check.message}</p>;
  const verified = check.state === 'verified';
  return (
    <span class={verified ? 'badge good' : 'badge error'} role="status">
      <Icon name={verified ? 'check' : 'warning'} /> Final hash {check.hash.toString(16).padStart(8, '0')}{' '}
      {verified ? 'verified' : 'differs from the record'}
    </span>
  );
}

function Scrubber({ playback }: { playback: Playback }): JSX.Element {
  const { ticks, setup } = playback.replay;
  const tick = Math.floor(playback.position.value);
  const time = [tick, ticks].map((count) => clockText(Math.round(count / setup.settings.speed))).join(' / ');
  const playing = playback.playing.value;
  const progress = playback.seekProgress.value;
  return (
    <div class="row">
      <Button
        kind="primary"
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Resume'}
        onClick={() => playback.togglePlaying()}
      />
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={time}
        min={0}
        max={ticks}
        value={tick}
        onInput={(event) => playback.seek(event.currentTarget.valueAsNumber)}
      />
      <span class="small numeric replay-time">
        {progress === undefined ? time : `Seeking, at ${Math.floor(progress * 100)}%`}
      </span>
      <MuteButton kind="quiet" />
    </div>
  );
}

function Controls({ playback, id, onFile }: ReplayProps): JSX.Element {
  const { replay, rate, viewer } = playback;
  const download = (): void => downloadText(`gliderfront-${id ?? 'replay'}.json`, writeReplay(replay));

  function copyMoment(storedId: string): void {
    const seconds = Math.floor(playback.position.peek() / replay.setup.settings.speed);
    void copyText(linkTo(replayHash(storedId, seconds)), `a link to ${clockText(seconds)}`);
  }

  return (
    <div class="glass stack replay-controls">
      <Scrubber playback={playback} />
      <div class="row wrap">
        <Select aria-label="Speed" value={rate.value} options={RATES} onChange={(to) => (rate.value = to)} />
        <PointOfView
          teams={replay.setup.settings.teams}
          value={viewer.value}
          onChange={(to) => playback.setViewer(to)}
        />
        <div class="grow replay-hash">
          <HashBadge playback={playback} />
        </div>
        {id && (
          <Button
            kind="quiet"
            icon="link"
            label="Copy the link"
            onClick={() => void copyText(linkTo(replayHash(id)), 'the link')}
          />
        )}
        {id && <Button kind="quiet" icon="clock" label="Copy a link to this moment" onClick={() => copyMoment(id)} />}
        <Button kind="quiet" class="replay-download" icon="download" label="Download" onClick={download} />
        <FileButton kind="quiet" class="roomy" icon="upload" label="Open another replay" onFile={onFile} />
      </div>
    </div>
  );
}

function Ending({ playback }: { playback: Playback }): JSX.Element | null {
  const result = playback.status.value?.result;
  const { settings } = playback.replay.setup;
  if (!result) return null;
  return (
    <section class="glass replay-ending">
      <h2>{outcomeText(settings, result)}</h2>
      <p class="muted small">{reasonText(settings, result)}</p>
      <div class="roomy small">
        <ScoreTable settings={settings} result={result} />
      </div>
    </section>
  );
}

export function ReplayScreen(props: ReplayProps): JSX.Element {
  const { playback } = props;
  const { player } = playback;
  const { settings } = playback.replay.setup;
  const ui = modeUi(settings.mode);
  const view = useSignal<BoardView>();

  useSignalEffect(() => {
    const viewer = playback.viewer.value;
    const { layout, universe } = player.match;
    const team = viewer === 'all' ? undefined : viewer;
    const board = (): Board => player.match.universe.view(viewer);
    view.value?.show({ shape: universe.shape, layout, seat: -1, team, board }, ui.marks);
    view.value?.frameArrived(universe.generation);
  });
  useSignalEffect(() => view.value?.setStatus(playback.status.value));
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', (event) => runShortcut(shortcutsOf(playback), event), listening);
    const stopShowing = playback.frames.on('frame', (events) => {
      view.value?.frameArrived(playback.generation.value);
      view.value?.playEvents(events);
    });
    const stop = playback.start();
    return () => {
      listening.abort();
      stopShowing();
      stop();
    };
  }, [playback, view]);
  useEffect(() => soundReplay(playback), [playback]);

  const watched: WatchedMatch = {
    settings,
    layout: player.match.layout,
    view,
    board: () => player.match.universe.view(playback.viewer.peek()),
    status: playback.status,
    timeline: playback.timeline,
    onEvents: (listener) => playback.frames.on('frame', listener),
    replay: {
      seconds: Math.round(playback.replay.ticks / settings.speed),
      playing: playback.playing,
      seek: (seconds) => playback.seekSeconds(seconds),
    },
  };
  const top = (
    <>
      <div class="glass row">
        <Heading unseen text={`${modeName(settings.mode)} replay`} />
        <a class="button quiet" href="#/" aria-label="Front page">
          <Logo /> <span class="roomy">Replay</span>
        </a>
      </div>
      <Scoreboard source={playback} settings={settings} seat={-1} />
    </>
  );
  return (
    <BoardScreen
      view={view}
      hooks={READ_ONLY}
      rule={player.match.universe.rule}
      top={top}
      dock={<Controls {...props} />}
    >
      <div class="screen-notes">
        {ui.LiveChart && <ui.LiveChart source={playback} settings={settings} />}
        <Ending playback={playback} />
        <WatchPanel watched={watched} />
      </div>
    </BoardScreen>
  );
}
