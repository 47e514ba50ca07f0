import * as z from 'zod';
import { InputError } from '../base/input-error.ts';
import { longList } from '../base/long-list.ts';
import { validate } from '../base/validate.ts';
import { literalOf, type Branch } from './branch.ts';
import type { SearchConfig } from './config.ts';
import { Spacetime } from './model/spacetime.ts';
import { suitsRows } from './rows/layout.ts';
import { RowSolver } from './rows/row-solver.ts';
import { SAVE_VERSIONS } from './save-version.ts';

export const versionSchema = z.literal(SAVE_VERSIONS);
export const branchSchema = longList(z.uint32()).readonly();
export const keysSchema = longList(z.string().regex(/^[\da-f]{16}$/));
export const countSchema = z.int().min(0);

/** Checks the kind and version first, so that a file of another kind gets a message that says so. */
export function readSave<Schema extends z.ZodType>(schema: Schema, saved: unknown, format: string): z.output<Schema> {
  const header = z.object({ format: z.literal(format), version: z.int() }).safeParse(saved);
  if (!header.success) throw new InputError(`This is not a saved ${format}.`);
  if (!versionSchema.safeParse(header.data.version).success) {
    throw new InputError(
      `This ${format} was saved in version ${header.data.version}, and we read only ${SAVE_VERSIONS.join(' and ')}.`,
    );
  }
  return validate(schema, saved, 'saved');
}

export function checkBranches(branches: readonly Branch[], config: SearchConfig, byRows = false): void {
  if (!(byRows ? fitRows(branches, config) : fitCells(branches, config))) {
    throw new InputError('The save is damaged: its place in the search does not fit its box.');
  }
}

function fitRows(branches: readonly Branch[], config: SearchConfig): boolean {
  if (!suitsRows(config)) return false;
  const solver = new RowSolver(config);
  return branches.every((branch) => solver.fits(branch));
}

function fitCells(branches: readonly Branch[], config: SearchConfig): boolean {
  const { variables } = new Spacetime(config);
  return branches.every((branch) => {
    const named = new Set(branch.map((step) => literalOf(step) >> 1));
    return named.size === branch.length && [...named].every((variable) => variable >= 1 && variable < variables);
  });
}
