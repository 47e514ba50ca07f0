const jobs = new Set<() => void>();
let timer: NodeJS.Timeout | undefined;

/** Returns a function that stops the calls. All share one timer, since waking for each room would cost more than its job. */
export function everySecond(job: () => void): () => void {
  jobs.add(job);
  timer ??= setInterval(() => {
    for (const each of jobs) each();
  }, 1000);
  return () => {
    jobs.delete(job);
    if (jobs.size > 0) return;
    clearInterval(timer);
    timer = undefined;
  };
}
