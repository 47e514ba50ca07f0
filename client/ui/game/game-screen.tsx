import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { modeTraitsOf } from '../../../shared/game/settings.ts';
import type { MatchInfo } from '../../../shared/protocol/server-messages.ts';
import { modeUi } from '../../modes/index.ts';
import { Scoreboard } from '../score/scoreboard.tsx';
import { Button } from '../kit/button.tsx';
import { lazy, reportLoadFailure } from '../lazy.tsx';
import { Heading } from '../page.tsx';
import { QueueBadge } from '../queue/queue-badge.tsx';
import { ChatTicker } from '../room/chat.tsx';
import type { RoomSession } from '../room/room-session.ts';
import { TaskCard } from '../search/in-place/task-card.tsx';
import { teamStyle } from '../team.tsx';
import { modeName } from '../words.ts';
import { ModeSlot } from './mode-slot.tsx';
import { GameModel } from './model/game-model.ts';
import { Dock } from './dock/dock.tsx';
import { Help } from './dialogs/help.tsx';
import { Hints } from './hints/hints.tsx';
import { isTyping, runShortcut } from '../kit/keys.ts';
import { Menu } from './dialogs/menu.tsx';
import { Results } from './dialogs/results.tsx';
import { shortcutsOf } from './shortcuts.ts';
import { PanelButtons, SidePanel } from './side-panel.tsx';
import { BoardScreen } from '../board-screen/board-screen.tsx';

const SpectatorPanel = lazy(async () => (await import('../watch/spectator-panel.tsx')).SpectatorPanel);

interface GameScreenProps {
  session: RoomSession;
  match: MatchInfo;
  onLeave: () => void;
}

/** Whether these files may hold a Golly rule, and this player may run one. */
function mayChangeRule({ session, match }: GameModel, files: readonly File[]): boolean {
  const hasRule = files.some(({ name }) => /\.(?:rule|zip)$/i.test(name));
  return hasRule && session.isHost.value && modeTraitsOf(match.settings).allowsRuleFiles;
}

/** Keys, and patterns that are pasted or dropped anywhere on the page. */
function listenToWindow(game: GameModel): () => void {
  const listening = new AbortController();
  const take = (event: Event, data: DataTransfer | null): void => {
    const source = data?.files[0] ?? data?.getData('text/plain');
    if (!source || event.defaultPrevented || (typeof source === 'string' && isTyping(event.target))) return;
    event.preventDefault();
    const files = [...(data?.files ?? [])];
    if (!mayChangeRule(game, files)) return void game.holdFrom(source);
    import('../hosting/drop-room.ts').then(({ dropInRoom }) => dropInRoom(files, game), reportLoadFailure);
  };
  addEventListener('keydown', (event) => runShortcut(shortcutsOf(game), event), listening);
  addEventListener('paste', (event) => take(event, event.clipboardData), listening);
  addEventListener('drop', (event) => take(event, event.dataTransfer), listening);
  addEventListener('dragover', (event) => event.preventDefault(), listening);
  return () => listening.abort();
}

/** Sound, the team's plans and "My matches". Runs until the function that it returns is called. */
function loadCompanions(game: GameModel): () => void {
  let stop: (() => void) | undefined;
  let wanted = true;
  import('./companions.ts').then(
    ({ startCompanions }) => (stop = wanted ? startCompanions(game) : undefined),
    reportLoadFailure,
  );
  return () => {
    wanted = false;
    stop?.();
  };
}

function Top({ game }: { game: GameModel }): JSX.Element {
  const { session, match, dialog } = game;
  return (
    <>
      <div class="glass row">
        <Heading unseen text={session.roster.value.title} />
        <Button kind="quiet" icon="menu" label="Menu" onClick={() => (dialog.value = 'menu')} />
        <Button kind="quiet" class="roomy" icon="help" label="Help" onClick={() => (dialog.value = 'help')} />
      </div>
      <Scoreboard source={session} settings={match.settings} seat={match.seat}>
        <ModeSlot game={game} slot={modeUi(match.settings.mode).ScoreboardControls} />
      </Scoreboard>
    </>
  );
}

function FocusedTask({ game }: { game: GameModel }): JSX.Element | null {
  const { inPlace } = game;
  const task = inPlace.focused.value;
  if (!task) return null;
  const showList = (): void => {
    inPlace.panelView.value = 'list';
    if (game.panel.value !== 'search') game.togglePanel('search');
  };
  return <TaskCard model={inPlace} task={task} onMore={showList} />;
}

/** Explains the still board that a delayed spectator has at first. */
function DelayNotice({ session, match }: Omit<GameScreenProps, 'onLeave'>): JSX.Element | null {
  if (session.status.value?.tick) return null;
  return (
    <p class="notice warning" role="status">
      {modeUi(match.settings.mode).delayReason ?? 'The match has begun.'} You see it {match.delaySeconds} seconds late,
      so that nobody can use a second tab to cheat.
    </p>
  );
}

function Screen({ session, match, onLeave }: GameScreenProps): JSX.Element {
  const { mode } = match.settings;
  const ui = modeUi(mode);
  const [game] = useState(() => new GameModel(session, match, ui));
  const over = useComputed(() => session.status.value?.result !== undefined).value;
  const result = over ? session.status.peek()?.result : undefined;
  useEffect(() => game.connect(), [game]);
  useEffect(() => listenToWindow(game), [game]);
  useEffect(() => loadCompanions(game), [game]);
  useEffect(() => {
    if (!over) game.announcement.value = `${modeName(mode)} is under way. Press the question mark for help.`;
  }, [game, mode, over]);

  return (
    <div style={teamStyle(match.layout.players[match.seat]?.team ?? 0)}>
      <BoardScreen
        view={game.view}
        hooks={game.hooks}
        rule={game.shape.rule}
        top={<Top game={game} />}
        panelButtons={<PanelButtons game={game} />}
        dock={
          <>
            <FocusedTask game={game} />
            <Dock game={game} />
          </>
        }
        panel={<SidePanel game={game} />}
      >
        <div class="screen-notes">
          <QueueBadge />
          {game.seated && <Hints game={game} />}
          {match.delaySeconds > 0 && <DelayNotice session={session} match={match} />}
          {ui.LiveChart && <ui.LiveChart source={session} settings={match.settings} />}
          {game.seated && <ModeSlot game={game} slot={ui.Alerts} />}
          {!game.seated && <SpectatorPanel game={game} />}
          {game.panel.value !== 'chat' && <ChatTicker session={session} />}
        </div>
      </BoardScreen>
      {result && <Results game={game} result={result} onLeave={onLeave} />}
      {game.dialog.value === 'menu' && <Menu game={game} onLeave={onLeave} />}
      {game.dialog.value === 'help' && <Help game={game} />}
      <p class="unseen" role="status">
        {game.announcement}
      </p>
    </div>
  );
}

/** A reconnection or a change of viewpoint keeps the hotbar and the panels. A change of seat or settings starts afresh. */
export function GameScreen(props: GameScreenProps): JSX.Element {
  return <Screen key={JSON.stringify([props.match.seat, props.match.settings])} {...props} />;
}
