import type { CommandRefusal } from '../../../shared/game/commands.ts';
import { LEFT_SEAT } from '../match/command-queue.ts';
import type { CommandRequest } from '../match/match-runner.ts';
import type { MatchOrder } from './thread-messages.ts';

/** A slow match must not let commands pile up in memory. */
const MAX_OPEN_PER_SEAT = 256;
const MAX_OPEN_STAMP_BYTES = 4 * 2 ** 20;
const BEHIND: CommandRefusal = { reason: 'rate', message: 'The room has not caught up with your last edits. Wait.' };

interface OpenRequest {
  readonly request: CommandRequest;
  readonly at: number | undefined;
  /** Set once the command is in the log. */
  appliedAt?: number;
  leftSeat?: boolean;
}

/** The commands that have had no answer yet. They outlive a thread, so each is applied once and answered once. */
export class OpenRequests {
  readonly #send: (order: MatchOrder) => void;
  readonly #open = new Map<number, OpenRequest>();
  #lastId = 0;

  constructor(send: (order: MatchOrder) => void) {
    this.#send = send;
  }

  submit(request: CommandRequest, at: number | undefined): void {
    let [count, bytes] = [0, 0];
    for (const { seat, command } of Array.from(this.#open.values(), (open) => open.request)) {
      if (seat !== request.seat) continue;
      count++;
      bytes += command.type === 'stamp' ? command.rle.length : 0;
    }
    if (count >= MAX_OPEN_PER_SEAT || bytes > MAX_OPEN_STAMP_BYTES) return request.refuse(BEHIND);
    const open = { request, at };
    this.#open.set(++this.#lastId, open);
    this.#start(this.#lastId, open);
  }

  cancelQueued(seat: number): void {
    for (const open of this.#open.values()) open.leftSeat ||= open.request.seat === seat && open.at !== undefined;
    this.#send({ type: 'cancel', seat });
  }

  /** Returns the request, which is to be told when the command is durable. */
  noteApplied(id: number, generation: number): CommandRequest {
    const open = this.#open.get(id);
    if (!open) throw new Error('A match applied a command that had been answered.');
    open.appliedAt = generation;
    return open.request;
  }

  charge(id: number, ms: number): void {
    this.#open.get(id)?.request.spent(ms);
  }

  accept(id: number, generation: number): void {
    this.#open.get(id)?.request.accept(generation);
    this.#open.delete(id);
  }

  refuse(id: number, refusal: CommandRefusal): void {
    this.#open.get(id)?.request.refuse(refusal);
    this.#open.delete(id);
  }

  /** Refuses every command that is not in the log. */
  refuseWaiting(refusal: CommandRefusal): void {
    for (const [id, { appliedAt }] of this.#open) if (appliedAt === undefined) this.refuse(id, refusal);
  }

  /** For a match that stops: no frame will come to show the commands that are in the log. */
  answerAll(refusal: CommandRefusal): void {
    this.refuseWaiting(refusal);
    for (const [id, { appliedAt }] of this.#open) this.accept(id, appliedAt!);
  }

  /** Tells a new thread of every open request. */
  resend(): void {
    for (const [id, open] of this.#open) this.#start(id, open);
  }

  #start(id: number, { request: { seat, command }, at, appliedAt, leftSeat }: OpenRequest): void {
    if (appliedAt !== undefined) this.#send({ type: 'confirm', request: id, generation: appliedAt });
    else if (leftSeat) this.refuse(id, { reason: 'cancelled', message: LEFT_SEAT });
    else this.#send({ type: 'submit', request: id, seat, command, at });
  }
}
