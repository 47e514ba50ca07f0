// How the game's terms and figures read on screen.
import { MODE_DESCRIPTIONS } from '../../shared/game/modes/descriptions.ts';
import { UPLOADED, type BotLevel, type Mode } from '../../shared/game/settings.ts';
import { CUSTOM_PRESETS } from '../../shared/rules/custom/presets.ts';
import { RULE_PRESETS } from '../../shared/rules/presets.ts';

export const BOT_NAMES: Record<BotLevel, string> = { easy: 'Easy bot', normal: 'Normal bot', hard: 'Hard bot' };

export function modeName(mode: Mode): string {
  return MODE_DESCRIPTIONS[mode].name;
}

export function ruleName(rule: string): string {
  if (rule === UPLOADED) return 'The host’s own rule';
  return [...RULE_PRESETS, ...CUSTOM_PRESETS].find((preset) => preset.rule === rule)?.name ?? rule;
}

/** 75 is "1:15". */
export function clockText(seconds: number): string {
  const whole = Math.max(0, Math.ceil(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

export function numberText(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: 2 });
}

/** Long periods differ only in their thousandths. */
export function payText(pay: number): string {
  return `+${pay.toLocaleString('en', { maximumFractionDigits: 3 })}/s`;
}

/** "1 cell", "2 cells". */
export function countText(count: number, noun: string): string {
  return `${numberText(count)} ${noun}${count === 1 ? '' : 's'}`;
}
