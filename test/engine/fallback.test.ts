import { spawnSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { Simulation } from '../../shared/engine/simulation.ts';
import { LIFE } from '../../shared/rules/parse.ts';
import { Universe } from '../../shared/universe/universe.ts';

const SCRIPT = `
  import { Universe } from ${JSON.stringify(new URL('../../dist/shared/universe/universe.js', import.meta.url))};
  const universe = new Universe({ width: 256, height: 128, players: [{ team: 0, region: { x: 0, y: 0, width: 9, height: 9 } }] });
  universe.stamp(0, [1, 0, 1, 2, 0, 1, 0, 1, 1, 1, 1, 1, 1, 2, 1]);
  while (universe.generation < 30) universe.step();
  console.log(JSON.stringify({ hash: universe.hash(), simd: universe.view().planes.memory.wasm !== undefined }));
`;

function runNode(...flags) {
  return JSON.parse(spawnSync(process.execPath, [...flags, '--input-type=module', '-e', SCRIPT]).stdout.toString());
}

test('SIMD is the default, and an engine without WebAssembly gets the same result', () => {
  const usual = runNode();
  expect(usual.simd).toBe(true);
  expect(runNode('--jitless')).toEqual({ hash: usual.hash, simd: false });
});

test('a small board moves to SIMD once it has been kept busy, without losing a cell', () => {
  const simulation = new Simulation({ rule: LIFE, topology: { kind: 'torus', width: 16, height: 16 } });
  const { memory } = simulation.board.planes;
  simulation.board.fillRow(4, 4, 3, 1);
  simulation.step();
  expect(memory.wasm).toBeUndefined();
  while (simulation.generation < 200) simulation.step();
  expect(memory.wasm).toBeDefined();
  expect([simulation.population(), simulation.board.get(4, 4)]).toEqual([3, 1]);
});

test.runIf(process.platform === 'linux')(
  'with too little address space for WebAssembly, every family gets the same result',
  () => {
    const script = `
    import { Universe } from ${JSON.stringify(new URL('../../dist/shared/universe/universe.js', import.meta.url))};
    const universes = ['Life', 'R20,C0,M1,S1..90,B3..70,NC', 'forest-fire'].map((rule) => new Universe({ width: 256, height: 128, rule }));
    for (const universe of universes) {
      for (let x = 0; x < 5; x++) universe.setUnchecked(x, 3, 1);
      while (universe.generation < 3) universe.step();
    }
    console.log(JSON.stringify([universes[0].view().planes.memory.wasm !== undefined, universes.map((each) => each.hash())]));
  `;
    const [usual, limited] = ['unlimited', '6000000'].map((limit) => {
      const command = `ulimit -v ${limit}; "$0" --input-type=module -e "$1"`;
      return JSON.parse(spawnSync('sh', ['-c', command, process.execPath, script]).stdout.toString());
    });
    expect(usual[0]).toBe(true);
    expect(limited[1]).toEqual(usual[1]);
  },
);

test('a board whose WebAssembly memory cannot grow goes on without it', () => {
  const [usual, refused] = [0, 1].map(() => new Universe({ width: 1024, height: 256, kernels: 'simd' }));
  const { memory } = refused.view().planes;
  vi.spyOn(memory.wasm, 'grow').mockImplementation(() => {
    throw new RangeError('Unable to grow');
  });
  for (const universe of [usual, refused]) {
    for (let x = 0; x < 7; x++) universe.setUnchecked(x, 3, 1);
    universe.step();
    universe.save({ history: true });
    universe.step();
  }
  expect([memory.wasm, refused.hash()]).toEqual([undefined, usual.hash()]);
});
