// The library: see docs/library.md. Whatever is exported here has to keep working in every later release.
export { InputError } from './shared/base/input-error.ts';

export { LIFE, parseBoundedRule, parseRule } from './shared/rules/parse.ts';
export type { Bounds, TopologyKind } from './shared/rules/bounds.ts';
export type { Rule } from './shared/rules/rule.ts';
export { readRuleFile } from './shared/rules/custom/read.ts';
export { Automaton, type AutomatonOptions } from './shared/engine/custom/automaton.ts';

export { type Cell, DEAD, FOG, makeCell, ownerOf, stateOf, WALL } from './shared/grid/cell.ts';
export type { Board } from './shared/grid/board.ts';
export type { Region } from './shared/grid/region.ts';
export type { UniverseOptions } from './shared/universe/universe-options.ts';
export { Universe, type Viewer } from './shared/universe/universe.ts';
export type { Refusal } from './shared/universe/write-check.ts';
export { diff } from './shared/diff/diff.ts';
export { Replica } from './shared/diff/replica.ts';

export { type Classification, identify as classify } from './shared/patterns/analysis/identify.ts';
export { boardToPattern } from './shared/patterns/data/from-board.ts';
export { drawPng } from './shared/patterns/formats/png.ts';
export { LIBRARY, libraryPattern } from './shared/patterns/library.ts';
export { makePattern, type Pattern } from './shared/patterns/data/pattern.ts';
export { readPattern } from './shared/patterns/formats/read.ts';
export { cellsAt, orient, type Orientation } from './shared/patterns/data/transform.ts';
export { type PatternFormat, writePattern } from './shared/patterns/formats/write.ts';

export type { SearchOptions } from './shared/search/config.ts';
export { Explorer, type ExplorerOptions, type Find } from './shared/search/explorer.ts';
export { type BoardSearch, type BoardSearchOptions, searchBoard } from './shared/search/in-place/board-search.ts';
export type { SpotFind } from './shared/search/in-place/find.ts';
export { type Job, JobRunner, type Report } from './shared/search/job.ts';
export { type SavedSearch, Search, type SearchResult, SLICE } from './shared/search/search.ts';

export { GameClient, type Outcome } from './client/net/game-client.ts';
export { JoinError } from './client/net/join-error.ts';
export { listRooms } from './client/net/rooms.ts';
export type { Command } from './shared/game/commands.ts';
export { type BotFunction, HeadlessMatch, type HeadlessMatchOptions } from './shared/game/headless-match.ts';
export type { Settings } from './shared/game/settings.ts';
export type { Status } from './shared/game/status.ts';
