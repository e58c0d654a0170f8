import { attempt } from '../../core/attempt.js';
import { EnumError } from '../../core/error.js';
import { isRecord, isText } from '../../core/guards.js';
import { checkSnapshot, isStoredJson } from '../../snapshots/snapshot-format.js';
import { checkColumn } from '../../storage/check-places.js';
import type { LockEntry, LockedColumn } from './entry.js';

type Guard = (input: unknown) => boolean;

const optional =
  (rule: Guard): Guard =>
  (input) =>
    input === undefined || rule(input);

const listOf =
  (rule: Guard): Guard =>
  (input) =>
    Array.isArray(input) && input.every(rule);

/** An unknown field is refused, since a misspelt one would silently change a migration. */
const recordOf =
  (rules: Readonly<Record<string, Guard>>): Guard =>
  (input) =>
    isRecord(input) &&
    Object.keys(input).every((name) => Object.hasOwn(rules, name)) &&
    Object.entries(rules).every(([name, rule]) => rule(input[name]));

const oneOf =
  (...choices: unknown[]): Guard =>
  (input) =>
    choices.includes(input);

const isNativeType = recordOf({ type: isText, schema: optional(isText) });

const isKeys = optional((keys) => isText(keys) || listOf(isText)(keys));

const isColumn: Guard = (input) => {
  const column = input as LockedColumn;
  const error = attempt(() => checkColumn(column, { native: 'any', mark: 'string' }));
  return (
    !(error instanceof EnumError) &&
    isText(column.table) &&
    isText(column.column) &&
    isKeys(column.default) &&
    optional(isNativeType)(column.native)
  );
};

export const isSources: Guard = optional(listOf(isText));

export const isSettings: Guard = optional(
  recordOf({ dialect: optional(isText), format: optional(isText), out: optional(isText) }),
);

const RULES: readonly (readonly [field: string, rule: Guard, expected: string])[] = [
  ['name', isText, 'a name'],
  ['module', isText, 'a module'],
  [
    'revision',
    optional((count) => Number.isSafeInteger(count) && (count as number) >= 0),
    'a revision that is a whole number',
  ],
  ['storedIn', isSources, 'storedIn to list modules'],
  ['columns', optional(listOf(isColumn)), 'columns with a table, a column and known options'],
  ['types', optional(listOf(isNativeType)), 'types that each have a type'],
  [
    'fields',
    optional(listOf(recordOf({ kind: oneOf('mongoose', 'model', 'codec'), name: isText }))),
    'fields that each have a kind and a name',
  ],
  ['migrated', optional(listOf(isStoredJson)), 'migrated to list stored forms'],
];

/** An entry of either format, or a sentence on what is wrong with it. */
export const readEntry = (input: unknown): LockEntry | string => {
  const given = isRecord(input) ? input : {};
  const broken = RULES.find(([field, rule]) => !rule(given[field]));
  if (broken) return `Expected ${broken[2]}.`;

  const { kind, store, members, aliases, retired } = given;
  const storage =
    isRecord(store) && isText(store.attribute)
      ? { store: 'value', attribute: store.attribute }
      : { store };
  const snapshot = { version: 1, kind, ...storage, members, aliases, retired };
  const error = attempt(() => checkSnapshot(snapshot));
  if (error instanceof EnumError) return error.summary;

  const { name, module, revision = 0, migrated } = given;
  const { storedIn = [], columns = [], types = [], fields = [] } = given;
  const knowsPlaces = given.columns !== undefined;
  const places = { storedIn, columns, types, fields, knowsPlaces };
  return { name, module, snapshot, revision, migrated, ...places } as LockEntry;
};
