import type { Camera } from '../view/camera.ts';
import type { Editor } from './editor.ts';
import { KeyInput, type ViewJumps } from './key-input.ts';
import { PointerInput } from './pointer-input.ts';

/** The input handlers of one scene. Showing another board replaces them all. */
export class SceneInput {
  readonly editor: Editor;
  readonly pointer: PointerInput;
  readonly keys: KeyInput;
  readonly #listeners = new AbortController();

  constructor(element: HTMLElement, camera: Camera, editor: Editor, jumps: ViewJumps) {
    this.editor = editor;
    this.pointer = new PointerInput(element, camera, editor, this.#listeners.signal);
    this.keys = new KeyInput(element, camera, editor, jumps, this.#listeners.signal);
  }

  end(): void {
    this.editor.cancelDrag();
    this.editor.moveCursor(undefined);
    this.editor.clearSelection();
    this.#listeners.abort();
  }
}
