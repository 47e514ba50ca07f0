import './queue.css';
import type { JSX } from 'preact';
import { teamOfSeat } from '../../../shared/game/settings.ts';
import { modeUi } from '../../modes/index.ts';
import { Button } from '../kit/button.tsx';
import { Heading, Page } from '../page.tsx';
import type { RoomSession } from '../room/room-session.ts';
import { TeamName, teamsOf, teamStyle } from '../team.tsx';

/** The moments before a match from the queue. There is nothing to set, and it starts once everyone is here. */
export function MatchedLobby({ session, onLeave }: { session: RoomSession; onLeave: () => void }): JSX.Element {
  const { title, settings, members, phase, countdown } = session.roster.value;
  const players = members.filter(({ seat }) => seat >= 0);
  return (
    <Page>
      <div class="queue matched stack">
        <div>
          <p class="eyebrow">{title}</p>
          <Heading text="Match found" />
        </div>
        <div class="matched-teams">
          {teamsOf(settings).map((team) => (
            <section key={team} class="card stack" style={teamStyle(team)}>
              <h2 class="eyebrow">
                <TeamName team={team} />
              </h2>
              {players
                .filter(({ seat }) => teamOfSeat(settings, seat) === team)
                .map(({ id, name, connected }) => (
                  <p key={id} class={connected ? undefined : 'muted'}>
                    <bdi>{name}</bdi>
                    <span class="muted small">
                      {id === session.client.memberId ? 'You' : connected ? 'Here' : 'On the way'}
                    </span>
                  </p>
                ))}
            </section>
          ))}
          <span class="matched-versus" aria-hidden="true">
            vs
          </span>
        </div>
        <p class="muted">{modeUi(settings.mode).summary}</p>
        <p role="status">
          {phase === 'countdown' ? (
            <strong key={countdown} class="countdown">
              Starting in {countdown}
            </strong>
          ) : (
            'Waiting for everyone to arrive…'
          )}
        </p>
        <Button kind="quiet" icon="leave" onClick={onLeave}>
          Leave
        </Button>
      </div>
    </Page>
  );
}
