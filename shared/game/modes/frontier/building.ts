// Checks and prices an edit. It reads only the team's view, so a refusal reveals nothing hidden.
import { NO_OWNER, ownerOf, type Cell } from '../../../grid/cell.ts';
import type { Region } from '../../../grid/region.ts';
import { wrapped } from '../../../grid/topology.ts';
import { checkWrite } from '../../../universe/write-check.ts';
import { ClusterFinder } from '../../common/cluster-finder.ts';
import type { CommandRefusal, EditCommand } from '../../common/commands.ts';
import { piecesOf, readEdit } from '../../common/edits.ts';
import type { MatchContext } from '../../common/rules.ts';
import { wholeBoard } from '../../common/settings.ts';
import { Ground, wellAt, type GroundFacts } from './ground.ts';
import { costToTeam, quoteEdit, type EditQuote } from './pricing.ts';
import { MAX_ENERGY } from './tuning.ts';

/** `facts` are as the team knows them. */
export function planBuild(
  { universe, terrain }: MatchContext,
  facts: GroundFacts,
  team: number,
  command: EditCommand,
): EditQuote | CommandRefusal {
  const { layout } = terrain;
  const { topology } = universe;
  const view = universe.view(team);
  const ground = new Ground(universe, layout, facts, team);
  const isInOwnWell = (x: number, y: number): boolean =>
    facts.wells[wellAt(layout, wrapped(x, view.width), wrapped(y, view.height))]?.holder === team;
  // Erasing is free, so it takes whole objects. Otherwise ships could be carved out of something cheaper.
  const erasing = (regions: readonly Region[]): EditQuote => {
    const finder = new ClusterFinder(view, topology, Infinity);
    const isErasable = (cell: Cell): boolean => ownerOf(cell) === team || ownerOf(cell) === NO_OWNER;
    const rest: number[] = [];
    for (const piece of regions.flatMap((region) => piecesOf(topology, region))) {
      view.forEachOccupied(piece, (x, y) => {
        const object = ground.allows(x, y) && !isInOwnWell(x, y) ? finder.gather(x, y, isErasable) : [];
        for (let at = 0; at < object.length; at += 3) {
          if (!isInOwnWell(object[at], object[at + 1])) rest.push(object[at], object[at + 1], 0);
        }
      });
    }
    return { cost: 0, lights: [], rest };
  };
  if (command.type === 'erase') return erasing([command.region]);

  const edit = readEdit(topology, command);
  if ('reason' in edit) return edit;
  const { cells, placed, pattern } = edit;
  if (placed === 0) {
    const points = Array.from({ length: cells.length / 3 }, (_, at) => ({ x: cells[3 * at], y: cells[3 * at + 1] }));
    return erasing(points.map((point) => ({ ...point, width: 1, height: 1 })));
  }
  if (placed > MAX_ENERGY) return tooDear(`over ${placed}`, `you can hold only ${MAX_ENERGY}`);
  for (let at = 0; at < cells.length; at += 3) {
    const refusal = ground.refusalAt(cells[at], cells[at + 1]);
    if (refusal) return refusal;
  }
  const quote = quoteEdit(view, layout, cells, pattern);
  const refusal = checkWrite(view, topology, team, wholeBoard(universe), quote.rest, universe.rule.states);
  if (refusal) return refusal;
  for (let at = 0; at < quote.rest.length; at += 3) {
    if (!isInOwnWell(quote.rest[at], quote.rest[at + 1])) continue;
    return { reason: 'lit-well', message: 'That does not oscillate in this well, and would put it out.' };
  }
  return { ...quote, cost: costToTeam(quote, facts.wells, team) };
}

export function tooDear(cost: number | string, shortfall: string): CommandRefusal {
  return { reason: 'energy', message: `That costs ${cost} energy, and ${shortfall}.` };
}
