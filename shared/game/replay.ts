// A replay is a match's setup and its accepted commands, as JSON.
import * as z from 'zod';
import { formatCount, InputError } from '../base/input-error.ts';
import { parseJson } from '../base/json.ts';
import { scanJson } from '../base/json-scan.ts';
import { decodeCharacters } from '../base/text.ts';
import { validate } from '../base/validate.ts';
import { commandSchema, NO_SEAT, type LogEntry } from './commands.ts';
import { resolveSettings } from './resolve-settings.ts';
import { MAX_PLAYERS, MAX_TEAMS } from './settings.ts';
import { setupSchema, type MatchSetup } from './setup.ts';
import { RESULT_REASONS, type Result } from './status.ts';

/** Version 2 added the setup's `rulesVersion` and `secret`, without which an older program would play another match. */
export const REPLAY_VERSION = 2;
export const MAX_REPLAY_BYTES = 40 * 2 ** 20;
/** Over a week at the top speed. */
const MAX_REPLAY_TICKS = 50_000_000;
/** A server stores a log of at most 16 MiB, which has room for about 800,000. */
const MAX_LOG_ENTRIES = 1_000_000;
/** In one entry of the log, and in all that is not the log. The longest stroke has 8,192. */
const MAX_JSON_VALUES = 20_000;

export interface Replay {
  readonly version: 1 | typeof REPLAY_VERSION;
  readonly setup: MatchSetup;
  /** By seat. */
  readonly names: readonly string[];
  readonly log: readonly LogEntry[];
  /** The match's length, and its hash at the end. */
  readonly ticks: number;
  readonly hash: number;
  readonly result?: Result;
}

const tick = z.int().min(0).max(MAX_REPLAY_TICKS);
const byTeam = z.array(z.number()).max(MAX_TEAMS);
const resultSchema = z.object({
  winner: z.int().min(-1).lt(MAX_TEAMS),
  reason: z.enum(RESULT_REASONS),
  seconds: z.number().min(0),
  scores: byTeam,
  statistics: z.array(z.object({ label: z.string().max(100), values: byTeam })).max(20),
});
const outlineSchema = z.object({
  version: z.literal([1, REPLAY_VERSION], `this program reads replays of version 1 and ${REPLAY_VERSION}`),
  setup: setupSchema,
  names: z.array(z.string().max(100)).max(MAX_PLAYERS),
  log: z.array(z.unknown()),
  ticks: tick,
  hash: z.int(),
  result: resultSchema.optional(),
});
const entrySchema = z.tuple([tick, z.int().min(NO_SEAT).lt(MAX_PLAYERS), commandSchema]);

export function writeReplay({ version, setup, names, ticks, hash, result, log }: Replay): string {
  return JSON.stringify({ version, setup, names, ticks, hash, result, log });
}

/** Checks the form of a replay, without playing it. Throws an InputError that names any fault. */
export function readReplay(input: string | Uint8Array): Replay {
  checkReplaySize(input.length);
  const { rest, entries } = splitLog(decodeCharacters(input));
  const outline = validate(outlineSchema, parseJson(rest, 'The replay', MAX_JSON_VALUES), 'replay');
  let latest = 0;
  // Entries are parsed one by one, so that a long bad log is refused at its first fault, before it fills the memory.
  const log = Array.from({ length: outline.log.length || entries.length }, (_, index) => {
    const item =
      outline.log.length > 0 ? outline.log[index] : parseJson(entries[index], `replay.log[${index}]`, MAX_JSON_VALUES);
    const entry = validate(entrySchema, item, `replay.log[${index}]`);
    if (entry[0] < latest || entry[0] > outline.ticks) {
      throw new InputError(`replay.log[${index}]: tick ${entry[0]} is not between ${latest} and ${outline.ticks}.`);
    }
    [latest] = entry;
    return entry;
  });
  return {
    ...outline,
    setup: { ...outline.setup, settings: resolveSettings(outline.setup.settings, { played: true }) },
    log,
  };
}

export function checkReplaySize(bytes: number): void {
  if (bytes > MAX_REPLAY_BYTES)
    throw new InputError(`The replay is over the limit of ${MAX_REPLAY_BYTES / 2 ** 20} MiB.`);
}

/** The text of each entry of the log, and the replay's text with an empty log. */
function splitLog(text: string): { rest: string; entries: string[] } {
  const entries: string[] = [];
  let [depth, memberStart, logStart, entryStart, logEnd] = [0, 0, -1, -1, text.length];
  scanJson(text, (mark, at) => {
    const opens = mark === '[' || mark === '{';
    if (logStart < 0) {
      if (depth === 1 && mark === '[' && /^\s*"log"\s*:\s*$/.test(text.slice(memberStart, at)))
        logStart = entryStart = at + 1;
      memberStart = at + 1;
    } else if (depth === 2 && !opens) {
      const entry = text.slice(entryStart, at);
      const isLast = mark !== ',';
      if ((!isLast || entry.trim() !== '') && entries.push(entry) > MAX_LOG_ENTRIES) {
        throw new InputError(`The replay's log is over the limit of ${formatCount(MAX_LOG_ENTRIES)} commands.`);
      }
      entryStart = at + 1;
      if (isLast) logEnd = at;
      return isLast;
    }
    if (mark !== ',') depth += opens ? 1 : -1;
    return false;
  });
  return { rest: logStart < 0 ? text : text.slice(0, logStart) + text.slice(logEnd), entries };
}
