import type { Dialect } from '../../dialects/dialect.js';
import { DIALECTS, DIALECT_NAMES } from '../../dialects/dialects.js';
import type { MigrationStep } from '../../dialects/planner.js';
import { PLANNERS } from '../../dialects/planners.js';
import { planCreation } from '../../migrations/plan.js';
import type { Column } from '../../storage/places.js';
import type { Comparison } from '../lock/compare/comparison.js';
import { nextRevision } from '../lock/compare/record.js';
import type { CurrentEntry } from '../lock/current-entries.js';
import { isLive, storeOf, type LockedColumn } from '../lock/entry.js';
import { nativeTypesOf, sameColumnIn } from '../lock/places.js';
import type { Project } from '../lock/project.js';
import { listed, Misuse, quoted } from '../shared/misuse.js';
import { migrationFor, plainColumn, withTables, type PendingChange } from './migrations.js';
import { readReplacements, replacementsOf } from './removals.js';

export type SingleEnumOptions = {
  readonly dialect?: Dialect;
  readonly enum?: string;
  readonly type?: string;
  readonly schema?: string;
  readonly create?: boolean;
  readonly replace?: readonly string[];
  readonly vouch?: readonly string[];
  readonly columns: readonly Column[];
};

/** A comparison of an enum that the code has. */
type CurrentComparison = Comparison & { readonly after: CurrentEntry };

const withSchema = (column: Column, { schema }: SingleEnumOptions): Column =>
  schema === undefined ? column : { schema, ...column };

/** Narrows by name, then by the places that were named, as far as the code knows them. */
const choose = ({ comparisons }: Project, options: SingleEnumOptions): CurrentComparison => {
  const candidates = comparisons.filter((each): each is CurrentComparison => !!each.after);
  const named = candidates.filter(({ name }) => name === (options.enum ?? name));
  const isStoredThere = ({ after }: CurrentComparison): boolean =>
    options.columns.some((column) => sameColumnIn(after, withSchema(column, options))) ||
    nativeTypesOf(after).some(({ type }) => type === options.type);
  const wasStoredThere = (each: CurrentComparison): boolean =>
    isStoredThere(each) &&
    options.columns.some(
      (column) => each.before && sameColumnIn(each.before, withSchema(column, options)),
    );
  // A column that the code does not know is stored as the exports say.
  const isExported = ({ role, after }: CurrentComparison): boolean =>
    role === 'assumed' || (role !== 'transferred' && after.isExported);
  const isOneEnum = new Set(named.map(({ name }) => name)).size === 1;
  const narrowed = [
    named.filter(wasStoredThere),
    named.filter(isStoredThere),
    isOneEnum ? named.filter(isExported) : [],
  ];
  const chosen = narrowed.find(({ length }) => length > 0) ?? named;
  if (chosen.length === 1) return chosen[0] as CurrentComparison;

  const names = [...new Set(candidates.map(({ name }) => quoted(name)))];
  if (new Set(chosen.map(({ name }) => name)).size === 1) {
    throw new Misuse(
      `${quoted((chosen[0] as CurrentComparison).name)} is stored by ${listed(chosen.map(({ after }) => storeOf(after)))}, and the columns do not show which is meant.`,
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
const completed = (given: Column, { after }: CurrentComparison): Column => {
  const known = sameColumnIn(after, given);
  if (!known) return given;
  const { constraint, ...rest } = plainColumn(known);
  return { ...rest, ...(constraint && { constraint }), ...given };
};

/** A type that only `--sql-type` gives is one that the column has had all along. */
const lockedColumn = (
  given: Column,
  { before, after }: PendingChange,
): LockedColumn | undefined => {
  const locked = sameColumnIn(before, given);
  const { sqlType } = given;
  return locked && sqlType && !sameColumnIn(after, given)?.sqlType
    ? { sqlType, ...locked }
    : locked;
};

const stepsOf = (
  project: Project,
  chosen: CurrentComparison,
  options: SingleEnumOptions,
): MigrationStep[] => {
  const { schema, vouch = [] } = options;
  const dialect =
    options.dialect ??
    DIALECT_NAMES.find((each) => each === project.lock.settings.dialect) ??
    'postgres';
  const given = options.columns.map((column) => withSchema(column, options));
  const { before, after } = chosen;
  if (options.create || !before || !isLive(before))
    return planCreation(after.snapshot, { dialect, type: options.type, schema, columns: given });

  const change = chosen as PendingChange;
  const mappings = readReplacements(options.replace ?? [], project.lock, [change]);
  const intent = {
    replacements: replacementsOf(change, mappings),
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

/** The steps for one enum in the places that the options name. Nothing is written or recorded. */
export const planSingleEnum = (
  project: Project,
  options: SingleEnumOptions,
): { name: string; steps: MigrationStep[] } => {
  const chosen = choose(project, options);
  return { name: chosen.name, steps: stepsOf(project, chosen, options) };
};
