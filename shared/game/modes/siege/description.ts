import type { Region } from '../../../grid/region.ts';
import { EDIT_COMMANDS, RESIGN_COMMAND } from '../../common/commands.ts';
import { requireOpponents } from '../../common/settings.ts';
import { TiledMaps } from '../../maps/tiled-maps.ts';
import type { CommandOf, ModeDescription } from '../mode-description.ts';
import { withThreats } from './complete-status.ts';
import { CORE_SIDE } from './tuning.ts';

export const SIEGE = {
  name: 'Siege',
  traits: {
    endsByItself: true,
    hasSecretsWithoutFog: false,
    allowsDropIn: false,
    hasBots: true,
    keepsWorkWhenEmpty: false,
    allowsRuleFiles: false,
  },
  defaults: { map: 'bastions', fog: 'explored', speed: 15, timeLimitSeconds: 480 },
  // Eight players stay in one row. In a 4×2 grid, the last two cores could be a knight's move apart, where no ship flies.
  maps: new TiledMaps({ coreIn, twoRowCounts: [4, 6] }),
  starters: ['blinker', 'lwss', 'glider', 'block', 'toad', 'beacon', 'hwss', 'eater-1', 'gosper-gun'],
  playerCommands: [...EDIT_COMMANDS, RESIGN_COMMAND],
  hostCommands: [],
  resultReasons: { cores: 'as the last team with a core', time: 'at the time limit', resigned: 'by resignation' },
  checkSettings: requireOpponents,
  completeStatus: withThreats,
} as const satisfies ModeDescription;

export type SiegeCommand = CommandOf<typeof SIEGE>;

/** Exactly in the middle, and so a cell longer on an odd side. */
function coreIn(region: Region): Region {
  const side = Math.max(1, Math.min(CORE_SIDE, Math.floor(Math.min(region.width, region.height) / 3)));
  const x = Math.floor((region.width - side) / 2);
  const y = Math.floor((region.height - side) / 2);
  return { x: region.x + x, y: region.y + y, width: region.width - 2 * x, height: region.height - 2 * y };
}
