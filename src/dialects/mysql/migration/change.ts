import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { Conversion } from '../../../snapshots/conversion.js';
import {
  basicMembers,
  storedOf,
  typeOfSnapshot,
  type EnumSnapshot,
} from '../../../snapshots/snapshot-format.js';
import type { Domain } from '../../../storage/column-type.js';
import type { Column } from '../../../storage/places.js';
import { digest, type Mark } from '../../mark.js';
import type { Migration } from '../../planner.js';
import { checkNameOf, domainOf } from '../../sql/clauses.js';
import { unionOfBits } from '../../sql/expressions.js';
import { mysql } from '../dialect.js';
import { areDistinctEverywhere, columnType, hasCheck, kindOf, type Kind } from './column-type.js';

/** What a migration does to one column, as far as that is known without the database. */
export type Change = {
  /** The same for two plans only if one can finish what the other began. */
  readonly id: string;
  readonly mark: Mark;
  readonly column: Column;
  /** The names of the CHECKs to replace, if the table has them. */
  readonly oldChecks: readonly string[];
  readonly after: EnumSnapshot;
  readonly kind: Kind;
  readonly from: Domain;
  readonly to: Domain;
  readonly conversion: Conversion;
  /** The stored forms that rows must give up, with those that they get. */
  readonly moves: ReadonlyMap<EnumPrimitive, EnumPrimitive | null>;
  /** Whether no row ends in a form that another starts from, so that a second UPDATE finds no work. */
  readonly isRepeatable: boolean;
  /** The column's type, if it gets another. */
  readonly newType: string | undefined;
  /** Whether rows wait in a text column, which holds the forms of the old type and the new. */
  readonly passesThroughText: boolean;
  /** Whether it takes an ALTER TABLE, an UPDATE and another ALTER TABLE, and not just the last. */
  readonly isStaged: boolean;
  /** What SQL that was written for the old members can no longer rely on. */
  readonly upsets: 'forms' | 'positions' | 'nothing';
  /** Whether the CHECK can stay in place throughout. */
  readonly keepsCheck: boolean;
  readonly dropsDefault: boolean;
  /** The first label so far, if the column is an ENUM. */
  readonly firstLabel: EnumPrimitive | undefined;
};

/** Drivers write a boolean as 1 or 0, except in JSON or among other types. */
const textOf = ({ type }: Domain, stored: EnumPrimitive): string =>
  typeof stored === 'boolean' && type !== 'text' ? `${+stored}` : `${stored}`;

const changeOf = (migration: Migration, column: Column, index: number): Change | undefined => {
  const { before, after, conversion, mark } = migration;
  const known = migration.columnsBefore?.[index];
  // Numbers cannot have been labels, so such a column is about to become an ENUM.
  const wasNumeric = column.sqlType === 'enum' && typeOfSnapshot(before) !== 'text';
  const columnBefore = known ?? (wasNumeric ? { ...column, sqlType: 'integer' as const } : column);
  const [old, to] = [domainOf(before, columnBefore), domainOf(after, column)];
  const from = { ...old, stored: conversion.from.stored };
  const [kindBefore, kind] = [kindOf(from, columnBefore), kindOf(to, column)];

  const declaredType = columnType(to, column);
  const retypes =
    kind !== kindBefore ||
    (kind === 'number' &&
      (conversion.changesType ||
        (column.sqlType ?? columnBefore.sqlType) !== columnBefore.sqlType));
  const passesThroughText =
    retypes && (kind !== kindBefore || from.type === 'real' || to.type === 'real');

  const differs = ([form, target]: [EnumPrimitive, EnumPrimitive | null]): boolean =>
    kind === 'list'
      ? mysql.listText(from.type, [form]) !== mysql.listText(to.type, [target])
      : target === null || textOf(from, form) !== textOf(to, target);
  const keepsRows = conversion.isIdentity && (from.type === 'text') === (to.type === 'text');
  const moves = new Map(keepsRows ? [] : Array.from(conversion.forms).filter(differs));
  const losesMembers = basicMembers(before).some((each) => !conversion.forms.has(storedOf(each)));
  const vacated = basicMembers(before)
    .map(storedOf)
    .filter((form) => !conversion.forms.has(form))
    .concat(Array.from(moves.keys()));
  const reached = Array.from(new Set(moves.values())).filter((form) => form !== null);
  const isRepeatable = from.isFlags
    ? (unionOfBits(vacated) & unionOfBits(reached)) === 0n
    : areDistinctEverywhere([
        ...vacated.map((form) => textOf(from, form)),
        ...reached.map((form) => textOf(to, form)),
      ]);
  const movesLabels =
    kind === 'enum' && old.stored.some((label, place) => label !== to.stored[place]);
  const upsetsForms = moves.size > 0 || losesMembers || passesThroughText;

  const checkOf = (each: Column): string | undefined =>
    hasCheck(each) ? checkNameOf(each) : undefined;
  const hasSameCheck = checkOf(column) === checkOf(columnBefore);
  const hasNewDefault = known
    ? JSON.stringify(known.default) !== JSON.stringify(column.default)
    : column.default !== undefined;
  const widens = !conversion.keepsDomain && (kind === 'enum' || hasCheck(column) || hasNewDefault);
  const hasWork = !keepsRows || movesLabels || retypes || widens || !hasSameCheck;
  if (!hasWork) return undefined;

  return {
    id: digest([column.table, column.column, mark.text, declaredType, `${Array.from(moves)}`]),
    mark,
    column,
    // Another tool may have added a CHECK that is newly declared, and it is replaced like an old one.
    oldChecks: Array.from(new Set([columnBefore, column].flatMap((each) => checkOf(each) ?? []))),
    after,
    kind,
    from,
    to,
    conversion,
    moves,
    isRepeatable,
    newType: retypes ? declaredType : undefined,
    passesThroughText,
    isStaged: moves.size > 0 || passesThroughText,
    upsets: upsetsForms ? 'forms' : movesLabels ? 'positions' : 'nothing',
    keepsCheck: conversion.keepsDomain && hasSameCheck && !retypes,
    dropsDefault: known?.default !== undefined && column.default === undefined,
    firstLabel: kindBefore === 'enum' ? old.stored[0] : undefined,
  };
};

/** The columns that a migration has work in. */
export const changesOf = (migration: Migration): Change[] =>
  migration.columns.flatMap((column, index) => changeOf(migration, column, index) ?? []);
