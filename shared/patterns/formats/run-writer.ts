const ZERO = '0'.charCodeAt(0);
const LINE_END = '\n'.charCodeAt(0);
/** A line end, a count and a symbol. */
const MAX_RUN_BYTES = 32;

/** One or two ASCII characters as a number, with the first in the low byte. */
export function symbolOf(letters: string): number {
  return letters.charCodeAt(0) | (letters.charCodeAt(1) << 8);
}

/** Puts runs such as "12o" in lines. It works in bytes, as a string for each run would take most of the time. */
export class RunWriter {
  readonly #lineLength: number;
  #bytes = new Uint8Array(2 * MAX_RUN_BYTES);
  #length = 0;
  #lineStart = 0;

  constructor(lineLength: number) {
    this.#lineLength = lineLength;
  }

  write(count: number, symbol: number): void {
    if (count === 0) return;
    if (this.#length + MAX_RUN_BYTES > this.#bytes.length) this.#grow();
    const bytes = this.#bytes;
    let digits = 0;
    if (count > 1) for (let power = 1; power <= count; power *= 10) digits++;
    const size = digits + (symbol > 0xff ? 2 : 1);
    if (this.#length - this.#lineStart + size > this.#lineLength) {
      bytes[this.#length++] = LINE_END;
      this.#lineStart = this.#length;
    }
    const start = this.#length;
    for (let rest = count, at = start + digits - 1; at >= start; rest = Math.floor(rest / 10))
      bytes[at--] = ZERO + (rest % 10);
    bytes[start + digits] = symbol;
    bytes[start + digits + 1] = symbol >> 8;
    this.#length += size;
  }

  finish(): string {
    return new TextDecoder().decode(this.#bytes.subarray(0, this.#length));
  }

  #grow(): void {
    const old = this.#bytes;
    this.#bytes = new Uint8Array(4 * old.length);
    this.#bytes.set(old);
  }
}
