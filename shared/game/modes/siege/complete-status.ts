import { HomeRegions } from '../../combat/home-regions.ts';
import { threatsInSight } from '../../combat/threats.ts';
import type { ClientView } from '../mode-description.ts';

interface WithCores {
  readonly cores: readonly { readonly destroyed: boolean }[];
}

/** Adds the threats. They follow from the view and from which cores have fallen, and finding them is a tenth of a tick. */
export function withThreats(status: WithCores, { board, shape, layout, viewer }: ClientView): object {
  if ('threats' in status) return status;
  const { rule, topology: kind, width, height } = shape;
  const isStanding = (team: number): boolean =>
    layout.players.some((player, seat) => player.team === team && !status.cores[seat].destroyed);
  const sight = { board, topology: { kind, width, height }, rule, viewer };
  return { ...status, threats: threatsInSight(sight, new HomeRegions(layout, isStanding)) };
}
