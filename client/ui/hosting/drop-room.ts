// A room's rule cannot change while it runs, so a dropped pattern and its rule get a room of their own.
import { InputError, messageOf } from '../../../shared/base/input-error.ts';
import type { Command } from '../../../shared/game/commands.ts';
import type { Point, Region } from '../../../shared/grid/region.ts';
import { adaptToRule } from '../../../shared/patterns/data/adapt.ts';
import type { Pattern } from '../../../shared/patterns/data/pattern.ts';
import { makePhase } from '../../../shared/patterns/data/phase.ts';
import { cornerOnGrid, gridNamedBy } from '../../../shared/patterns/data/placement.ts';
import { rleBody } from '../../../shared/patterns/formats/rle.ts';
import { ruleOf } from '../../../shared/game/common/board-shape.ts';
import { MAX_TITLE_LENGTH, type CreateOptions } from '../../../shared/protocol/room.ts';
import type { MatchInfo } from '../../../shared/protocol/server-messages.ts';
import { traitsOf } from '../../../shared/rules/traits.ts';
import type { GameClient } from '../../net/game-client.ts';
import type { OpenedDrop } from '../../workers/open-drop.ts';
import type { GameModel } from '../game/model/game-model.ts';
import { notify } from '../kit/toast.tsx';
import { patternWorker } from '../library/pattern-service.ts';
import { createRoom } from '../room/connect.ts';
import { linkTo, roomHash } from '../route.ts';
import { settingsForDrop } from './drop-settings.ts';

/** A server's usual limit on one stamp. */
const STAMP_CELLS = 20_000;

/** For a drop on the front page. `choices` are those of the hosting form, if that is open. */
export async function dropOnFrontPage(files: readonly File[], choices: CreateOptions): Promise<void> {
  try {
    await openRoomFor(await patternWorker.call('openDrop', files), choices);
  } catch (error) {
    notify(messageOf(error), 'error');
  }
}

/** For a host's drop in a room that allows rule files. A pattern that needs no other rule is taken in hand as usual. */
export async function dropInRoom(files: readonly File[], game: GameModel): Promise<void> {
  const { client, roster } = game.session;
  try {
    const drop = await patternWorker.call('openDrop', files);
    if (!drop.rule || drop.rule.source === traitsOf(game.shape.rule).file?.source) {
      const patternFile = files.find(({ name }) => !/\.rule$/i.test(name));
      return await (patternFile ? game.holdFrom(patternFile) : notify('This room already runs that rule.'));
    }
    await openRoomFor(drop, { settings: game.match.settings, private: roster.value.private }, ({ roomId }) => {
      if (roster.value.members.length === 1) return;
      client.send('chat', { text: `I have moved to a room with another rule: ${linkTo(roomHash(roomId))}` });
    });
  } catch (error) {
    notify(messageOf(error), 'error');
  }
}

async function openRoomFor(
  drop: OpenedDrop,
  choices: CreateOptions,
  onOpen?: (client: GameClient) => void,
): Promise<void> {
  const { pattern } = drop;
  if (!pattern && !drop.rule) throw new InputError('Drop a pattern, a .rule file, or both.');
  const settings = settingsForDrop(drop, choices.settings ?? {});
  const rule = drop.rule ?? ruleOf({ rule: settings.rule ?? '' });
  // A rule file is taken to be the pattern's own, whatever its name.
  const adapted = pattern && adaptToRule(drop.rule ? { ...pattern, rule: undefined } : pattern, rule);
  if (adapted?.refusal) throw new InputError(adapted.refusal);
  const title = (pattern?.name ?? rule.name).slice(0, MAX_TITLE_LENGTH);
  await createRoom({ ...choices, title, settings }, async (client) => {
    onOpen?.(client);
    const refusal = adapted && (await place(client, { ...adapted.pattern, rule: pattern.rule }));
    if (refusal ?? adapted?.warning) notify(refusal ?? adapted?.warning ?? '', refusal ? 'error' : 'warning');
    else notify(`This new room runs ${rule.name}.`, 'good');
  });
}

/** Stamps a pattern in pieces while the room is paused. Gives the reason if the server refuses any. */
async function place(client: GameClient, pattern: Pattern): Promise<string | undefined> {
  const { layout, seat } = await matchOf(client);
  const corner = cornerIn(layout.players[seat].region, pattern);
  const commands: Command[] = [{ type: 'pause', paused: true }];
  for (let at = 0; at < pattern.cells.length; at += 3 * STAMP_CELLS) {
    const { x, y, pattern: piece } = makePhase(pattern.cells.slice(at, at + 3 * STAMP_CELLS));
    commands.push({ type: 'stamp', x: corner.x + x, y: corner.y + y, rle: rleBody(piece) });
  }
  commands.push({ type: 'pause', paused: false });
  for (const command of commands) {
    const outcome = await client.command(command);
    if (!outcome.ok) return `The pattern could not be placed: ${outcome.message}`;
  }
  return undefined;
}

function matchOf(client: GameClient): Promise<MatchInfo> {
  return new Promise((resolve, reject) => {
    if (client.match) resolve(client.match);
    client.on('match', () => client.match && resolve(client.match));
    client.on(
      'connection',
      ({ state, reason }) => state === 'closed' && reject(new Error(reason ?? 'The room has closed.')),
    );
  });
}

/** On a grid of its own a pattern keeps its place. Otherwise it goes in the middle. */
function cornerIn(region: Region, pattern: Pattern): Point {
  const grid = gridNamedBy(pattern.rule);
  const own = grid?.width === region.width && grid.height === region.height ? cornerOnGrid(pattern, grid) : undefined;
  return (
    own ?? {
      x: region.x + ((region.width - pattern.width) >> 1),
      y: region.y + ((region.height - pattern.height) >> 1),
    }
  );
}
