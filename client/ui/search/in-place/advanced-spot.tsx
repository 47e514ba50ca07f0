import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../../shared/base/input-error.ts';
import { populationOf } from '../../../../shared/patterns/data/pattern.ts';
import { parseSearchConfig } from '../../../../shared/search/config-schema.ts';
import { boxOfSpot, smallestAddedPhase } from '../../../../shared/search/in-place/spot-box.ts';
import type { Spot } from '../../../../shared/search/in-place/spot.ts';
import { Button } from '../../kit/button.tsx';
import type { PanelProps } from '../../library/pattern-card.tsx';
import { AdvancedForm } from '../advanced/advanced-view.tsx';
import { formOf } from '../advanced/box-form.ts';
import type { BoxSearch } from '../advanced/box-search.ts';
import type { SearchRunner } from '../runner/search-runner.ts';
import type { InPlaceModel } from './in-place-model.ts';
import { TaskSummary } from './task-card.tsx';
import type { Task } from './task.ts';

interface SpotProps extends PanelProps {
  runner: SearchRunner<BoxSearch>;
  model: InPlaceModel;
  task: Task;
  spot: Spot;
}

/** The advanced view with its box fixed on an area of the board. Its results become the area's offers. */
export function AdvancedSpot({ model, task, spot, ...rest }: SpotProps): JSX.Element {
  // The box stays as it was opened, so that the form's cells keep their places.
  const [box] = useState(() => {
    try {
      return boxOfSpot(spot);
    } catch (error) {
      return messageOf(error);
    }
  });
  const [form, setForm] = useState(() => {
    const { width, height } = typeof box === 'string' ? { width: 1, height: 1 } : box;
    return formOf(parseSearchConfig({ width, height, period: 3, choose: 'dead' }));
  });
  if (typeof box === 'string') return <p class="notice warning">{box}</p>;

  function offer(generations: readonly Uint8Array[]): void {
    if (typeof box === 'string') return;
    const phase = smallestAddedPhase(box, generations);
    model.addFinds(task.id, [{ ...phase, period: generations.length, population: populationOf(phase.pattern) }]);
  }

  return (
    <>
      <TaskSummary model={model} task={task}>
        <Button
          small
          kind="quiet"
          icon="close"
          label="Leave this area"
          onClick={() => (model.panelView.value = undefined)}
        />
      </TaskSummary>
      <AdvancedForm {...rest} form={form} setForm={setForm} place={{ box, name: task.title, onResult: offer }} />
    </>
  );
}
