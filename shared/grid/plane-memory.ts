import { InputError } from '../base/input-error.ts';
import { unlessRefused } from '../base/refusal.ts';
import type { PlaneLayout } from './plane-layout.ts';

/** Which kernels run. `auto` takes SIMD where it exists, as soon as there is enough work to repay compiling. */
export type KernelChoice = 'auto' | 'simd' | 'plain';

/** Kept clear of planes: kernels pass values here, and may read a little way before their first plane. */
const HEADER_WORDS = 512;
const PAGE_WORDS = 16_384;
/** 2 GiB, so that every address is a positive 32-bit number. */
const MAX_WORDS = 2 ** 29;

/**
 * The memory of one board and of all that goes with it, such as its views and history. Its planes share a layout and an
 * address space, so that a kernel can combine any of them.
 */
export class PlaneMemory {
  readonly layout: PlaneLayout;
  kernels: KernelChoice;
  /** Replaced whenever the memory grows or moves, so never keep it across an allocation or a kernel. */
  words: Int32Array = new Int32Array(HEADER_WORDS);
  /** Each WebAssembly memory reserves gigabytes of address space, so none is made until it is needed. @internal */
  wasm: WebAssembly.Memory | undefined;
  /** How many tiles plain kernels have worked on. */
  plainWork = 0;
  #used = HEADER_WORDS;
  readonly #released: { offset: number; size: number }[] = [];
  #cleanups: FinalizationRegistry<() => void> | undefined;

  constructor(layout: PlaneLayout, kernels: KernelChoice = 'auto') {
    this.layout = layout;
    this.kernels = kernels;
  }

  /** The offset of `count` new planes, all clear. */
  allocate(count: number): number {
    const size = this.#sizeOf(count);
    const reusable = this.#released.findIndex((block) => block.size === size);
    if (reusable >= 0) {
      const [{ offset }] = this.#released.splice(reusable, 1);
      this.words.fill(0, offset, offset + size);
      return offset;
    }
    this.#reserve(this.#used + size);
    this.#used += size;
    return this.#used - size;
  }

  release(offset: number, count: number): void {
    this.#released.push({ offset, size: this.#sizeOf(count) });
  }

  /** Lets something that lives shorter than the memory give its planes back. `cleanup` must not refer to `user`. */
  whenCollected(user: object, cleanup: () => void): void {
    this.#cleanups ??= new FinalizationRegistry((run) => run());
    this.#cleanups.register(user, cleanup);
  }

  /** Throws a RangeError when the engine has no address space left. @internal */
  moveToWebAssembly(): WebAssembly.Memory {
    if (this.wasm) return this.wasm;
    this.wasm = new WebAssembly.Memory({ initial: Math.ceil(this.#used / PAGE_WORDS) });
    this.#moveTo(new Int32Array(this.wasm.buffer));
    return this.wasm;
  }

  /** The last plane's east halo needs one more spare strip, unless the sides are joined. */
  #sizeOf(count: number): number {
    const { planeWords, stripWords, joinsSides } = this.layout;
    return count * planeWords + (joinsSides ? 0 : stripWords);
  }

  #reserve(size: number): void {
    if (size <= this.words.length) return;
    if (size > MAX_WORDS) {
      const { width, height } = this.layout;
      throw new InputError(`A ${width}×${height} board with this many states, teams and views needs over 2 GiB.`);
    }
    const { wasm } = this;
    if (wasm && unlessRefused(() => wasm.grow(Math.ceil((size - this.words.length) / PAGE_WORDS))) !== undefined) {
      this.words = new Int32Array(wasm.buffer);
      return;
    }
    this.#moveTo(new Int32Array(Math.min(size * 2, MAX_WORDS)));
    if (wasm) [this.wasm, this.kernels] = [undefined, 'plain'];
  }

  /** Leaves clear words unwritten, so that the system need not back the empty parts of a large board. */
  #moveTo(target: Int32Array): void {
    const { words } = this;
    for (let index = 0; index < this.#used; index++) if (words[index] !== 0) target[index] = words[index];
    this.words = target;
  }
}
