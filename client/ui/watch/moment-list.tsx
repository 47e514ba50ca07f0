import './watch.css';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Moment } from '../../../shared/game/common/timeline.ts';
import { Icon, type IconName } from '../kit/icon.tsx';
import { teamStyle } from '../team.tsx';
import { clockText } from '../words.ts';
import { momentText } from './moments.ts';

const ICONS: Record<Moment['kind'], IconName> = {
  'well-lit': 'well',
  'well-lost': 'close',
  'first-hit': 'core',
  'core-destroyed': 'flag',
};

interface MomentListProps {
  label: string;
  moments: readonly Moment[];
  /** Later moments are dimmed. */
  nowSeconds?: number;
  onPick?: (moment: Moment) => void;
  /** Makes each a link that opens in a new tab, in place of a button. */
  linkOf?: (moment: Moment) => string;
}

export function MomentList({
  label,
  moments: all,
  nowSeconds = Infinity,
  onPick,
  linkOf,
}: MomentListProps): JSX.Element | null {
  const list = useRef<HTMLOListElement>(null);
  // A team's cores can fall together, and one row says that.
  const moments = all.filter(
    (moment, at) =>
      moment.kind !== 'core-destroyed' ||
      all[at - 1]?.seconds !== moment.seconds ||
      momentText(all[at - 1]) !== momentText(moment),
  );
  const next = moments.findIndex(({ seconds }) => seconds > nowSeconds);
  // The list follows a replay, unless the pointer is picking from it.
  useEffect(() => {
    const row = list.current?.children[next];
    if (!(row instanceof HTMLElement) || list.current?.matches(':hover')) return;
    list.current?.scrollTo({ top: row.offsetTop - list.current.clientHeight / 2 });
  }, [next]);
  if (moments.length === 0) return null;
  return (
    <ol ref={list} class="moments small" aria-label={label}>
      {moments.map((moment) => {
        const { seconds, kind, team, by = team, x, y } = moment;
        const words = (
          <>
            <span class="muted numeric">{clockText(seconds)}</span> <Icon name={ICONS[kind]} />
            <span class="clip">{momentText(moment)}</span>
          </>
        );
        return (
          <li
            key={[seconds, kind, team, x, y].join()}
            class={seconds > nowSeconds ? 'later' : undefined}
            style={teamStyle(by)}
          >
            {linkOf ? (
              <a href={linkOf(moment)} target="_blank">
                {words}
              </a>
            ) : (
              <button type="button" disabled={!onPick} onClick={() => onPick?.(moment)}>
                {words}
              </button>
            )}
          </li>
        );
      })}
    </ol>
  );
}
