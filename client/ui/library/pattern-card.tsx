import type { ComponentChildren, JSX } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../../shared/base/input-error.ts';
import { adaptToRule } from '../../../shared/patterns/data/adapt.ts';
import type { Pattern } from '../../../shared/patterns/data/pattern.ts';
import type { Rule } from '../../../shared/rules/rule.ts';
import { Button } from '../kit/button.tsx';
import { copyText } from '../kit/transfer.ts';
import type { PanelContext, Pricing } from '../panel-context.ts';
import './cards.css';
import { saveToCollection } from './collection.ts';
import { factsOf, tierOf, titleOf } from './facts.ts';
import { PatternDialog } from './pattern-dialog.tsx';
import { obstacleToPlacing } from './pattern-files.ts';
import { patternWorker, useInspection } from './pattern-service.ts';
import { PatternThumbnail } from './thumbnail.tsx';

const PICTURE_SIZE = 92;

/** What every view of the library and search panels is given. */
export interface PanelProps {
  context: PanelContext;
  /** The room's rule, or else the one that the user chose. */
  rule: Rule;
}

export interface CardProps extends PanelProps {
  /** The card adapts the pattern to the rule for showing and placing, but saves and copies it unchanged. */
  pattern: Pattern;
  /** The title for a pattern that has no name and does not repeat. */
  plainTitle?: string;
  note?: string;
  /** Whether it was just found, in which case the card animates in. */
  fresh?: boolean;
  bestEarner?: boolean;
  /** Leaves out the warning that the pattern is for another rule, because the list already gives it. */
  ruleExplained?: boolean;
  /** Takes the place of the Save button. */
  ownAction?: ComponentChildren;
  onRename?: (name: string) => void;
}

/** One item of a list of class `pattern-cards`. */
export function PatternCard(props: CardProps): JSX.Element {
  const { pattern, rule, context } = props;
  const titleId = useId();
  const [detailed, setDetailed] = useState(false);
  const { pattern: fitted, warning, refusal } = useMemo(() => adaptToRule(pattern, rule), [pattern, rule]);
  const inspection = useInspection(fitted, rule);
  const title = titleOf(pattern, inspection, props.plainTitle);
  const named = useMemo(() => ({ rule: rule.name, ...pattern, name: title }), [pattern, rule, title]);
  const obstacle = refusal ?? obstacleToPlacing(fitted, context);
  const { cycle, classicName } = inspection ?? {};
  const classes = `pattern-card tier-${tierOf(cycle?.period ?? 1)}${props.fresh ? ' fresh' : ''}`;
  const action = { small: true, 'aria-describedby': titleId };
  const { hold, share, pricing } = context;

  function copy(): void {
    patternWorker.call('write', named, 'rle').then(
      (text) => copyText(text, 'the pattern as RLE'),
      (error: unknown) => context.notify(messageOf(error), 'error'),
    );
  }

  return (
    <li
      class={props.bestEarner ? `${classes} best` : classes}
      aria-labelledby={titleId}
      aria-busy={!inspection || !!inspection.provisional}
    >
      <button
        type="button"
        class="pattern-picture"
        aria-label="Details and export"
        title="Details and export"
        aria-describedby={titleId}
        onClick={() => setDetailed(true)}
      >
        <PatternThumbnail pattern={fitted} rule={rule} colour={context.colour} size={PICTURE_SIZE} animate />
      </button>
      {cycle && cycle.period > 1 && (
        <span class="pattern-period" aria-hidden="true">
          p{cycle.period}
        </span>
      )}
      <div class="pattern-words">
        <div class="row">
          <h3 id={titleId} class="grow clip" title={title}>
            {title}
          </h3>
          {classicName && !pattern.name && <span class="badge">Classic</span>}
        </div>
        <p class="pattern-facts muted small numeric">
          {factsOf(fitted, inspection).map((fact) => (
            <span key={fact}>{fact} </span>
          ))}
        </p>
        {cycle && <code class="pattern-code muted clip">{cycle.apgcode}</code>}
        {pricing && !obstacle && <PriceLine pricing={pricing} pattern={fitted} best={props.bestEarner} />}
        {props.note && <p class="small">{props.note}</p>}
      </div>
      {warning && !props.ruleExplained && <p class="notice warning small">{warning}</p>}
      {obstacle && <p class="notice error small">{obstacle}</p>}
      <div class="pattern-actions row">
        {hold && (
          <Button
            {...action}
            class="pattern-place"
            disabled={!!obstacle}
            onClick={() => hold({ ...fitted, name: title })}
          >
            Place
          </Button>
        )}
        {props.ownAction ?? (
          <Button {...action} kind="quiet" icon="save" onClick={() => saveToCollection(named)}>
            Save
          </Button>
        )}
        <Button {...action} kind="quiet" icon="copy" onClick={copy}>
          Copy
        </Button>
        {share ? (
          <Button
            {...action}
            kind="quiet"
            icon="share"
            disabled={!!refusal}
            onClick={() => share({ ...fitted, name: title })}
          >
            Share
          </Button>
        ) : (
          <Button {...action} kind="quiet" icon="download" onClick={() => setDetailed(true)}>
            Export
          </Button>
        )}
      </div>
      {detailed && (
        <PatternDialog
          pattern={named}
          rule={rule}
          colour={context.colour}
          onRename={props.onRename}
          onClose={() => setDetailed(false)}
        />
      )}
    </li>
  );
}

function PriceLine({ pricing, pattern, best }: { pricing: Pricing; pattern: Pattern; best?: boolean }): JSX.Element {
  return (
    <p class="pattern-price row wrap numeric">
      <pricing.Badges {...pricing.quote(pattern)} />
      {best && <span class="pattern-ribbon">Best earner</span>}
    </p>
  );
}
