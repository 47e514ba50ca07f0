// Each team's regions as a bit mask, so that cells away from home are found a word at a time.
import { countBits, lowestBit, spanMask } from '../../base/bits.ts';
import type { Board } from '../../grid/board.ts';
import { LIVE_PLANE } from '../../grid/cell-format.ts';
import { NO_OWNER } from '../../grid/cell.ts';
import { ROW_WORDS } from '../../grid/plane-layout.ts';
import type { Player } from '../../universe/fog.ts';
import type { Universe } from '../../universe/universe.ts';
import type { TakenCells } from '../common/taken-cells.ts';

/** With more cells than this away from home, the board is too chaotic to look for ships or wreckage in. */
const MAX_STRAYS = 10_000;

/** A column of words, a row and the strays in that word, for each word that has any. */
const strays = new Int32Array(3 * MAX_STRAYS);

export class HomeRegions {
  readonly #teams: number;
  readonly #height: number;
  /** A team that is out has no home, so its base fades and stops blocking the lanes. */
  readonly #isStanding: (team: number) => boolean;
  /** By column of words, then row, then team. */
  readonly #masks: Int32Array;

  constructor({ width, height, teams, players }: Universe, isStanding: (team: number) => boolean) {
    this.#isStanding = isStanding;
    this.#teams = teams;
    this.#height = height;
    this.#masks = new Int32Array(Math.ceil(width / 32) * height * teams);
    this.replace(players);
  }

  /** For a mode in which what counts as home changes. */
  replace(homes: readonly Player[]): void {
    const [height, teams] = [this.#height, this.#teams];
    this.#masks.fill(0);
    for (const { team, region } of homes) {
      for (let column = region.x >> 5; column * 32 < region.x + region.width; column++) {
        for (let y = region.y; y < region.y + region.height; y++) {
          this.#masks[(column * height + y) * teams + team] |= spanMask(column, region.x, region.width);
        }
      }
    }
  }

  contains(x: number, y: number, team: number): boolean {
    return team !== NO_OWNER && ((this.#homeIn(x >> 5, y, team) >> x) & 1) === 1;
  }

  /**
   * Visits the live cells that are unowned or outside their team's regions, but for one team's, until `visit` returns
   * false. It skips those that have been taken by then, and visits none if there are too many.
   */
  forEachStray(board: Board, exceptTeam: number, taken: TakenCells, visit: (x: number, y: number) => boolean): void {
    const { layout } = board.planes;
    const end = this.#listStrays(board, exceptTeam);
    const takenWords = taken.words;
    for (let at = 0; at < end; at += 3) {
      const word = layout.wordAt(strays[at], strays[at + 1]);
      for (let bits = strays[at + 2] & ~takenWords[word]; bits !== 0; bits &= (bits - 1) & ~takenWords[word]) {
        if (!visit(strays[at] * 32 + lowestBit(bits), strays[at + 1])) return;
      }
    }
  }

  /** Returns how much of `strays` it has filled. */
  #listStrays({ planes, format, height }: Board, exceptTeam: number): number {
    const { words, layout } = planes.memory;
    const teams = this.#teams;
    const owners = (format.firstOwnerPlane - LIVE_PLANE) * layout.planeWords;
    const excepted = owners + exceptTeam * layout.planeWords;
    let end = 0;
    let count = 0;
    for (let column = 0; column < layout.columns; column++) {
      const inside = layout.insideMask(column);
      for (let y = 0, index = planes.at(LIVE_PLANE) + layout.wordAt(column, 0); y < height; y++, index += ROW_WORDS) {
        let bits = words[index] & inside;
        if (exceptTeam !== NO_OWNER) bits &= ~words[index + excepted];
        for (let team = 0; bits !== 0 && team < teams; team++) {
          if (team !== exceptTeam)
            bits &= ~(words[index + owners + team * layout.planeWords] & this.#homeIn(column, y, team));
        }
        if (bits === 0) continue;
        if ((count += countBits(bits)) > MAX_STRAYS) return 0;
        strays[end++] = column;
        strays[end++] = y;
        strays[end++] = bits;
      }
    }
    return end;
  }

  #homeIn(column: number, y: number, team: number): number {
    const mask = this.#masks[(column * this.#height + y) * this.#teams + team];
    return mask !== 0 && this.#isStanding(team) ? mask : 0;
  }
}
