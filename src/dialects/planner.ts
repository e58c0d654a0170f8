import type { EnumPrimitive } from '../core/types/definition.js';
import type { Conversion, ConversionOptions } from '../snapshots/conversion.js';
import type { EnumSnapshot } from '../snapshots/snapshot-format.js';
import type { Column } from '../storage/places.js';
import type { MigrationMark } from './mark.js';

/** Statements that run in one transaction, which commits before the next step starts. */
export interface MigrationStep {
  readonly description: string;
  readonly statements: readonly string[];
  /** `'none'` if the statements keep themselves whole, so that a script needs no `BEGIN` and `COMMIT`. */
  readonly transaction?: 'none';
}

/** One enum in one stored form, and the checked places that hold it. */
export type CheckedTarget = {
  readonly after: EnumSnapshot;
  readonly type: string | undefined;
  /** The schema of the type. Each column carries that of its table. */
  readonly schema: string | undefined;
  /** As they must be afterwards. */
  readonly columns: readonly Column[];
};

/** A table, an index or a trigger, with the statement that creates it. */
export type SchemaObject = {
  readonly type: string;
  readonly name: string;
  readonly table: string;
  readonly sql: string;
};

export type Migration = CheckedTarget & {
  readonly before: EnumSnapshot;
  /** The columns as they were, if that is known. The same ones as `columns`, in the same order. */
  readonly columnsBefore: readonly Column[] | undefined;
  /** The renames and replacements that the conversion was made from. */
  readonly declared: ConversionOptions;
  readonly conversion: Conversion;
  readonly mark: MigrationMark;
  /** The stored forms that were locked without a migration, which a CHECK may or may not allow. */
  readonly lagging?: readonly EnumPrimitive[];
  /** What an ORM's tables say of the schema. A column's own `definitions` take precedence. */
  readonly schemaObjects?: readonly SchemaObject[] | undefined;
};

export type PlanOptions = {
  /** The names of dependent objects that the user knows to be unaffected, or mends by hand. */
  readonly vouch: readonly string[];
  /** Whether all steps must fit in one transaction, as a migrator's do. */
  readonly oneTransaction: boolean;
  /** Whether the user's tool runs the statements one by one, inside a transaction of its own. */
  readonly inMigrator?: boolean;
  /** Whether the user's tool would drop any table that records which migrations have run. */
  readonly addsNoTable?: boolean;
};

/** What each database's folder provides. */
export type Planner = {
  readonly create: (target: CheckedTarget) => MigrationStep[];
  /** Plans all of them together, since several may share a table. No steps if nothing changes. */
  readonly migrate: (migrations: readonly Migration[], options: PlanOptions) => MigrationStep[];
};
