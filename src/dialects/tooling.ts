import type { Query } from './catalog.js';
import type { PlainPlanner } from './plain.js';
import type { Migration, PlanOptions } from './planner.js';

/** How a guarded script's checks run on a development database, so that nothing lasts. */
export type Rehearsal = {
  /** The statements that start a transaction, which is then rolled back. */
  readonly begin: (milliseconds: number, schema: string | undefined) => string[];
  /** What the script says if it stops. */
  readonly refusalOf: (
    query: Query,
    migrations: readonly Migration[],
    options: PlanOptions,
  ) => Promise<string | undefined>;
};

/** What the command needs to write a database's migrations for other tools. No application bundles it. */
export type Tooling = {
  readonly rehearsal: Rehearsal;
  readonly planPlain: PlainPlanner;
  readonly drizzleKit: {
    /** What a journal may call the database. A new journal gets the first. */
    readonly dialects: readonly string[];
    readonly snapshotVersion: string;
    /** Whether a snapshot has a list of renamed schemas. */
    readonly hasSchemas: boolean;
  };
  /** What `migration_lock.toml` calls the database. */
  readonly prismaProvider: string;
  /** Whether a script has to roll back by itself, since its runner may open no transaction. */
  readonly scriptRollsBack: boolean;
  /** For a database that changes a CHECK or a default by rebuilding the table from its definition. */
  readonly rebuild?: {
    /** Selects the definitions that the database has, as `sql`. */
    readonly definitionsQuery: string;
    /** Tells migrations how these scripts have defined their tables. */
    readonly withEarlierScripts: (
      migrations: readonly Migration[],
      scripts: readonly string[],
    ) => Migration[];
  };
};
