import './watch.css';
import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Moment, Timeline } from '../../../shared/game/common/timeline.ts';
import type { Settings } from '../../../shared/game/settings.ts';
import type { MapLayout, MatchEvent, Status } from '../../../shared/game/status.ts';
import type { Board } from '../../../shared/grid/board.ts';
import type { BoardView } from '../../board/board-view.ts';
import { modeUi } from '../../modes/index.ts';
import { Button } from '../kit/button.tsx';
import { TeamName, teamsOf } from '../team.tsx';
import { numberText } from '../words.ts';
import { AutoCamera } from './auto-camera.ts';
import { BoardActivity } from './board-activity.ts';
import type { ActionSpot } from './director.ts';
import { MomentList } from './moment-list.tsx';
import { leadInTo } from './moments.ts';
import { TimelineCharts } from './timeline-charts.tsx';

const CAMERA_MS = 250;
const ROOMY = matchMedia('(width >= 1100px) and (height >= 600px)');

/** A live match or a replay, for someone who only watches. */
export interface WatchedMatch {
  readonly settings: Settings;
  readonly layout: MapLayout;
  readonly view: ReadonlySignal<BoardView | undefined>;
  readonly board: () => Board | undefined;
  readonly status: ReadonlySignal<Status | undefined>;
  readonly timeline: ReadonlySignal<Timeline | undefined>;
  /** Returns a function that stops listening. */
  readonly onEvents: (listener: (events: readonly MatchEvent[]) => void) => () => void;
  /** Only a replay has these. Its timeline runs to the end from the start. */
  readonly replay?: {
    readonly seconds: number;
    readonly playing: ReadonlySignal<boolean>;
    readonly seek: (seconds: number) => void;
  };
}

function useAutoCamera({ settings, layout, view, board, status, onEvents, replay }: WatchedMatch): AutoCamera {
  const { topology: kind, width, height, mode } = settings;
  const [camera] = useState(() => new AutoCamera({ kind, width, height }, layout));
  useEffect(() => {
    const action = modeUi(mode).watching?.action;
    const activity = new BoardActivity();
    const findAction = (): readonly ActionSpot[] => {
      const [cells, now] = [board(), status.peek()];
      if (!cells || !now || now.result) return [];
      return action ? action(now, layout) : activity.look(cells);
    };
    const update = (): void => {
      const shown = view.peek();
      if (shown && !document.hidden) camera.update(shown, findAction, replay?.playing.peek() === false);
    };
    const timer = setInterval(update, CAMERA_MS);
    const stop = onEvents((events) => camera.notice(events));
    return () => {
      clearInterval(timer);
      stop();
    };
  }, [camera]);
  return camera;
}

function Figures({ settings, status }: WatchedMatch): JSX.Element | null {
  const figures = status.value && modeUi(settings.mode).watching?.figures?.(status.value, settings.teams);
  if (!figures) return null;
  return (
    <table class="side-figures small numeric" aria-label="Sides">
      <thead>
        <tr>
          <td />
          {figures.map(({ label }) => (
            <th key={label} scope="col" class="muted">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {teamsOf(settings).map((team) => (
          <tr key={team}>
            <th scope="row">
              <TeamName team={team} />
            </th>
            {figures.map(({ label, values }) => (
              <td key={label}>{values[team] === null ? '?' : numberText(values[team])}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Story({ watched, onPick }: { watched: WatchedMatch; onPick: (moment: Moment) => void }): JSX.Element {
  const { replay } = watched;
  const [timeline, status] = [watched.timeline.value, watched.status.value];
  if (!timeline) {
    return (
      <p class="muted small">{replay || !status ? 'Loading…' : 'Charts and events show in the view of everything.'}</p>
    );
  }
  const nowSeconds = replay && status && Math.round(status.tick / status.speed);
  const endSeconds = replay?.seconds ?? status?.result?.seconds;
  const moments = replay ? timeline.moments : timeline.moments.toReversed();
  return (
    <>
      <TimelineCharts timeline={timeline} endSeconds={endSeconds} nowSeconds={nowSeconds} onSeek={replay?.seek} />
      <MomentList label="Events" moments={moments} nowSeconds={nowSeconds} onPick={onPick} />
    </>
  );
}

/** Each side's figures, the charts and events so far, and the switch of the automatic camera. */
export function WatchPanel({ watched }: { watched: WatchedMatch }): JSX.Element {
  const camera = useAutoCamera(watched);
  const { watching, LiveChart } = modeUi(watched.settings.mode);
  // A mode's own live chart already has this corner.
  const [open, setOpen] = useState(ROOMY.matches && watching !== undefined && !LiveChart);

  function pick(moment: Moment): void {
    camera.turn(false);
    watched.replay?.seek(leadInTo(moment));
    watched.view.peek()?.centreOn(moment.x, moment.y);
  }

  return (
    <section class={open ? 'glass watch-panel open' : 'glass watch-panel'} aria-label="The match so far">
      <div class="row">
        <Button
          small
          kind="quiet"
          icon="camera"
          label="Automatic camera"
          aria-pressed={camera.isOn.value}
          onClick={() => camera.turn(!camera.isOn.value)}
        >
          Auto
        </Button>
        {watching && (
          <Button
            small
            kind="quiet"
            icon="chart"
            label="Charts and events"
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            Charts
          </Button>
        )}
      </div>
      <Figures {...watched} />
      {open && <Story watched={watched} onPick={pick} />}
    </section>
  );
}
