// The sizes that this server allows a room's board and stamps.
import { formatCount, InputError } from '../../../shared/base/input-error.ts';
import { ruleOf } from '../../../shared/game/common/board-shape.ts';
import { readStamp } from '../../../shared/game/common/edits.ts';
import { resolveSettings } from '../../../shared/game/resolve-settings.ts';
import { UPLOADED, type Settings, type SettingsInput } from '../../../shared/game/settings.ts';
import { readRuleFile } from '../../../shared/rules/custom/read.ts';
import { traitsOf } from '../../../shared/rules/traits.ts';
import type { RoomLimits } from './room-limits.ts';

export interface CheckedSettings {
  readonly settings: Settings;
  /** What a cell costs, with two teams in Life as 1. Working it out means reading the rule, which may be an upload. */
  readonly cellCost: number;
}

/** Complete settings from a host's input, if the board is within the limit. */
export function checkSettingsInput(input: unknown, boardCells: number): CheckedSettings {
  const settings = resolveSettings(withRuleAsJson(input));
  const { width, height } = settings;
  if (width * height > boardCells) {
    throw new InputError(
      `A ${width}×${height} board has ${formatCount(width * height)} cells; this server's limit is ${formatCount(boardCells)}.`,
    );
  }
  return { settings, cellCost: cellCostOf(settings) };
}

/** Each team has a plane, and under fog a view of its own too. */
export function cellCostOf(settings: Settings): number {
  return traitsOf(ruleOf(settings)).cost * Math.max(1, settings.teams / (settings.fog === 'off' ? 4 : 2));
}

/** Settings hold a rule file as JSON, so that clients need no YAML parser. */
function withRuleAsJson(input: unknown): unknown {
  const asked = (input ?? {}) as SettingsInput;
  if (typeof asked.ruleFile !== 'string' || (asked.rule ?? UPLOADED) !== UPLOADED) return input;
  return { ...asked, ruleFile: readRuleFile(asked.ruleFile).source };
}

export function checkPatternSize(rle: string, limits: Pick<RoomLimits, 'patternCells'>): void {
  readStamp(rle, limits.patternCells);
}
