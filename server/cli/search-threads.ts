import { once } from 'node:events';
import { JobRunner, SLICE, type Job, type Report } from '../../shared/search/job.ts';
import type { CheckedSearch, SearchResult } from '../../shared/search/checked-search.ts';

/** Long enough that passing jobs about costs little, and short enough that an idle thread soon gets a share. */
const JOB_WORK = 2 * SLICE;

interface Thread {
  run(job: Job): Promise<Report>;
  close(): Promise<unknown>;
}

/** Runs a search's jobs on this thread, or on several workers. */
export class SearchThreads {
  readonly #threads: readonly Thread[];

  constructor(count: number) {
    this.#threads = count === 1 ? [thisThread()] : Array.from({ length: count }, workerThread);
  }

  /** Yields the new results of each job in turn, often none, until the search is exhausted or the caller stops. */
  async *run(search: CheckedSearch, oneAtATime: boolean): AsyncGenerator<SearchResult[]> {
    const idle = [...this.#threads];
    const done: (() => SearchResult[])[] = [];
    let wake: (() => void) | undefined;
    const start = async (thread: Thread, job: Job): Promise<void> => {
      const [outcome] = await Promise.allSettled([thread.run(oneAtATime ? { ...job, maxResults: 1 } : job)]);
      done.push(() => {
        if (outcome.status === 'rejected') throw outcome.reason;
        idle.push(thread);
        return search.settle(outcome.value);
      });
      wake?.();
    };
    while (search.status === 'searching') {
      for (let job; idle.length > 0 && (job = search.lend(JOB_WORK, idle.length));) void start(idle.pop()!, job);
      if (done.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      yield done.shift()!();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.close()));
  }
}

function thisThread(): Thread {
  const runner = new JobRunner();
  return {
    async run(job) {
      // Lets signals and a closed pipe be noticed.
      await new Promise(setImmediate);
      return runner.run(job);
    },
    close: () => Promise.resolve(),
  };
}

function workerThread(): Thread {
  // Loaded here, to spare a search on one thread the time.
  const starting = import('../rooms/threads/start-worker.ts').then(({ startWorker }) =>
    startWorker('search-worker', import.meta.url, {}),
  );
  const ask = async (job: Job): Promise<Report> => {
    const worker = await starting;
    worker.postMessage(job);
    const [report] = (await once(worker, 'message')) as [Report];
    return report;
  };
  // A search can end with a job still out, and that job's report must not be taken for the next one's.
  let last: Promise<Report> | undefined;
  return {
    run: (job) => (last = last ? last.then(() => ask(job)) : ask(job)),
    close: async () => (await starting).terminate(),
  };
}
