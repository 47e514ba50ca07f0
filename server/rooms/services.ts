import type { Logger } from 'pino';
import type { EmptyRooms } from './limits/empty-rooms.ts';
import type { LoadBudget } from './limits/load-budget.ts';
import type { RoomLimits } from './limits/room-limits.ts';
import type { RoomJournal } from './persistence/room-journal.ts';
import type { TryQueue } from './threads/failure-count.ts';
import type { Fault } from './threads/thread-messages.ts';
import type { ThreadPool } from './threads/thread-pool.ts';

export interface RoomMetrics {
  /** How long after its time a tick began, and how long it took. */
  observeTick(lateMs: number, workMs: number, periodMs: number): void;
  /** A match has left its thread for another, for this reason. */
  countMove(reason: 'released' | 'cut' | 'lost'): void;
  countFault(kind: Fault['kind']): void;
}

/** What a room needs from the process around it. */
export interface RoomServices {
  readonly limits: RoomLimits;
  readonly log: Logger;
  readonly metrics: RoomMetrics;
  readonly threads: ThreadPool;
  readonly tries: TryQueue;
  readonly budget: LoadBudget;
  readonly emptyRooms: EmptyRooms;
  /** Someone of this origin has spoiled a match from the queue. */
  readonly noteNoShow: (origin: string) => void;
  /** `onLost` is called if another process takes the room over. The room then disconnects its clients. */
  openJournal(roomId: string, onLost: () => void): RoomJournal;
}
