import { InputError } from '../base/input-error.ts';

/** Enough for any safe integer's varint. */
const MAX_VARINT_BYTES = 8;
/** Up to this many bytes, a loop is quicker than making a view to copy from. */
const SHORT_COPY = 96;

/** Writes little-endian words, and varints: 7 bits a byte, lowest first, with the top bit set on all but the last. */
export class ByteWriter {
  #bytes = new Uint8Array(256);
  #length = 0;

  get length(): number {
    return this.#length;
  }

  byte(value: number): void {
    if (this.#length === this.#bytes.length) this.#grow();
    this.#bytes[this.#length++] = value;
  }

  append(bytes: Uint8Array): void {
    while (this.#length + bytes.length > this.#bytes.length) this.#grow();
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  varint(value: number): void {
    let left = value;
    for (; left >= 0x80; left = Math.floor(left / 0x80)) this.byte(left | 0x80);
    this.byte(left);
  }

  int32(value: number): void {
    for (let shift = 0; shift < 32; shift += 8) this.byte(value >> shift);
  }

  clear(): this {
    this.#length = 0;
    return this;
  }

  /** Hands over what was written, and starts again. */
  take(): Uint8Array {
    return this.takeInto(new Uint8Array(this.#length));
  }

  /** The same, into an array of the right length. */
  takeInto<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
    const own = this.#bytes;
    if (bytes.length > SHORT_COPY) bytes.set(own.subarray(0, bytes.length));
    else for (let at = 0; at < bytes.length; at++) bytes[at] = own[at];
    // Let go of a buffer that one large keyframe has grown.
    if (this.#length > 4096) this.#bytes = new Uint8Array(256);
    this.#length = 0;
    return bytes;
  }

  #grow(): void {
    const larger = new Uint8Array(this.#bytes.length * 2);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

/** Reads what a ByteWriter wrote. Throws InputError when the bytes run out. */
export class ByteReader {
  position = 0;
  #bytes: Uint8Array = new Uint8Array(0);

  open(bytes: Uint8Array): this {
    this.#bytes = bytes;
    this.position = 0;
    return this;
  }

  get done(): boolean {
    return this.position >= this.#bytes.length;
  }

  byte(): number {
    if (this.done) throw new InputError('The data ends too soon.');
    return this.#bytes[this.position++];
  }

  varint(): number {
    let value = 0;
    for (let count = 0, scale = 1; count < MAX_VARINT_BYTES; count++, scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80 && Number.isSafeInteger(value)) return value;
    }
    throw new InputError('The data has a number that is too large.');
  }

  int32(): number {
    return this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24);
  }
}
