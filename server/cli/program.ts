import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../../shared/base/input-error.ts';
import { writeTo } from './streams.ts';
import { showControls, warn } from './terminal.ts';

const EXIT_BAD_INPUT = 2;

interface CommandModule {
  /** Gives the command its description, arguments, options and action. */
  define(command: Command): void;
}

// Loaded on demand, so that `convert` does not wait for the game server's modules.
const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  serve: () => import('./serve.ts'),
  run: () => import('./run/command.ts'),
  convert: () => import('./convert.ts'),
  identify: () => import('./identify.ts'),
  search: () => import('./search.ts'),
  replay: () => import('./replay.ts'),
  arena: () => import('./arena.ts'),
};

/** Runs the command that the process's arguments name, and sets its exit code. */
export async function runProgram(): Promise<void> {
  const program = new Command('gliderfront')
    .description('Team Life in the browser, and tools for Life patterns')
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({
      writeOut: (text) => writeTo('stdout', text),
      writeErr: (text) => writeTo('stderr', showControls(text)),
    })
    .exitOverride();
  const asked = process.argv[2];
  for (const name of Object.hasOwn(COMMANDS, asked) ? [asked] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name));
  }

  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    } else if (error instanceof InputError) {
      warn(error.message);
      process.exitCode = EXIT_BAD_INPUT;
    } else {
      // Node would print the error as it is, and its message may quote a file.
      warn(inspect(error));
      process.exit(1);
    }
  }
}
