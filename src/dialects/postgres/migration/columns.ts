import {
  basicMembers,
  storedOf,
  typeOfSnapshot,
  type EnumSnapshot,
} from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';
import type { Migration } from '../../planner.js';
import { checkNameOf, constraintClause } from '../../sql/clauses.js';
import { qualified } from '../../sql/text.js';
import { postgres, checkLength } from '../dialect.js';
import { arrayOf, call, quote, scope, when } from './block.js';
import { declaredDefault, withConverter } from './converter.js';
import { columnPatterns } from './patterns.js';
import { run } from './routines/catalog.js';
import { claim } from './routines/claim.js';
import { obstacles, refuse } from './routines/dependents.js';
import { unlink } from './routines/detach.js';
import { release } from './routines/release.js';
import { rewrite } from './routines/rewrite.js';

export const tableOf = ({ schema, table }: Column): string => qualified(postgres, schema, table);

/** A column as two arguments of a routine. */
export const placeOf = (column: Column): [relation: string, field: string] => [
  quote(tableOf(column)),
  quote(checkLength(column.column)),
];

/** Several columns as two arguments of a routine. */
export const placesOf = (columns: readonly Column[]): [relations: string, fields: string] => [
  arrayOf(columns.map(tableOf), 'regclass'),
  arrayOf(
    columns.map(({ column }) => column),
    'name',
  ),
];

export const itemTypeOf = (snapshot: EnumSnapshot, { sqlType }: Column): string =>
  sqlType ?? postgres.typeNames[typeOfSnapshot(snapshot)];

/** The type that the column must get, if it needs another. */
const newTypeOf = (migration: Migration, column: Column, index: number): string | undefined => {
  const wanted = itemTypeOf(migration.after, column);
  const old = migration.columnsBefore?.[index];
  const changes = old
    ? itemTypeOf(migration.before, old) !== wanted
    : migration.conversion.changesType;
  return changes ? wanted : undefined;
};

/** The stored forms, as text, that mean the same afterwards, and those that do not. */
const formsOf = ({
  before,
  after,
  conversion,
}: Migration): Record<'staying' | 'changing', string[]> => {
  const pairs = Array.from(conversion.forms).map(
    ([old, now]) => [`${old}`, now === null ? null : `${now}`] as const,
  );
  const keepsKind = before.kind === after.kind;
  const staying = new Set(pairs.flatMap(([old, now]) => (old === now && keepsKind ? old : [])));
  const inUse = new Set(basicMembers(after).map((member) => `${storedOf(member)}`));
  const reused = basicMembers(before)
    .map((member) => `${storedOf(member)}`)
    .filter((form) => inUse.has(form));
  const changing = new Set(
    [...pairs.map(([old]) => old), ...reused].filter((form) => !staying.has(form)),
  );
  return { staying: Array.from(staying), changing: Array.from(changing) };
};

/**
 * The statements for columns of ordinary types. Beside a native type, `isPlain` gives the condition
 * under which a listed column turns out to be one of those, and its CHECK is optional.
 */
export const migrateColumns = (
  migration: Migration,
  vouch: readonly string[],
  isPlain?: (column: Column) => string,
): string[] => {
  const { after, conversion, mark } = migration;
  const { staying, changing } = formsOf(migration);
  const tradesForms = Array.from(conversion.forms.values()).some((now) =>
    changing.includes(`${now}`),
  );
  const jobs = migration.columns.flatMap((column, index) => {
    const newType = newTypeOf(migration, column, index);
    const rewrites = !conversion.isIdentity || newType !== undefined;
    const isChecked = column.constraint !== false;
    return rewrites || (isChecked && !conversion.keepsDomain)
      ? { column, newType, rewrites, isChecked, due: `due_${index}`, remark: `check_${index}` }
      : [];
  });
  if (jobs.length === 0) return [];

  const variables = jobs.flatMap(({ column, due, remark }) => {
    const claimed = call(
      claim,
      arrayOf([tableOf(column)], 'regclass'),
      quote(column.column),
      quote(mark.text),
      `${mark.follows ?? 0}`,
    );
    return [
      `${due} boolean := ${isPlain ? `CASE WHEN ${isPlain(column)} THEN ${claimed} ELSE false END` : claimed}`,
      `${remark} text`,
    ];
  });
  const prepare = jobs.map(({ column, isChecked, due, remark }) => {
    const name = quote(isChecked ? checkLength(checkNameOf(column)) : undefined);
    const found = call(obstacles, ...placeOf(column), 'patterns', arrayOf(vouch));
    return when(due, [
      `${remark} := ${call(release, ...placeOf(column), name, isChecked && !isPlain)}`,
      ...(changing.length > 0
        ? [`PERFORM ${call(refuse, quote(`${column.table}.${column.column}`), found)}`]
        : []),
    ]);
  });
  const rewriting = jobs.filter(({ rewrites }) => rewrites);
  const convert = rewriting.map(({ column, newType, due }) =>
    when(due, [
      `PERFORM ${call(rewrite, ...placeOf(column), quote(newType), quote(declaredDefault(after, column)), tradesForms)}`,
    ]),
  );
  const finish = jobs
    .filter(({ isChecked }) => isChecked)
    .map(({ column, remark }) =>
      when(`${remark} IS NOT NULL`, [
        `ALTER TABLE ${tableOf(column)} ADD ${constraintClause(postgres, after, column)}`,
        `EXECUTE ${remark}`,
      ]),
    );

  const statements = [
    ...prepare,
    ...(convert.length > 0 ? withConverter(conversion, convert) : []),
    ...finish,
  ];
  if (changing.length > 0)
    variables.push(
      `patterns text[] := ${columnPatterns(staying, changing, conversion.from.isFlags)}`,
    );
  if (rewriting.length > 1) {
    const keys = call(unlink, ...placesOf(rewriting.map(({ column }) => column)));
    variables.push(
      `keys text[] := CASE WHEN ${rewriting.map(({ due }) => due).join(' AND ')} THEN ${keys} ELSE '{}' END`,
    );
    statements.push(`PERFORM ${call(run, 'keys')}`);
  }
  return [scope(variables, statements)];
};
