import { badArgument, checkArray, checkChoice } from '../core/arguments.js';
import { isRecord, isText, itemsOf } from '../core/guards.js';
import { printable } from '../core/wording.js';
import type { Dialect } from '../dialects/dialect.js';
import { markOf } from '../dialects/mark.js';
import type { Migration, CheckedTarget, MigrationStep } from '../dialects/planner.js';
import { PLANNERS } from '../dialects/planners.js';
import { conversionOf, type ConversionOptions } from '../snapshots/conversion.js';
import { checkSnapshot, type EnumSnapshot } from '../snapshots/snapshot-format.js';
import type { Column, Places } from '../storage/places.js';
import { checkTarget, type SqlTarget } from './target.js';

type MigrationOptions = SqlTarget<Dialect> &
  ConversionOptions & {
    /** Its place among the enum's migrations, which tells a redone change from a rerun. Count up from 1. */
    readonly revision?: number | undefined;
    /** The revision of the last one that rewrote rows. A column that stopped short of it is refused. */
    readonly follows?: number | undefined;
    /** Dependent objects, by name, that need not stop the migration. */
    readonly vouch?: readonly string[] | undefined;
  };

const checkedTargetOf = (
  after: EnumSnapshot,
  { type, schema, columns = [] }: Places,
): CheckedTarget => ({
  after,
  type,
  schema,
  columns: columns.map((column) => (schema === undefined ? column : { schema, ...column })),
});

/** Checks one change and its target, for a database to plan. */
export const migrationOf = (
  before: EnumSnapshot,
  after: EnumSnapshot,
  options: MigrationOptions,
  columnsBefore?: readonly Column[],
): Migration => {
  checkSnapshot(before);
  checkSnapshot(after);
  checkTarget(options, after, {
    renames: 'object',
    replacements: 'object',
    revision: 'number',
    follows: 'number',
    vouch: 'any',
  });
  for (const option of ['revision', 'follows'] as const) {
    const count = options[option] ?? 0;
    if (!Number.isSafeInteger(count) || count < 0)
      badArgument(count, `${option} option`, 'a whole number that is not negative');
  }
  return {
    ...checkedTargetOf(after, options),
    before,
    columnsBefore,
    declared: options,
    conversion: conversionOf(before, after, options),
    mark: markOf(before, after, options.renames ?? {}, options.revision, options.follows),
  };
};

/** The steps that create an enum's native type and add its columns to existing tables. */
export function planCreation(current: EnumSnapshot, target: SqlTarget<Dialect>): MigrationStep[] {
  checkSnapshot(current);
  checkTarget(target, current);
  return PLANNERS[target.dialect].create(checkedTargetOf(current, target));
}

/**
 * The steps after which each row means what it meant before, or its declared replacement. A row
 * with neither, or an object that may rely on the old forms, stops them before they change anything.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { planMigration, snapshot } from 'enumerant/storage';
 *
 * const before = snapshot(defineEnum(['draft', 'live']));
 * const after = snapshot(defineEnum(['draft', 'review', 'live']));
 * const [step] = planMigration(before, after, { dialect: 'postgres', type: 'status' });
 * step?.statements; // => [`ALTER TYPE "status" ADD VALUE IF NOT EXISTS 'review' AFTER 'draft'`]
 * ```
 */
export function planMigration(
  before: EnumSnapshot,
  after: EnumSnapshot,
  options: MigrationOptions,
): MigrationStep[] {
  const migration = migrationOf(before, after, options);
  const { dialect, vouch = [] } = options;
  checkArray(vouch, 'list of names to vouch for');
  for (const name of vouch) if (!isText(name)) badArgument(name, 'name to vouch for', 'text');
  return PLANNERS[dialect].migrate([migration], { vouch, oneTransaction: false });
}

const checkStep = (step: unknown): void => {
  if (!isRecord(step))
    badArgument(step, 'step of a plan', 'a step from planMigration or planCreation');
  const { description, statements, transaction } = step;
  if (!isText(description)) badArgument(description, 'description of a step', 'a string');
  if (!itemsOf(statements)?.every(isText))
    badArgument(statements, 'list of statements of a step', 'an array of strings');
  if (transaction !== undefined) checkChoice(transaction, 'transaction', ['none']);
};

/**
 * A plan as an SQL script, in which each step takes effect whole or not at all. MySQL cannot promise
 * that, so its script finishes what it began when it is run again.
 */
export function formatPlan(steps: readonly MigrationStep[]): string {
  checkArray(steps, 'plan');
  for (const step of steps) checkStep(step);
  return steps
    .map(({ description, statements, transaction }) => {
      // A line break in a name would end the comment.
      const comment = description.replace(/\p{C}/gu, printable);
      const whole = transaction === 'none' ? statements : ['BEGIN', ...statements, 'COMMIT'];
      return `-- ${comment}\n${whole.map((statement) => `${statement};\n`).join('')}`;
    })
    .join('\n');
}
