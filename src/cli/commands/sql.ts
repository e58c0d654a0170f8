import type { Dialect } from '../../dialects/dialect.js';
import { DIALECTS, DIALECT_NAMES } from '../../dialects/dialects.js';
import type { MigrationStep } from '../../dialects/planner.js';
import { PLANNERS } from '../../dialects/planners.js';
import { formatPlan, planCreation } from '../../migrations/plan.js';
import type { Column } from '../../storage/places.js';
import type { Storage } from '../../tools/discover/storages.js';
import type { Comparison } from '../../tools/lock/compare/comparison.js';
import { nextRevision } from '../../tools/lock/compare/record.js';
import { isLive, storeOf, type LockedColumn } from '../../tools/lock/entry.js';
import { nativeTypesOf, sameColumnIn } from '../../tools/lock/places.js';
import {
  openProject,
  requireEnums,
  type Project,
  type ProjectOptions,
} from '../../tools/lock/project.js';
import {
  migrationFor,
  plainColumn,
  withTables,
  type Change,
} from '../../tools/migrate/migrations.js';
import { readReplacements, replacementsOf } from '../../tools/migrate/removals.js';
import { listed, Misuse, quoted } from '../../tools/shared/misuse.js';
import type { Outcome } from '../report.js';

export type SqlOptions = ProjectOptions & {
  readonly dialect?: Dialect;
  readonly enum?: string;
  readonly type?: string;
  readonly schema?: string;
  readonly create?: boolean;
  readonly replace?: readonly string[];
  readonly vouch?: readonly string[];
  readonly columns: readonly Column[];
};

type Present = Comparison & { readonly after: Storage };

const placed = (column: Column, { schema }: SqlOptions): Column =>
  schema === undefined ? column : { schema, ...column };

/** Narrows by name, then by the places that were named, as far as the code knows them. */
const choose = ({ comparisons }: Project, options: SqlOptions): Present => {
  const present = comparisons.filter((each): each is Present => !!each.after);
  const named = present.filter(({ name }) => name === (options.enum ?? name));
  const holdsPlace = ({ after }: Present): boolean =>
    options.columns.some((column) => sameColumnIn(after, placed(column, options))) ||
    nativeTypesOf(after).some(({ type }) => type === options.type);
  const heldPlace = (each: Present): boolean =>
    holdsPlace(each) &&
    options.columns.some(
      (column) => each.before && sameColumnIn(each.before, placed(column, options)),
    );
  // A column that the code does not know is stored as the exports say.
  const isExported = ({ role, after }: Present): boolean =>
    role === 'assumed' || (role !== 'inflow' && after.isExported);
  const isOneEnum = new Set(named.map(({ name }) => name)).size === 1;
  const narrowed = [
    named.filter(heldPlace),
    named.filter(holdsPlace),
    isOneEnum ? named.filter(isExported) : [],
  ];
  const chosen = narrowed.find(({ length }) => length > 0) ?? named;
  if (chosen.length === 1) return chosen[0] as Present;

  const names = [...new Set(present.map(({ name }) => quoted(name)))];
  if (new Set(chosen.map(({ name }) => name)).size === 1) {
    throw new Misuse(
      `${quoted((chosen[0] as Present).name)} is stored by ${listed(chosen.map(({ after }) => storeOf(after)))}, and the columns do not show which is meant.`,
      'Name columns that the code stores in one of these ways, or run enumerant migrate for all of them.',
    );
  }
  throw new Misuse(
    options.enum === undefined
      ? `The modules export ${names.length} enums.`
      : `The modules export no enum named ${quoted(options.enum)}.`,
    `Pass --enum with one of: ${names.join(', ')}.`,
  );
};

/** The flags win. A CHECK that the code does not declare may exist, so only `--unchecked` rules it out. */
const completed = (given: Column, { after }: Present): Column => {
  const known = sameColumnIn(after, given);
  if (!known) return given;
  const { constraint, ...rest } = plainColumn(known);
  return { ...rest, ...(constraint && { constraint }), ...given };
};

/** A type that only `--sql-type` gives is one that the column has had all along. */
const lockedColumn = (given: Column, { before, after }: Change): LockedColumn | undefined => {
  const locked = sameColumnIn(before, given);
  const { sqlType } = given;
  return locked && sqlType && !sameColumnIn(after, given)?.sqlType
    ? { sqlType, ...locked }
    : locked;
};

const stepsOf = (project: Project, chosen: Present, options: SqlOptions): MigrationStep[] => {
  const { schema, vouch = [] } = options;
  const dialect =
    options.dialect ??
    DIALECT_NAMES.find((each) => each === project.lock.settings.dialect) ??
    'postgres';
  const given = options.columns.map((column) => placed(column, options));
  const { before, after } = chosen;
  if (options.create || !before || !isLive(before))
    return planCreation(after.snapshot, { dialect, type: options.type, schema, columns: given });

  const change = chosen as Change;
  const declarations = readReplacements(options.replace ?? [], project.lock, [change]);
  const intent = {
    replacements: replacementsOf(change, declarations),
    revision: nextRevision(project, change.name),
  };
  const native = given.map((column) => sameColumnIn(after, column)?.native).find(Boolean);
  const type = options.type === undefined ? native : { type: options.type };
  const columns = given.map((column) => completed(column, chosen));
  const old = given.flatMap((column) => lockedColumn(column, change) ?? []);
  const isKnown =
    old.length === given.length && old.every((each) => each.native?.type === type?.type);
  const columnsBefore = isKnown ? old.map(plainColumn) : undefined;
  const migrations = [
    migrationFor(change, { dialect, schema, ...type, columns }, intent, columnsBefore),
  ];
  return PLANNERS[dialect].migrate(withTables(project, DIALECTS[dialect], migrations), {
    vouch,
    oneTransaction: false,
  });
};

export const sql = async (paths: readonly string[], options: SqlOptions): Promise<Outcome> => {
  if (options.type === undefined && options.columns.length === 0) {
    throw new Misuse(
      'Nothing says where the enum is stored.',
      'Pass --type for a native PostgreSQL type, or --table and --column. For all columns that the lock file knows, run enumerant migrate.',
    );
  }
  const project = requireEnums(await openProject(paths, options), paths);
  const chosen = choose(project, options);
  const steps = stepsOf(project, chosen, options);
  return {
    exitCode: 0,
    text: formatPlan(steps) || '-- Nothing to migrate.\n',
    json: { ok: true, enum: chosen.name, steps },
  };
};
