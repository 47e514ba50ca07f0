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
/** They wait here, and not in the worker, so that one whose card has gone can be left out. */
let longRuns: Promise<unknown> = Promise.resolve();

interface InspectionRequest {
  readonly rule: Rule;
  readonly done: Promise<Inspection>;
  answer?: Inspection;
}

/** Keyed by the array of cells, so that a renamed copy of a pattern is not inspected again. */
const requests = new WeakMap<Int32Array, InspectionRequest>();

function inspect({ cells, width, height }: Pattern, rule: Rule, isBrief: boolean): Promise<Inspection> {
  return (isBrief ? patternWorker : longRunWorker)
    .call('inspect', { cells, width, height }, rule, isBrief)
    .catch(() => ({ summary: 'could not be run' }));
}

function requestInspection(pattern: Pattern, rule: Rule): InspectionRequest {
  const earlier = requests.get(pattern.cells);
  if (earlier?.rule === rule) return earlier;
  const request: InspectionRequest = {
    rule,
    done: inspect(pattern, rule, true).then((answer) => (request.answer = answer)),
  };
  requests.set(pattern.cells, request);
  return request;
}

/** What a pattern does under a rule. Undefined until the worker has answered, or without a rule. */
export function useInspection(pattern: Pattern, rule: Rule | undefined): Inspection | undefined {
  const [, redraw] = useState<unknown>();
  const request = rule && requestInspection(pattern, rule);
  useEffect(() => {
    let isShown = true;
    void request?.done.then((brief) => {
      redraw(brief);
      if (!brief.provisional) return;
      longRuns = longRuns.then(async () => {
        if (isShown && request.answer === brief) request.answer = await inspect(pattern, request.rule, false);
        redraw(request.answer);
      });
    });
    return () => void (isShown = false);
  }, [request]);
  return request?.answer;
}
