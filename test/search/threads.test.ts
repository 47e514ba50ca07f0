import { expect, onTestFinished, test } from 'vitest';
import { SearchThreads } from '../../server/cli/search-threads.ts';
import { Search } from '../../shared/search/search.ts';

test('threads that were left in the middle of one search give the next its own answers', async () => {
  const threads = new SearchThreads(2);
  onTestFinished(() => threads.close());
  for (let round = 0; round < 3; round++) {
    const abandoned = threads.run(new Search({ width: 12, height: 12, period: 7 }), false);
    for (let job = 0; job < 5; job++) await abandoned.next();
    await abandoned.return(undefined);

    const search = new Search({ width: 5, height: 5, period: 4, skipSubperiod: false, duplicates: true });
    let results = 0;
    for await (const batch of threads.run(search, false)) results += batch.length;
    expect(results).toBe(86);
  }
});
