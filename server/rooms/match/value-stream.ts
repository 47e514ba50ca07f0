import type { ValueChange } from '../../../shared/protocol/compact-update.ts';
import { type HeldValue, holdValue, plainValue } from '../../../shared/protocol/held-value.ts';
import type { ServerMessages } from '../../../shared/protocol/server-messages.ts';
import { writeDelta } from '../../../shared/protocol/write-delta.ts';
import { encodeMessage } from '../transport/message-codec.ts';

/** One view's latest status or events, in each form that a client may need. Each form is encoded once. */
export class ValueStream<Type extends 'status' | 'events'> {
  /** Goes up with each value. 0 before the first. */
  version = 0;
  readonly #type: Type;
  /** A copy, since a match may change what it has handed out. */
  #value: HeldValue = null;
  #last: HeldValue = null;
  #change: ValueChange | undefined;
  #whole: ValueChange | undefined;
  #message: Buffer | undefined;

  constructor(type: Type) {
    this.#type = type;
  }

  get message(): Buffer {
    return (this.#message ??= encodeMessage(this.#type, plainValue(this.#value) as ServerMessages[Type]));
  }

  set(value: ServerMessages[Type]): void {
    this.#advance(holdValue(value, this.#value));
  }

  setIfChanged(value: object): void {
    const held = holdValue(value, this.#value);
    if (held !== this.#value) this.#advance(held);
  }

  /** 0 for a client that holds this version, 1 for one that holds the last, and otherwise 2. */
  gapFrom(version: number | undefined): number {
    return version === undefined ? 2 : Math.min(2, this.version - version);
  }

  /** What brings a client from the version that it holds to this one. */
  changeFrom(version: number | undefined): ValueChange {
    if (this.gapFrom(version) === 1)
      return (this.#change ??= { bytes: writeDelta(this.#last, this.#value), whole: false });
    return (this.#whole ??= { bytes: writeDelta(undefined, this.#value), whole: true });
  }

  #advance(value: HeldValue): void {
    this.#last = this.#value;
    this.#value = value;
    this.version++;
    this.#change = this.#whole = this.#message = undefined;
  }
}
