// Loaded into a server with --import, to give its matches faults that no real setting is known to cause.
import threads, { isMainThread } from 'node:worker_threads';

const spin = (ms) => {
  for (const until = performance.now() + ms; performance.now() < until;);
};

/** By the `y` of a stamp at x = 8000. */
const ON_COMMAND = [
  () => spin(Infinity),
  () => {
    throw new Error('A planted fault.');
  },
  () => {
    for (const kept = []; ;) kept.push(new Array(10_000).fill(0.5));
  },
  () => process.exit(1),
  () => spin(600),
];

/** By the width of the board, from tick 20 on. */
const ON_TICK = { 136: ON_COMMAND[1], 144: () => process.kill(process.pid, 'SIGKILL'), 152: () => spin(25) };

if (isMainThread) {
  // A bundle's classes are out of reach, so match threads run the modules that it was made from.
  threads.Worker = class extends threads.Worker {
    constructor(program, options) {
      super(new URL(program.href.replace(/worker\/main\.cjs$/, 'worker/main.js')), options);
    }
  };
} else if (threads.workerData.activity) {
  const { Match } = await import('../../dist/shared/game/match.js');
  const { apply, tick } = Object.getOwnPropertyDescriptors(Match.prototype);
  Match.prototype.apply = function (seat, command) {
    if (command.x === 8000) ON_COMMAND[command.y]();
    return apply.value.call(this, seat, command);
  };
  Match.prototype.tick = function () {
    if (this.ticks >= 20) ON_TICK[this.universe.width]?.();
    tick.value.call(this);
  };
}
