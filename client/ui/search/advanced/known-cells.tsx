import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../../shared/base/input-error.ts';
import { adaptToRule } from '../../../../shared/patterns/data/adapt.ts';
import type { Pattern } from '../../../../shared/patterns/data/pattern.ts';
import type { SpotBox } from '../../../../shared/search/in-place/spot-box.ts';
import { UNKNOWN } from '../../../../shared/search/search.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Segments, SelectField, type Options } from '../../kit/fields.tsx';
import type { PanelProps } from '../../library/pattern-card.tsx';
import { PatternSource } from '../../library/pattern-source.tsx';
import type { FormProps } from './box-fields.tsx';
import { cellsInUse, paintCells, TARGET, withPattern } from './box-form.ts';
import { CellEditor } from './cell-editor.tsx';
import { DONT_CARE, HELD_DEAD } from '../results/cell-picture.tsx';
import { GenerationStepper } from './generation-stepper.tsx';

const MAX_GRID_SIDE = 200;
const BRUSHES: Options<number> = [
  [1, 'Alive'],
  [0, 'Dead'],
  [DONT_CARE, "Don't care"],
  [UNKNOWN, 'Unknown'],
];

/** The grid of cells that the search must respect, one generation at a time. */
export function KnownCells({
  form,
  onChange,
  rule,
  context,
  box,
}: FormProps & PanelProps & { box?: SpotBox }): JSX.Element {
  const { width = 0, height = 0, period = 1, predecessor } = form;
  const [page, setPage] = useState(0);
  const [brush, setBrush] = useState(1);
  const [loading, setLoading] = useState(false);
  const [problem, setProblem] = useState<string>();
  if (
    ![width, height, period].every((size) => Number.isInteger(size) && size > 0) ||
    Math.max(width, height) > MAX_GRID_SIDE
  ) {
    return <p class="muted small">The grid needs a period, and a box of 1 to {MAX_GRID_SIDE} cells a side.</p>;
  }

  // A predecessor search opens on its target.
  const pages = period + (predecessor ? 1 : 0);
  const t = (page % pages) - (predecessor ? 1 : 0);
  const states = new Int16Array(width * height).fill(t === TARGET ? 0 : UNKNOWN);
  const here = cellsInUse(form).filter((cell) => cell.t === t);
  for (const { x, y, state } of here) states[y * width + x] = state === 'any' ? DONT_CARE : state;
  for (const { x, y, state, held } of box?.given ?? []) states[y * width + x] = held && state === 0 ? HELD_DEAD : state;
  const dyingStates: Options<number> = Array.from({ length: rule.states - 2 }, (_, at) => [at + 2, `State ${at + 2}`]);

  function load(pattern: Pattern | undefined): void {
    if (!pattern) return;
    try {
      const adapted = adaptToRule(pattern, rule);
      if (adapted.refusal) return setProblem(adapted.refusal);
      onChange(withPattern(form, adapted.pattern, t, MAX_GRID_SIDE));
      setLoading(false);
      if (adapted.warning) context.notify(adapted.warning, 'warning');
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <div class="search-known stack">
      <Segments
        label="Brush"
        value={Math.min(brush, 2)}
        options={dyingStates.length > 0 ? [...BRUSHES, [2, 'Dying']] : BRUSHES}
        onChange={setBrush}
      />
      {brush > 1 && dyingStates.length > 1 && (
        <SelectField label="Dying state" value={brush} options={dyingStates} onChange={setBrush} />
      )}
      <GenerationStepper
        label={t === TARGET ? `Target (generation ${period})` : `Generation ${t}`}
        value={page % pages}
        count={pages}
        onChange={setPage}
      />
      <CellEditor
        {...{ width, height, states, brush }}
        onPaint={(points, ink) => {
          const state = ink === DONT_CARE ? 'any' : ink === UNKNOWN ? undefined : ink;
          onChange({ cells: paintCells(form.cells, points, t, state) });
        }}
      />
      <div class="row">
        <Button
          small
          class="grow"
          icon="paste"
          onClick={() => {
            setProblem(undefined);
            setLoading(true);
          }}
        >
          Load a pattern
        </Button>
        <Button
          small
          disabled={here.length === 0}
          onClick={() => onChange({ cells: form.cells.filter((cell) => cell.t !== t) })}
        >
          Clear
        </Button>
        <Button small disabled={form.cells.length === 0} onClick={() => onChange({ cells: [] })}>
          Clear all
        </Button>
      </div>
      <p class="muted small">
        {t === TARGET
          ? "The target is dead except where you draw. A don't-care cell (×) may end up as anything."
          : "The search fills in the grey cells. A don't-care cell (×) need not follow the rule."}
      </p>
      {loading && (
        <Dialog title="Load a pattern into the grid" onClose={() => setLoading(false)}>
          <PatternSource onPattern={load} />
          {problem && (
            <p class="notice error" role="alert">
              {problem}
            </p>
          )}
        </Dialog>
      )}
    </div>
  );
}
