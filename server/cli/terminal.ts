// What the commands print. Text from a file or an argument may hold control codes, which a terminal would obey.
import { writeTo } from './streams.ts';

/** Every control character but tab and line feed, and those that reverse the direction of text. */
// oxlint-disable-next-line no-control-regex -- these are the characters to find
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Writes each control code as an escape such as \u001b, which means the same inside a JSON string. */
export function showControls(text: string): string {
  return text.replace(CONTROL, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A line on standard error. */
export function warn(message: string): void {
  writeTo('stderr', `gliderfront: ${showControls(message)}\n`);
}

/** A line for people, on standard output. */
export function print(text: string): void {
  writeTo('stdout', `${showControls(text)}\n`);
}

export function printJson(value: object): void {
  print(JSON.stringify(value));
}

/** The text of a file, on standard output. A pipe gets escapes too, since `head` or `tee` passes it on to a terminal. */
export function printFile(text: string): void {
  writeTo('stdout', showControls(text));
}
