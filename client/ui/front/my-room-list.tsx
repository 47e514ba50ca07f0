import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../shared/base/input-error.ts';
import type { MyRoom } from '../../../shared/protocol/lists.ts';
import { askServer, usePolled } from '../api.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { notify } from '../kit/toast.tsx';
import { forgetRooms, rememberedRooms, rememberedToken } from '../room/my-rooms.ts';
import { roomHash } from '../route.ts';

const REFRESH_MS = 30_000;

async function lookUpRooms(): Promise<MyRoom[]> {
  const rooms = rememberedRooms();
  if (rooms.length === 0) return [];
  const found = await askServer<MyRoom[]>('my-rooms', { rooms });
  forgetRooms(rooms.map(({ id }) => id).filter((id) => !found.some((room) => room.id === id)));
  return found.filter(({ drawn }) => drawn);
}

function stateText({ keptUntil }: MyRoom): string {
  if (keptUntil === undefined) return 'Awake';
  return `Asleep · kept until ${new Date(keptUntil).toLocaleDateString('en', { day: 'numeric', month: 'long' })}`;
}

export function MyRoomList(): JSX.Element | null {
  const { answer = [] } = usePolled(lookUpRooms, REFRESH_MS);
  const [removed, setRemoved] = useState<readonly string[]>([]);
  const [toDelete, setToDelete] = useState<MyRoom>();
  const rooms = answer.filter(({ id }) => !removed.includes(id));
  if (rooms.length === 0) return null;

  function remove({ id }: MyRoom): void {
    forgetRooms([id]);
    setRemoved((ids) => [...ids, id]);
  }

  function deleteRoom(room: MyRoom): void {
    setToDelete(undefined);
    askServer(`my-rooms/${room.id}/delete`, { token: rememberedToken(room.id) }).then(
      () => remove(room),
      (error: unknown) => notify(messageOf(error), 'error'),
    );
  }

  return (
    <section class="stack room-list" aria-labelledby="my-rooms">
      <h2 id="my-rooms" class="eyebrow">
        My rooms
      </h2>
      <ul class="stack">
        {rooms.map((room) => (
          <li key={room.id} class="card row">
            <div class="grow">
              <h3 class="clip">{room.title}</h3>
              <p class="muted small">{stateText(room)}</p>
            </div>
            {room.mayDelete ? (
              <Button kind="quiet" icon="trash" label={`Delete ${room.title}`} onClick={() => setToDelete(room)} />
            ) : (
              <Button
                kind="quiet"
                icon="close"
                label={`Take ${room.title} off this list`}
                onClick={() => remove(room)}
              />
            )}
            <a class="button" href={roomHash(room.id)} aria-label={`Open ${room.title}`}>
              Open
            </a>
          </li>
        ))}
      </ul>
      {toDelete && (
        <Dialog title="Delete this room?" onClose={() => setToDelete(undefined)}>
          <p>
            <strong>
              <bdi>{toDelete.title}</bdi>
            </strong>{' '}
            and its board are deleted for everyone, and its link stops working.
          </p>
          <div class="row">
            <Button class="grow" onClick={() => setToDelete(undefined)}>
              Keep it
            </Button>
            <Button kind="danger" class="grow" icon="trash" onClick={() => deleteRoom(toDelete)}>
              Delete
            </Button>
          </div>
        </Dialog>
      )}
    </section>
  );
}
