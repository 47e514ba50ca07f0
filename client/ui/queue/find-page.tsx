import './queue.css';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../shared/base/input-error.ts';
import { QUEUE_SETTINGS, TEAM_SIZE_NAMES, TEAM_SIZES } from '../../../shared/protocol/queue.ts';
import { newToken } from '../../net/token.ts';
import { loadBoardView } from '../board-screen/board-screen.tsx';
import { Button } from '../kit/button.tsx';
import { Field, Segments } from '../kit/fields.tsx';
import { notify } from '../kit/toast.tsx';
import { copyText } from '../kit/transfer.ts';
import { Heading, Page } from '../page.tsx';
import { NameField, playerName } from '../player-name.tsx';
import { findHash, linkTo, navigate, redirect } from '../route.ts';
import { clockText, countText, modeName } from '../words.ts';
import { joinQueue, leaveQueue, type QueuePlace, queuePlace, type QueueWish, warmUp } from './queue-model.ts';
import { useSecondsSince } from './use-seconds-since.ts';

const BOT_OFFER_SECONDS = 15;

function statusText({ wish, state }: QueuePlace): string {
  if (!state) return 'Joining the queue…';
  if (wish.party && !state.friend) return 'Waiting for your friend to open the link.';
  const needed = 2 * wish.teamSize;
  const count = `${countText(Math.max(1, state.waiting), 'player')} waiting`;
  return `${count}, counting you. A match needs ${needed}.`;
}

function Party({ place: { wish, state } }: { place: QueuePlace }): JSX.Element {
  if (!wish.party) {
    return (
      <Button icon="link" onClick={() => redirect(findHash({ ...wish, party: newToken() }))}>
        Team up with a friend
      </Button>
    );
  }
  const link = linkTo(findHash(wish));
  return (
    <>
      {state?.friend ? (
        <p class="good">
          <bdi>{state.friend}</bdi> is on your team.
        </p>
      ) : (
        <Field label="Link for your friend">
          {(attributes) => (
            <div class="row">
              <input
                {...attributes}
                type="text"
                readOnly
                value={link}
                onFocus={(event) => event.currentTarget.select()}
              />
              <Button icon="link" onClick={() => void copyText(link, 'the link for your friend')}>
                Copy
              </Button>
            </div>
          )}
        </Field>
      )}
      <Button kind="quiet" onClick={() => redirect(findHash({ teamSize: wish.teamSize }))}>
        Take any team-mate
      </Button>
    </>
  );
}

function BotOffer(): JSX.Element {
  const [declined, setDeclined] = useState(false);
  const [starting, setStarting] = useState(false);

  function start(): void {
    if (starting) return;
    setStarting(true);
    warmUp().catch((error: unknown) => {
      notify(messageOf(error), 'error');
      setStarting(false);
    });
  }

  return (
    <div class={declined ? 'stack' : 'card stack bot-offer'}>
      {!declined && <p role="status">No match yet. Play the bot meanwhile, and you are called when there is one.</p>}
      <div class="row wrap">
        <Button kind={declined ? undefined : 'primary'} icon="bot" aria-busy={starting} onClick={start}>
          Warm up against the bot
        </Button>
        {!declined && <Button onClick={() => setDeclined(true)}>Keep waiting</Button>}
      </div>
    </div>
  );
}

function Waiting({ place }: { place: QueuePlace }): JSX.Element {
  const seconds = useSecondsSince(place.since);
  const { wish, state, trouble, refused } = place;
  if (refused) {
    return (
      <>
        <p class="notice error" role="alert">
          {trouble}
        </p>
        <Button
          kind="primary"
          onClick={() => (wish.party ? redirect(findHash({ teamSize: wish.teamSize })) : joinQueue(wish))}
        >
          {wish.party ? 'Take any team-mate' : 'Try again'}
        </Button>
      </>
    );
  }
  const here = wish.party && !state?.friend ? 1 : Math.max(1, state?.waiting ?? 1);
  const problem = trouble ? `${trouble} Trying again…` : state?.notice;
  return (
    <>
      <div class="queue-seats row" aria-hidden="true">
        {Array.from({ length: 2 * wish.teamSize }, (_, index) => (
          <span key={index} class={`${index < here ? 'taken' : ''} ${index < wish.teamSize ? '' : 'opponent'}`} />
        ))}
      </div>
      <p class="queue-clock numeric" role="timer">
        {clockText(seconds)}
      </p>
      <p role="status">{statusText(place)}</p>
      {problem && <p class="notice warning">{problem}</p>}
      {wish.teamSize > 1 && <Party place={place} />}
      {seconds >= BOT_OFFER_SECONDS && <BotOffer />}
    </>
  );
}

export function FindPage({ teamSize, party }: QueueWish): JSX.Element {
  useEffect(() => joinQueue({ teamSize, party }), [teamSize, party]);
  useEffect(() => {
    // A friend's link leads here without the front page, which would have fetched the board's code.
    loadBoardView().catch(() => undefined);
    return () => {
      if (!queuePlace.value?.warmingUp) leaveQueue();
    };
  }, []);
  const place = queuePlace.value;

  return (
    <Page
      actions={
        <Button kind="quiet" icon="close" onClick={() => navigate('#/')}>
          Cancel
        </Button>
      }
    >
      <div class="queue stack">
        <div>
          <p class="eyebrow">{modeName(QUEUE_SETTINGS.mode)}</p>
          <Heading text="Finding a match" />
        </div>
        <Segments
          label="Kind of match"
          options={TEAM_SIZES.map((size) => [size, TEAM_SIZE_NAMES[size]] as const)}
          value={teamSize}
          onChange={(size) => redirect(findHash({ teamSize: size }))}
        />
        {place && <Waiting place={place} />}
        <NameField value={playerName.value} />
      </div>
    </Page>
  );
}
