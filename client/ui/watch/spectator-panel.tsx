import type { JSX } from 'preact';
import type { GameModel } from '../game/model/game-model.ts';
import { WatchPanel, type WatchedMatch } from './watch-panel.tsx';

export function SpectatorPanel({ game: { session, match, view, status } }: { game: GameModel }): JSX.Element {
  const watched: WatchedMatch = {
    settings: match.settings,
    layout: match.layout,
    view,
    board: () => session.client.board,
    status,
    timeline: session.timeline,
    onEvents: (listener) => session.client.on('events', listener),
  };
  return <WatchPanel watched={watched} />;
}
