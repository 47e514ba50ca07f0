import { InputError, quote } from '../base/input-error.ts';
import { validate } from '../base/validate.ts';
import { parseBoundedRule, type BoundedRule } from '../rules/parse.ts';
import { traitsOf } from '../rules/traits.ts';
import { checkMapStates, readMapFile, type MapFile } from '../universe/map-file.ts';
import { checkSettings } from './check-settings.ts';
import { ruleOf } from './common/board-shape.ts';
import { variantOf } from './gollyx/variants.ts';
import { SHARED_DESIGN } from './maps/designs.ts';
import { MODE_DESCRIPTIONS } from './modes/descriptions.ts';
import type { ModeDescription } from './modes/mode-description.ts';
import {
  DEFAULT_MODE,
  MAX_FOG_RADIUS,
  MAX_TEAMS,
  settingsSchema,
  UPLOADED,
  type Settings,
  type SettingsInput,
} from './settings.ts';

const inputSchema = settingsSchema.partial();

/**
 * Checks what a host asked for and fills in the rest. Resolving the result again changes nothing. A match that was
 * `played` may have left out the cells of its map whose states its rule lacks, which is now refused.
 */
export function resolveSettings(input: unknown, { played = false } = {}): Settings {
  const asked: SettingsInput = validate(inputSchema, input ?? {}, 'settings');
  const mode = asked.mode ?? DEFAULT_MODE;
  const { defaults, traits, maps }: ModeDescription = MODE_DESCRIPTIONS[mode];
  const fog = asked.fog ?? defaults.fog;
  // Fog would hide nothing on a map where every region is the whole board.
  const usualMap = defaults.map === SHARED_DESIGN.id && fog !== 'off' ? 'open' : defaults.map;
  const map = asked.map ?? (asked.mapFile === undefined ? usualMap : UPLOADED);
  const file = map === UPLOADED ? uploadedMap(asked) : undefined;

  const teams = asked.teams ?? variantOf(asked.ownership)?.teams ?? usualTeams(map, file);
  const playersPerTeam = asked.playersPerTeam ?? Math.max(1, Math.floor((file?.regions.length ?? 0) / teams));
  const ownership = asked.ownership ?? defaults.ownership?.(teams) ?? 'contact';
  const variant = variantOf(ownership);
  const uploaded = asked.rule === UPLOADED || (asked.rule === undefined && asked.ruleFile !== undefined);
  const { rule, bounds }: BoundedRule = uploaded
    ? { rule: ruleOf({ ...asked, rule: UPLOADED }) }
    : parseBoundedRule(asked.rule ?? file?.rule ?? variant?.rule ?? 'B3/S23');
  const fileRule = traitsOf(rule).file;
  if (fileRule && !traits.allowsRuleFiles) refuseRuleFile(rule.name);
  if (bounds && bounds.width * bounds.height === 0) {
    throw new InputError(`Rule ${quote(asked.rule ?? rule.name)}: a room's board cannot be endless; give both sizes.`);
  }
  if (file && !played) checkMapStates(file, rule);
  const size = maps.usualSize({ map, teams, playersPerTeam, ownership });

  const settings: Settings = {
    mode,
    map,
    ...(file && { mapFile: asked.mapFile }),
    width: file?.width ?? bounds?.width ?? asked.width ?? size.width,
    height: file?.height ?? bounds?.height ?? asked.height ?? size.height,
    teams,
    playersPerTeam,
    rule: uploaded ? UPLOADED : rule.name,
    ...(uploaded && { ruleFile: fileRule?.source }),
    topology: fileRule?.topology ?? bounds?.kind ?? asked.topology ?? file?.topology ?? variant?.topology ?? 'torus',
    ownership,
    fog,
    fogRadius: asked.fogRadius ?? Math.max(1, Math.min(file?.fogRadius ?? 12, MAX_FOG_RADIUS)),
    speed: asked.speed ?? defaults.speed,
    timeLimitSeconds: asked.timeLimitSeconds ?? defaults.timeLimitSeconds,
    buildSeconds: asked.buildSeconds ?? 60,
    cellBudget: asked.cellBudget ?? 100,
    spectators: asked.spectators ?? 'delayed',
    spectatorDelaySeconds: asked.spectatorDelaySeconds ?? 30,
    bots: asked.bots ?? 'easy',
  };
  checkSettings(settings, file);
  // A rule's suffix or a map file may have brought values that a room cannot have.
  return validate(settingsSchema, settings, 'settings');
}

function uploadedMap({ mapFile }: SettingsInput): MapFile {
  if (mapFile === undefined) throw new InputError('settings.mapFile: an uploaded map needs the text of its file.');
  return readMapFile(mapFile);
}

function usualTeams(map: string, file: MapFile | undefined): number {
  if (!file) return map === SHARED_DESIGN.id ? MAX_TEAMS : 2;
  return file.regions.length > MAX_TEAMS ? 2 : Math.max(1, file.regions.length);
}

function refuseRuleFile(ruleName: string): never {
  const modes = Object.values<ModeDescription>(MODE_DESCRIPTIONS).filter(({ traits }) => traits.allowsRuleFiles);
  throw new InputError(`settings.rule: ${quote(ruleName)} is only for ${modes.map(({ name }) => name).join(' and ')}.`);
}
