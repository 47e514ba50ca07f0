import './combat.css';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { teamOfSeat } from '../../shared/game/settings.ts';
import type { GameModel } from '../ui/game/model/game-model.ts';
import { Button } from '../ui/kit/button.tsx';
import { reducedMotion } from '../ui/kit/motion.ts';
import { notify } from '../ui/kit/toast.tsx';
import { countText } from '../ui/words.ts';
import type { CombatStatus } from './combat-status.ts';

/** Puts hits and losses into words, until the function that it returns is called. */
function reportEvents({ session, match, announcement }: GameModel, onOwnCoreHit: () => void): () => void {
  // Only the first hit given and the first taken get a toast. The board shows the rest.
  const explained = new Set<boolean>();

  function reportHit(seat: number, damage: number): void {
    const friendly = teamOfSeat(match.settings, seat) === teamOfSeat(match.settings, match.seat);
    const whose = seat === match.seat ? 'Your core' : friendly ? 'Your team-mate’s core' : 'The enemy core';
    announcement.value = `${whose} took ${damage} damage.`;
    if (explained.has(friendly)) return;
    explained.add(friendly);
    if (friendly) notify(`${whose} is hit! A block in a ship’s path stops it.`, 'warning');
    else notify(`Direct hit! ${announcement.value}`, 'good');
  }

  return session.client.on('events', (events) => {
    for (const event of events) {
      if (event.type === 'hit') {
        reportHit(event.seat, event.damage);
        if (event.seat === match.seat) onOwnCoreHit();
      } else if (event.type === 'core-destroyed' && match.layout.players.length > 2) {
        const whose = event.seat === match.seat ? 'Your' : `${session.names.value[event.seat]}’s`;
        // The last core's fall is told by the results, which a toast would cover. A status comes before its tick's events.
        if (!session.client.status?.result) notify(`${whose} core has fallen.`, 'warning');
      } else if (event.type === 'generator-stopped' && event.seat === match.seat) {
        announcement.value = 'One of your generators has stopped.';
      }
    }
  });
}

/** A count of the enemy ships in view, a flash when the player's core is hit, and news of losses. */
export function CombatAlerts({ game, status }: { game: GameModel; status: CombatStatus }): JSX.Element {
  const flash = useRef<HTMLDivElement>(null);
  const threats = status.result ? [] : status.threats;
  useEffect(
    () =>
      reportEvents(game, () => {
        if (!reducedMotion.value) flash.current?.animate({ opacity: [1, 0] }, 700);
      }),
    [game],
  );

  const showThreat = (): void => game.view.value?.centreOn(threats[0].x, threats[0].y);
  return (
    <>
      <div ref={flash} class="hit-flash" />
      {threats.length > 0 && (
        <Button small kind="danger" class="glass threat" icon="warning" onClick={showThreat}>
          {countText(threats.length, 'enemy ship')}
        </Button>
      )}
    </>
  );
}
