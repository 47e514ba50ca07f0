// The chart for everyone, and the host's tools for shaping the board.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_SPEED } from '../../../shared/game/settings.ts';
import type { SandboxStatus } from '../../../shared/game/modes/sandbox/status.ts';
import { SHARE_ROUNDING } from '../../../shared/rules/custom/build.ts';
import { traitsOf } from '../../../shared/rules/traits.ts';
import type { MapFile } from '../../../shared/universe/map-file.ts';
import { boardRows } from '../../../shared/universe/map-rows.ts';
import { BOARD_COLOURS } from '../../board/palette.ts';
import { Chart, TeamChart } from '../../ui/score/chart.tsx';
import { Button } from '../../ui/kit/button.tsx';
import { Field, NumberField } from '../../ui/kit/fields.tsx';
import { downloadText } from '../../ui/kit/transfer.ts';
import { numberText } from '../../ui/words.ts';
import type { GameModel } from '../../ui/game/model/game-model.ts';
import { hasStates, stateLooks } from '../../ui/state-looks.ts';
import type { SlotProps } from '../mode-ui.ts';

/** The chart leaves out a background this many times as common as any other state, which would flatten the rest. */
const DWARFING = 10;

interface SliderProps {
  label: string;
  min: number;
  max: number;
  value: number;
  /** Called when the thumb is let go, so that a drag sends one command. */
  onChange: (value: number) => void;
}

function Slider({ label, value, onChange, ...range }: SliderProps): JSX.Element {
  const [dragged, setDragged] = useState<number>();
  return (
    <Field label={`${label}: ${numberText(dragged ?? value)}`}>
      {(attributes) => (
        <input
          {...attributes}
          {...range}
          type="range"
          value={dragged ?? value}
          onInput={(event) => setDragged(event.currentTarget.valueAsNumber)}
          onChange={(event) => {
            onChange(event.currentTarget.valueAsNumber);
            setDragged(undefined);
          }}
        />
      )}
    </Field>
  );
}

function Time({ game: { session }, status }: SlotProps<SandboxStatus>): JSX.Element {
  return (
    <>
      <Slider
        label="Generations a second"
        min={1}
        max={MAX_SPEED}
        value={status.speed}
        onChange={(speed) => session.command({ type: 'speed', speed })}
      />
      {!session.mayWipe.value ? (
        <p class="muted small">You are standing in. Only the host who opened this room can rewind, fill or clear it.</p>
      ) : status.paused ? (
        <Slider
          label="Rewind to generation"
          min={status.oldestGeneration}
          max={status.generation}
          value={status.generation}
          onChange={(generation) => session.command({ type: 'rewind', generation })}
        />
      ) : (
        <p class="muted small">
          Pause to rewind through the last {status.generation - status.oldestGeneration} generations.
        </p>
      )}
    </>
  );
}

/** Rounded down, so that shares such as six sixths do not come to over 100%. */
function percentOf(share: number): number {
  return Math.floor(1e6 * (share + SHARE_ROUNDING)) / 1e4;
}

function Fill({ game }: { game: GameModel }): JSX.Element {
  const { session, shape } = game;
  const states = stateLooks(shape.rule, 0).filter(({ state }) => state > 0);
  const [percents, setPercents] = useState(() =>
    traitsOf(shape.rule)
      .fill.slice(1)
      .map((share) => percentOf(share)),
  );
  const region = game.selection.value?.region;
  const total = percents.reduce((sum, percent) => sum + percent);
  const tooMuch = total / 100 > 1 + SHARE_ROUNDING;
  const fill = (): void => session.command({ type: 'soup', shares: percents.map((percent) => percent / 100), region });
  return (
    <>
      <div class="fields fill-shares">
        {states.map(({ state, name }, index) => (
          <NumberField
            key={state}
            label={`${name}, %`}
            min={0}
            max={100}
            value={percents[index]}
            onChange={(percent = 0) => setPercents(percents.with(index, Math.max(0, percent)))}
          />
        ))}
      </div>
      {tooMuch && <p class="notice error">The shares add up to {numberText(total)}%, which is over 100%.</p>}
      <div class="row wrap">
        <Button icon="dice" disabled={tooMuch} onClick={fill}>
          {region ? 'Fill the selection' : 'Fill with soup'}
        </Button>
        <Button kind="danger" icon="trash" onClick={() => session.command({ type: 'clear' })}>
          Clear the board
        </Button>
      </div>
    </>
  );
}

/** A map made from the player's own view, so what fog hides is saved as empty. */
function saveMap({ session, match: { settings, layout } }: GameModel): void {
  const { board, roster } = session.client;
  if (!board) return;
  const { rows, states } = boardRows(board);
  const { width, height, fogRadius, rule, topology } = settings;
  const map: MapFile = {
    version: 1,
    name: roster.title,
    width,
    height,
    fogRadius,
    ...(settings.ruleFile === undefined && { rule }),
    topology,
    regions: layout.players.map(({ region }) => region),
    start: rows.map((row) => row.replaceAll('?', '.')),
    states,
  };
  downloadText('gliderfront-map.json', JSON.stringify(map, null, 1));
}

function CellChart({ game: { session, shape, match } }: { game: GameModel }): JSX.Element {
  const samples = session.history.samples.value;
  if (!hasStates(shape.rule)) return <TeamChart source={session} settings={match.settings} />;
  const [background = 0, ...others] = samples.at(-1)?.stateCounts ?? [];
  const series = stateLooks(shape.rule, 0).map(({ state, name, colour }) => ({
    name,
    // A background's own colour is too dark for a line.
    colour: state === 0 ? BOARD_COLOURS.wall : colour,
    legendOnly: state === 0 && background > DWARFING * Math.max(...others),
    valueOf: ({ stateCounts }: (typeof samples)[number]) => stateCounts?.[state] ?? 0,
  }));
  return <Chart label="Cells of each state" samples={samples} series={series} />;
}

export function WorldPanel({ game, status }: SlotProps<SandboxStatus>): JSX.Element {
  const { tool } = game.hotbar;
  const wallButton = (name: 'wall' | 'unwall', text: string): JSX.Element => (
    <Button
      icon={name === 'wall' ? 'wall' : 'erase'}
      aria-pressed={tool.value === name}
      onClick={() => (tool.value = tool.value === name ? 'pan' : name)}
    >
      {text}
    </Button>
  );
  return (
    <div class="stack">
      <CellChart game={game} />
      {game.session.isHost.value && !status.result && (
        <>
          <h3 class="eyebrow">Time</h3>
          <Time game={game} status={status} />
        </>
      )}
      {game.session.mayWipe.value && !status.result && (
        <>
          <h3 class="eyebrow">Fill</h3>
          <Fill game={game} />
          <h3 class="eyebrow">Map</h3>
          <div class="row wrap">
            {wallButton('wall', 'Draw walls')}
            {wallButton('unwall', 'Remove walls')}
          </div>
        </>
      )}
      <Button icon="download" onClick={() => saveMap(game)}>
        Save as a map
      </Button>
    </div>
  );
}
