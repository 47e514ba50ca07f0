// Each of our decoders, with valid inputs to damage. `read` may throw InputError and nothing else.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { decodeMessage } from '../../server/rooms/transport/message-codec.ts';
import { InputError } from '../../shared/base/input-error.ts';
import { FrameSource } from '../../shared/diff/frame-source.ts';
import { SHORT_VERSION } from '../../shared/diff/frame.ts';
import { Replica } from '../../shared/diff/replica.ts';
import { Simulation } from '../../shared/engine/simulation.ts';
import { Match } from '../../shared/game/match.ts';
import { ReplayPlayer } from '../../shared/game/replay-player.ts';
import { readReplay, REPLAY_VERSION, writeReplay } from '../../shared/game/replay.ts';
import { resolveSettings } from '../../shared/game/resolve-settings.ts';
import { MODES } from '../../shared/game/settings.ts';
import { createSetup } from '../../shared/game/setup.ts';
import { ByteWriter } from '../../shared/grid/bytes.ts';
import { libraryPattern } from '../../shared/patterns/library.ts';
import { readPattern } from '../../shared/patterns/formats/read.ts';
import { PATTERN_FORMATS, writePattern } from '../../shared/patterns/formats/write.ts';
import { parseClientMessage } from '../../shared/protocol/client-messages.ts';
import { CUSTOM_PRESETS, findCustomPreset } from '../../shared/rules/custom/presets.ts';
import { readRuleFile } from '../../shared/rules/custom/read.ts';
import { parseBoundedRule } from '../../shared/rules/parse.ts';
import { RULE_PRESETS } from '../../shared/rules/presets.ts';
import { readMapFile, universeFromMap } from '../../shared/universe/map-file.ts';
import { SAMPLE_COMMANDS, SAMPLE_MESSAGES } from './samples.ts';

// Frontier's board has one size.
const sizeFor = ({ mode }) => (mode === 'frontier' ? {} : { width: 96, height: 64 });
const newMatch = (input) => new Match(createSetup(resolveSettings({ ...sizeFor(input), ...input }), 1));

const OPEN_BRACE = 0x7b;

/** Damage to MessagePack seldom gets past its decoder. Damage to JSON's numbers reaches the match. */
function commandFromJson(bytes) {
  try {
    return { type: 'command', body: { id: 0, command: JSON.parse(bytes.toString()) } };
  } catch {
    throw new InputError('Not JSON');
  }
}

function commands() {
  const matches = MODES.map((mode) => newMatch({ mode }));
  const read = (bytes) => {
    const { type, body } = bytes[0] === OPEN_BRACE ? commandFromJson(bytes) : decodeMessage(bytes);
    const message = parseClientMessage(type, body);
    if (message.type === 'configure') resolveSettings(message.body.settings ?? {});
    if (message.type !== 'command') return;
    for (const [index, match] of matches.entries()) {
      const before = match.hash();
      if (match.apply(0, message.body.command) && match.hash() !== before)
        throw new Error('A refusal changed the match');
      match.tick();
      if (match.result) matches[index] = newMatch({ mode: MODES[index] });
    }
  };
  return { samples: [...SAMPLE_MESSAGES, ...SAMPLE_COMMANDS.map((command) => JSON.stringify(command))], read };
}

function frames() {
  const match = newMatch({ mode: 'sandbox', map: 'open', fog: 'explored', rule: '345/2/4' });
  const source = new FrameSource(match.universe, 0);
  match.apply(0, { type: 'soup', shares: [0.02] });
  source.next();
  const keyframe = source.catchUp(undefined);
  match.apply(0, { type: 'soup', shares: [0.3], region: { x: 20, y: 20, width: 6, height: 6 } });
  match.tick();
  const samples = [keyframe, source.next(), source.catchUp(undefined)];
  const short = new ByteWriter();
  source.writeFrame(short, SHORT_VERSION);
  samples.push(short.take());
  let replica;
  const before = new Uint16Array(96 * 64);
  const after = before.slice();
  const read = (bytes) => {
    if (!replica) {
      replica = new Replica(match.universe.shape);
      replica.apply(keyframe);
      replica.board.readCells(before);
    }
    const { status } = replica.apply(bytes);
    if (status === 'applied') return void (replica = undefined);
    replica.board.readCells(after);
    if (Buffer.compare(Buffer.from(before.buffer), Buffer.from(after.buffer))) throw new Error('Left half-written');
    throw new InputError(status);
  };
  return { samples, read };
}

function patterns() {
  const texts = PATTERN_FORMATS.map((format) => writePattern(libraryPattern('pulsar'), format));
  texts.push('#CXRLE Pos=-3,4\nx = 4, y = 2, rule = 345/2/200:T20,20\n.2ApB$yO3C!');
  texts.push('[M2]\n#R WireWorld\n1 0 1 2 3\n2 1 0 1 1\n3 2 2 0 2\n');
  texts.push('! dblife\n2k@!\n3.2O\n12.O\n', '!Rule: B3/S23:P4,2\n.O..\nO...\n');
  const zip = zipSync({ 'a.rle': Buffer.from(texts[0]), 'b.lua': Buffer.from('--') }, { mtime: '2000-06-01' });
  const samples = [...texts, zip, gzipSync(texts[0]), Buffer.from(`\ufeff${texts[0]}`, 'utf16le')];
  return { samples, read: (bytes) => writePattern(readPattern(bytes, { maxCells: 20_000 }), 'rle') };
}

function rules() {
  const samples = [...RULE_PRESETS.map(({ rule }) => rule), 'B2o/S2m34H:K20*,30', 'MAPMsOBUw/3:C9,9', 'g4b2s345'];
  return { samples, read: (bytes) => parseBoundedRule(bytes.toString()) };
}

function ruleFiles() {
  const fixture = readFileSync(new URL('../fixtures/rule-v1.yaml', import.meta.url), 'utf8');
  const samples = [fixture, ...CUSTOM_PRESETS.map(({ rule }) => findCustomPreset(rule).source)];
  const topology = { kind: 'torus', width: 9, height: 5 };
  return { samples, read: (bytes) => new Simulation({ rule: readRuleFile(bytes), topology }).step() };
}

function maps() {
  const start = Array.from({ length: 8 }, (_, y) => ['.AA..W..BBo.', '............'][y % 2]);
  const regions = [0, 6].map((x) => ({ x, y: 1, width: 5, height: 6 }));
  const map = { version: 1, width: 12, height: 8, fogRadius: 3, rule: 'B3/S23', topology: 'cross', regions, start };
  const read = (bytes) => {
    universeFromMap(readMapFile(bytes)).step();
    const settings = resolveSettings({ mode: 'sandbox', map: 'uploaded', mapFile: bytes.toString() });
    new Match({ settings, seed: 1 }).tick();
  };
  return {
    samples: [JSON.stringify(map), `// A map\n${JSON.stringify(map).replace('"width":12', '"WIDTH":"12"')}`],
    read,
  };
}

function replays() {
  const samples = MODES.map((mode) => {
    const match = newMatch({ mode, teams: 2 });
    const log = [];
    for (const command of [...SAMPLE_COMMANDS, { type: mode === 'sandbox' ? 'end' : 'resign' }]) {
      const { ticks } = match;
      if (!match.apply(0, command)) log.push([ticks, 0, command]);
      match.tick();
    }
    const { setup, ticks, result } = match;
    return writeReplay({ version: REPLAY_VERSION, setup, names: ['A', 'B'], log, ticks, result, hash: match.hash() });
  });
  return { samples, read: (bytes) => new ReplayPlayer(readReplay(bytes)).seek(20, 20) };
}

export const TARGETS = { commands, frames, patterns, rules, ruleFiles, maps, replays };
