import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { populationOf } from '../../../../shared/patterns/data/pattern.ts';
import { modeUi } from '../../../modes/index.ts';
import { Button } from '../../kit/button.tsx';
import { Icon } from '../../kit/icon.tsx';
import { countText, payText } from '../../words.ts';
import type { GameModel } from '../model/game-model.ts';
import { DIGIT_KEYS, toolsOf } from '../shortcuts.ts';
import { SlotPicture } from './slot-picture.tsx';

/** The hotbar has no room for the longest names. */
function shortName(name: string): string {
  return name
    .replace(/^(\w)\w+weight spaceship$/i, '$1WSS')
    .replace(' glider gun', ' gun')
    .replace(/^Period (\d+) .*/, 'Period $1');
}

function SlotButton({ game, index }: { game: GameModel; index: number }): JSX.Element {
  const { hotbar, budget } = game;
  const button = useRef<HTMLButtonElement>(null);
  const slot = hotbar.slots.value[index];
  const held = hotbar.held.value === slot;
  const barred = useComputed(() => {
    // The slot may have just been removed, with this button still to follow.
    const pattern = hotbar.slots.value.at(index)?.pattern;
    return pattern !== undefined && game.veto(pattern) !== undefined;
  }).value;
  const cells = populationOf(slot.pattern);
  const { cost, pay } = budget?.pricing?.quote(slot.pattern) ?? { cost: cells, pay: 0 };
  const facts = [slot.name, slot.role, countText(cells, 'cell'), pay > 0 && `earns ${payText(pay)}`];
  const label = facts.filter(Boolean).join(', ');

  useEffect(() => {
    if (held) button.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [held]);

  return (
    <button
      ref={button}
      type="button"
      class={barred ? 'slot barred' : 'slot'}
      aria-label={label}
      title={label}
      aria-pressed={held}
      aria-keyshortcuts={DIGIT_KEYS[index]}
      onClick={() =>
        held && matchMedia('(pointer: coarse)').matches ? (hotbar.tool.value = 'pan') : hotbar.choose(index)
      }
    >
      <span class="slot-key roomy">{DIGIT_KEYS[index]}</span>
      {budget && (
        <span class="slot-cost">
          {budget.pricing && <Icon name="energy" />}
          {cost}
        </span>
      )}
      <SlotPicture game={game} slot={slot} />
      <span class="clip">{shortName(slot.name)}</span>
      {pay > 0 && <span class="slot-pay">{payText(pay)}</span>}
    </button>
  );
}

const SEARCH_OFFER = { icon: 'search', text: 'Find patterns for this rule' } as const;

export function Hotbar({ game }: { game: GameModel }): JSX.Element {
  const modeOffer = modeUi(game.match.settings.mode).panel?.offer?.(game.shape.rule);
  const { icon, text } = modeOffer ?? SEARCH_OFFER;
  return (
    <div class="hotbar" role="group" aria-label="Hotbar">
      {game.hotbar.slots.value.length === 0 && (
        <Button
          kind="quiet"
          class="empty-hotbar"
          icon={icon}
          onClick={() => game.togglePanel(modeOffer ? 'mode' : 'search')}
        >
          {text}
        </Button>
      )}
      {game.hotbar.slots.value.map((_, index) => (
        <SlotButton key={index} game={game} index={index} />
      ))}
    </div>
  );
}

/** Pressing the current tool turns it off, and the pointer then moves the view. */
export function Tools({ game }: { game: GameModel }): JSX.Element {
  const current = game.hotbar.tool;
  return (
    <div class="tools" role="group" aria-label="Tools">
      {toolsOf(game).map(({ tool, name, icon, key }) => (
        <Button
          key={tool}
          small
          kind="quiet"
          icon={icon}
          label={name}
          title={`${name} (${key})`}
          aria-keyshortcuts={key}
          aria-pressed={current.value === tool}
          onClick={() => (current.value = current.value === tool ? 'pan' : tool)}
        />
      ))}
    </div>
  );
}
