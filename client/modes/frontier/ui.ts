import type { FrontierStatus } from '../../../shared/game/modes/frontier/status.ts';
import { OBJECT_FEE, SHIELD_FEE } from '../../../shared/game/modes/frontier/tuning.ts';
import { CORE_RESULT } from '../../combat/core-result.ts';
import { shipSpots } from '../../combat/watch-terms.ts';
import { PICK } from '../../ui/game/hints/hint.ts';
import type { ModeUi } from '../mode-ui.ts';
import { FrontierAlerts } from './alerts.tsx';
import { frontierBudget } from './budget.ts';
import { FrontierDockBar, searchNextWell } from './dock-bar.tsx';
import { FRONTIER_HINTS } from './hints.ts';
import { FRONTIER_TERMS } from './in-place.ts';
import { FRONTIER_MARKS } from './marks.ts';
import { FrontierScoreboard } from './scoreboard.tsx';

export const FRONTIER_UI: ModeUi<FrontierStatus> = {
  icon: 'well',
  summary: 'Search for patterns that light wells. Take ground, and raid theirs.',
  help: [
    [
      'Light',
      `${PICK} a well that your ground touches, and place an oscillator in it. It pays energy and gives ground. Longer periods pay more and reach further.`,
    ],
    [
      'Raid',
      `${PICK} an enemy well to find a shot. A ship through its mouth puts it out. It takes a new shape, and is closed to its last holder for a while.`,
    ],
    [
      'Spend',
      `Each object costs ${OBJECT_FEE} energy (a still life ${SHIELD_FEE}), or 1 a cell if that is more. A longer period in your own well is free. Build on your ground, but not in an enemy’s home or next to a lit well.`,
    ],
    [
      'Defend',
      `${PICK} an enemy ship to stop it. Outside wells only ships last, and on your ground whatever is still or blinks.`,
    ],
    [
      'Win',
      'Ships damage cores, one heavy ship’s worth every few seconds at most. After the opening, the core of a team with fewer wells also wears away. Both count for more as time goes on. The last core wins.',
    ],
  ],
  hints: FRONTIER_HINTS,
  Scoreboard: FrontierScoreboard,
  result: CORE_RESULT,
  canBuild: ({ cores }, seat) => !cores[seat]?.destroyed,
  budget: frontierBudget,
  startsEmptyHanded: true,
  marks: FRONTIER_MARKS,
  inPlace: FRONTIER_TERMS,
  DockBar: FrontierDockBar,
  Alerts: FrontierAlerts,
  shortcuts: (game, status) =>
    game.seated && status
      ? [{ keys: ['N'], does: 'Search the next well in reach', run: () => searchNextWell(game, status) }]
      : [],
  watching: {
    figures: ({ sides }) => [
      { label: 'Income', values: sides.map(({ income }) => income) },
      { label: 'Ground', values: sides.map(({ ground }) => ground) },
    ],
    action: shipSpots,
  },
  settings: { fixesBoard: true },
};
