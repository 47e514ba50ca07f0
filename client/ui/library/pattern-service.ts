// The page's pattern workers.
import { useEffect, useState } from 'preact/hooks';
import type { Pattern } from '../../../shared/patterns/data/pattern.ts';
import type { Rule } from '../../../shared/rules/rule.ts';
import type { Inspection } from '../../workers/inspect.ts';
import type { PatternTasks } from '../../workers/pattern-worker.ts';
import { WorkerClient } from '../../workers/worker-calls.ts';

const spawn = (): Worker => new Worker(new URL('../../workers/pattern-worker.ts', import.meta.url), { type: 'module' });

export const patternWorker = new WorkerClient<PatternTasks>(spawn);
/** Takes the runs that may last for seconds, so that they hold up no other card, and no file. */
const longRunWorker = new WorkerClient<PatternTasks>(spawn);

interface InspectionRequest {
  readonly rule: Rule;
  /** The latest call to a worker. It settles once `answer` is set. */
  next?: Promise<unknown>;
  answer?: Inspection;
}

/** Keyed by the array of cells, so that a renamed copy of a pattern is not inspected again. */
const requests = new WeakMap<Int32Array, InspectionRequest>();

function requestInspection({ cells, width, height }: Pattern, rule: Rule): InspectionRequest {
  const earlier = requests.get(cells);
  if (earlier?.rule === rule) return earlier;
  const request: InspectionRequest = { rule };
  const ask = (worker: typeof patternWorker): void => {
    request.next = worker
      .call('inspect', { cells, width, height }, rule, worker === patternWorker)
      .catch((): Inspection => ({ summary: 'could not be run' }))
      .then((answer) => {
        if (answer.provisional) ask(longRunWorker);
        return (request.answer = answer);
      });
  };
  ask(patternWorker);
  requests.set(cells, request);
  return request;
}

/** What a pattern does under a rule. Undefined until the worker has answered, or without a rule. */
export function useInspection(pattern: Pattern, rule: Rule | undefined): Inspection | undefined {
  const [, redraw] = useState<unknown>();
  const request = rule && requestInspection(pattern, rule);
  const next = request?.next;
  useEffect(() => void next?.then(redraw), [next]);
  return request?.answer;
}
