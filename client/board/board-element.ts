import { BOARD_COLOURS } from './palette.ts';

/** The element that holds the board's canvases and takes its input. It fills its parent. */
export function createBoardElement(): HTMLDivElement {
  const element = document.createElement('div');
  Object.assign(element, { className: 'board', role: 'application', tabIndex: 0, ariaLabel: 'Board' });
  element.ariaDescription = 'Enter shows a cursor. Arrow keys move it, and Enter uses the tool there.';
  Object.assign(element.style, {
    position: 'absolute',
    inset: '0',
    overflow: 'hidden',
    outline: 'none',
    touchAction: 'none',
    userSelect: 'none',
    webkitUserSelect: 'none',
    webkitTapHighlightColor: 'transparent',
    background: BOARD_COLOURS.fog,
  });
  return element;
}
