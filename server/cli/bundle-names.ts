/** These commands are often over in a moment, so each has a bundle with nothing that it does not need. */
export const SHORT_COMMANDS = ['run', 'search'];

export function bundleFor(command: string): string {
  return SHORT_COMMANDS.includes(command) ? command : 'program';
}
