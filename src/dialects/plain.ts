import type { Query } from './catalog.js';
import type { Migration, MigrationStep, PlanOptions } from './planner.js';

/** A migration as a person would write it: top-level statements, with no checks and no routines. */
export type PlainPlan = {
  /** None if the database needs no change. A statement may start with lines of comment. */
  readonly steps: readonly MigrationStep[];
  /** One sentence for the head of the file: what is locked, and for how long. */
  readonly locks: string;
  /** What the user should know before running it. */
  readonly notes: readonly string[];
};

/**
 * Writes migrations that have passed their checks on the development database that `query` reads.
 * Their columns are as its catalog has them. A column gets a mark exactly if its migration is not
 * repeatable.
 */
export type PlainPlanner = (
  query: Query,
  migrations: readonly Migration[],
  options: PlanOptions,
) => Promise<PlainPlan>;
