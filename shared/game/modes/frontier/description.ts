import * as z from 'zod';
import { LIFE } from '../../../rules/parse.ts';
import { EDIT_COMMANDS, RESIGN_COMMAND } from '../../common/commands.ts';
import { MAX_PLAYERS, refuseSetting, requireOpponents, type CommonSettings } from '../../common/settings.ts';
import type { CommandOf, ModeDescription } from '../mode-description.ts';
import { FRONTIER_MAPS } from './map.ts';
import { MAX_ENERGY } from './tuning.ts';

/** Gives some of the player's energy to the team-mate in the seat `to`. */
const GIVE_COMMAND = z.strictObject({
  type: z.literal('give'),
  to: z.int().min(0).lt(MAX_PLAYERS),
  energy: z.int().min(1).max(MAX_ENERGY),
});

export const FRONTIER = {
  name: 'Frontier',
  traits: {
    endsByItself: true,
    hasSecretsWithoutFog: false,
    allowsDropIn: false,
    hasBots: true,
    keepsWorkWhenEmpty: false,
    allowsRuleFiles: false,
  },
  defaults: { map: 'wells', fog: 'explored', speed: 15, timeLimitSeconds: 600 },
  maps: FRONTIER_MAPS,
  starters: ['blinker', 'lwss', 'block', 'glider', 'hwss', 'mwss', 'eater-1', 'toad', 'beehive'],
  playerCommands: [...EDIT_COMMANDS, RESIGN_COMMAND, GIVE_COMMAND],
  hostCommands: [],
  resultReasons: { cores: 'as the last team with a core', time: 'at the time limit', resigned: 'by resignation' },
  checkSettings,
} as const satisfies ModeDescription;

export type FrontierCommand = CommandOf<typeof FRONTIER>;

function checkSettings(settings: CommonSettings): void {
  requireOpponents(settings);
  if (settings.rule !== LIFE.name) refuseSetting('rule', `Frontier's wells are made for Life, ${LIFE.name}`);
}
