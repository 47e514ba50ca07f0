// Seats players on a map file.
import type { CellVisitor } from '../../grid/board.ts';
import { makeCell, NO_OWNER, ownerOf, stateOf, WALL } from '../../grid/cell.ts';
import type { Region } from '../../grid/region.ts';
import type { MapFile } from '../../universe/map-file.ts';
import { forEachMapCell } from '../../universe/map-rows.ts';
import { ruleOf } from '../common/board-shape.ts';
import { refuseSetting, seatCount, teamOfSeat, wholeBoard, type CommonSettings } from '../common/settings.ts';

/** A file has a region for each seat, or one for each team. If it has none, every region is the whole board. */
export function seatRegions(settings: CommonSettings, regions: readonly Region[]): Region[] {
  const seats = seatCount(settings);
  return Array.from(
    { length: seats },
    (_, seat) => regions.at(regions.length >= seats ? seat : teamOfSeat(settings, seat)) ?? wholeBoard(settings),
  );
}

/** The room may have fewer teams than the map was made for. A stored match may also have a rule with fewer states. */
export function forEachUploadedCell(settings: CommonSettings, file: MapFile, visit: CellVisitor): void {
  const { states } = ruleOf(settings);
  forEachMapCell(file, (x, y, cell) => {
    if (cell === WALL) visit(x, y, cell);
    else if (stateOf(cell) < states) {
      visit(x, y, makeCell(stateOf(cell), ownerOf(cell) < settings.teams ? ownerOf(cell) : NO_OWNER));
    }
  });
}

export function checkUploadedMap(settings: CommonSettings, { regions }: MapFile, allowsSharedGround: boolean): void {
  if (allowsSharedGround && regions.length === 0) return;
  if (regions.length < settings.teams) {
    refuseSetting('mapFile', `${settings.teams} teams need as many regions, and the map has ${regions.length}`);
  }
  if (allowsSharedGround) return;
  const homes = seatRegions(settings, regions);
  for (const [seat, home] of homes.entries()) {
    const rival = homes.findIndex(
      (other, otherSeat) => teamOfSeat(settings, otherSeat) !== teamOfSeat(settings, seat) && overlap(home, other),
    );
    if (rival >= 0) {
      refuseSetting(
        'mapFile',
        `regions ${seat + 1} and ${rival + 1} overlap, and only Sandbox lets opponents share ground`,
      );
    }
  }
}

function overlap(a: Region, b: Region): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
