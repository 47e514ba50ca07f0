// What the families of rule files share: every state but 0 is live, and the file has worked out much of the rest.
import type { FileRule } from '../rule.ts';
import type { RuleTraits } from './family.ts';

type OwnTraits = 'hexagonal' | 'touching' | 'symmetries' | 'meanFieldModel';

export function fileTraits(rule: FileRule): Omit<RuleTraits, OwnTraits> {
  const { range, cost, stateNames, fill, endless } = rule;
  return {
    inWords: 'comes from a rule file',
    range,
    cost,
    allLive: true,
    stateNames,
    fill,
    endless,
    // A file in which empty space comes alive is not endless.
    bornFromNothing: false,
    backgrounds: [0],
    // A file may depend on chance or on the whole board, and what is drawn under one is mostly wires, which stay put.
    followsEdits: false,
    blockRule: undefined,
    file: rule,
  };
}
