// Each team's regions, and the cells away from them, which are found a word at a time.
import { countBits, lowestBit, spanMask } from '../../base/bits.ts';
import type { Board } from '../../grid/board.ts';
import { LIVE_PLANE } from '../../grid/cell-format.ts';
import { NO_OWNER } from '../../grid/cell.ts';
import { ROW_WORDS } from '../../grid/plane-layout.ts';
import type { Player } from '../../universe/fog.ts';
import { MAX_UNIVERSE_SIDE } from '../../universe/universe-options.ts';
import type { TakenCells } from '../common/taken-cells.ts';

/** With more cells than this away from home, the board is too chaotic to look for ships or wreckage in. */
const MAX_STRAYS = 10_000;

/** A column of words, a row and the strays in that word, for each word that has any. */
const strays = new Int32Array(3 * MAX_STRAYS);
/** The strays of one column of words, by row. */
const inColumn = new Int32Array(MAX_UNIVERSE_SIDE);
/** The numbers that the table has for each home. */
const [TEAM, X, Y, WIDTH, HEIGHT, FIELDS] = [0, 1, 2, 3, 4, 5];

export class HomeRegions {
  /** A team that is out has no home, so its base fades and stops blocking the lanes. */
  readonly #isStanding: (team: number) => boolean;
  #table: readonly number[] = [];

  constructor({ players }: { readonly players: readonly Player[] }, isStanding: (team: number) => boolean) {
    this.#isStanding = isStanding;
    this.replace(players);
  }

  /** For a mode in which what counts as home changes. */
  replace(homes: readonly Player[]): void {
    this.#table = homes.flatMap(({ team, region: { x, y, width, height } }) => [team, x, y, width, height]);
  }

  contains(x: number, y: number, team: number): boolean {
    const table = this.#table;
    for (let at = 0; at < table.length; at += FIELDS) {
      if (table[at + TEAM] !== team || x < table[at + X] || y < table[at + Y]) continue;
      if (x < table[at + X] + table[at + WIDTH] && y < table[at + Y] + table[at + HEIGHT])
        return this.#isStanding(team);
    }
    return false;
  }

  /**
   * Visits the live cells that are unowned or outside their team's regions, but for one team's, until `visit` returns
   * false. It skips those that have been taken by then, and visits none if there are too many of the rest.
   */
  forEachStray(board: Board, exceptTeam: number, taken: TakenCells, visit: (x: number, y: number) => boolean): void {
    const { layout } = board.planes;
    const { free } = taken;
    const end = this.#listStrays(board, exceptTeam, free);
    for (let at = 0; at < end; at += 3) {
      const word = layout.wordAt(strays[at], strays[at + 1]);
      for (let bits = strays[at + 2] & free[word]; bits !== 0; bits &= (bits - 1) & free[word]) {
        if (!visit(strays[at] * 32 + lowestBit(bits), strays[at + 1])) return;
      }
    }
  }

  /** Returns how much of `strays` it has filled. */
  #listStrays(board: Board, exceptTeam: number, free: Int32Array): number {
    const { planes, format, height } = board;
    const { words, layout } = planes.memory;
    const rows = inColumn;
    const live = planes.at(LIVE_PLANE);
    const excepted = planes.at(format.firstOwnerPlane + exceptTeam);
    const exceptedMask = exceptTeam === NO_OWNER ? 0 : -1;
    let end = 0;
    let count = 0;
    for (let column = 0; column < layout.columns; column++) {
      const inside = layout.insideMask(column);
      let any = 0;
      for (let y = 0, word = layout.wordAt(column, 0); y < height; y++, word += ROW_WORDS) {
        any |= rows[y] = words[live + word] & inside & free[word] & ~(words[excepted + word] & exceptedMask);
      }
      if (any === 0) continue;
      this.#dropThoseAtHome(board, column, exceptTeam);
      for (let y = 0; y < height; y++) {
        if (rows[y] === 0) continue;
        if ((count += countBits(rows[y])) > MAX_STRAYS) return 0;
        strays[end++] = column;
        strays[end++] = y;
        strays[end++] = rows[y];
      }
    }
    return end;
  }

  #dropThoseAtHome({ planes, format }: Board, column: number, exceptTeam: number): void {
    const { words, layout } = planes.memory;
    const table = this.#table;
    const rows = inColumn;
    for (let at = 0; at < table.length; at += FIELDS) {
      const team = table[at + TEAM];
      const mask = spanMask(column, table[at + X], table[at + WIDTH]);
      if (mask === 0 || team === exceptTeam || !this.#isStanding(team)) continue;
      const top = table[at + Y];
      const bottom = top + table[at + HEIGHT];
      let word = planes.at(format.firstOwnerPlane + team) + layout.wordAt(column, top);
      for (let y = top; y < bottom; y++, word += ROW_WORDS) rows[y] &= ~(words[word] & mask);
    }
  }
}
