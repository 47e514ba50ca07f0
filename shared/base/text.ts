/** DOS's end-of-file mark, and the zeros that end a clipboard's text or fill a disk block. */
const PADDING = '\x1a\0';
const OTHER_LINE_ENDS = ['\r', '\u0085', '\u2028', '\u2029'];

/**
 * The text of a file as people save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Latin-1
 * (Windows-1252). Every kind of line end becomes "\n". A string gets only the clean-up.
 */
export function decodeText(input: Uint8Array | string): string {
  const text = decodeCharacters(input);
  if (!OTHER_LINE_ENDS.some((end) => text.includes(end))) return text;
  // LF CR is one line end only where no other kind is used. Elsewhere it is two.
  const hasOtherEnds = /\n(?!\r)|(?<!\n)\r/.test(text);
  return text.replace(hasOtherEnds ? /\r\r?\n|[\r\u0085\u2028\u2029]/g : /\n\r|[\u0085\u2028\u2029]/g, '\n');
}

/** Like `decodeText`, but leaves the line ends as they are. A JSON string may hold U+2028, for one. */
export function decodeCharacters(input: Uint8Array | string): string {
  const text = (typeof input === 'string' ? input : decodeBytes(input)).replace(/^\ufeff+/, '');
  let end = text.length;
  while (end > 0 && PADDING.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

function decodeBytes(bytes: Uint8Array): string {
  // Our formats start with an ASCII character or a byte-order mark, so the first bytes give a wide encoding away.
  const [a, b, c, d] = bytes;
  const littleEndian = (a === 0xff && b === 0xfe) || (a > 0 && b === 0);
  if (littleEndian && c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 && b === 0 && d > 0) return decodeUtf32(bytes, false);
  if (littleEndian) return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

/** Line by line, since one line from an old editor should not spoil the UTF-8 of the others. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder().decode(bytes).split('\n');
  const unmarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  // Unless it streams, Node takes a short cut that gets 0x80 to 0x9f wrong.
  const latin = new TextDecoder('windows-1252').decode(unmarked, { stream: true }).split('\n');
  return utf8.map((line, index) => (line.includes('\ufffd') ? latin[index] : line)).join('\n');
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters = Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = view.getUint32(4 * index, littleEndian);
    return String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  });
  return characters.join('');
}

/** "line 3, column 14" for an index into text whose lines end in "\n". */
export function placeInText(text: string, index: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < index; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `line ${line}, column ${index - lineStart + 1}`;
}
