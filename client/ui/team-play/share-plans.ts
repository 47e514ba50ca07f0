import { teamOfSeat } from '../../../shared/game/settings.ts';
import type { ServerMessages } from '../../../shared/protocol/server-messages.ts';
import type { PageMarks } from '../../board/scene.ts';
import { centreOf } from '../../board/view/tiling.ts';
import type { GameModel } from '../game/model/game-model.ts';
import { drawPlans, type MatePlan } from './draw-plans.ts';
import { pauseAfter } from './plan-pace.ts';
import { PlanSender } from './plan-sender.ts';
import { readPlannedRle } from './planned-cells.ts';
import { TeamFinds } from './team-finds.ts';

/** The ids of the other people on the team who are here. */
function matesOf({ session, match: { settings, seat } }: GameModel): string[] {
  const team = teamOfSeat(settings, seat);
  return session.roster.value.members
    .filter((other) => other.connected && other.seat >= 0 && other.seat !== seat)
    .filter((other) => teamOfSeat(settings, other.seat) === team)
    .map(({ id }) => id);
}

function readPlan({ inPlace, shape }: GameModel, { from, ghost, wells = [] }: ServerMessages['plan']): MatePlan {
  const pattern = ghost?.rle === undefined ? undefined : readPlannedRle(ghost.rle);
  const box = ghost && { ...ghost, ...(pattern && { width: pattern.width, height: pattern.height }) };
  const fits = box && box.width <= shape.width && box.height <= shape.height;
  return {
    name: from.name,
    ghost: fits ? { box, pattern } : undefined,
    wells: inPlace.ground.wells.filter(({ id }) => wells.includes(id)).map(({ area }) => area),
  };
}

/** Trades ghosts, searches and finds with team-mates, until the function that it returns is called. */
export function sharePlans(game: GameModel): () => void {
  const { session, inPlace, view } = game;
  const { client } = session;
  const sender = new PlanSender(game);
  const finds = new TeamFinds(inPlace);
  const plans = new Map<string, MatePlan>();
  let mates: string[] = [];
  let timer: number;

  function show(): void {
    const shown = inPlace.isOver.peek() ? [] : [...plans.values()];
    const dots = shown.flatMap(({ ghost, wells }) => (ghost ? [ghost.box, ...wells] : wells)).map(centreOf);
    const marks: PageMarks = { dots, draw: (painter, scene) => drawPlans(painter, scene, shown) };
    view.peek()?.setTeamMarks(dots.length > 0 ? marks : undefined);
  }

  function work(): void {
    finds.offer();
    const isPlaying = client.connection === 'open' && client.status !== undefined && !client.status.result;
    const sent =
      mates.length > 0 && isPlaying && client.match?.seat === game.match.seat ? sender.sendNext() : undefined;
    timer = window.setTimeout(work, pauseAfter(sent, mates.length));
  }

  const stops = [
    session.roster.subscribe(({ members }) => {
      const before = mates;
      mates = matesOf(game);
      if (mates.some((id) => !before.includes(id))) sender.startOver();
      for (const id of before) if (!mates.includes(id) && plans.delete(id)) show();
      for (const { id, muted } of members) if (muted && plans.delete(id)) show();
    }),
    inPlace.focused.subscribe(() => queueMicrotask(() => finds.offer())),
    view.subscribe(show),
    inPlace.isOver.subscribe(show),
    client.on('match', () => sender.startOver(true)),
    client.on('find', (find) => finds.receive(find)),
    client.on('plan', (plan) => {
      plans.set(plan.from.member, readPlan(game, plan));
      if (plan.joined) sender.startOver();
      show();
    }),
  ];
  work();
  return () => {
    clearTimeout(timer);
    stops.forEach((stop) => stop());
  };
}
