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
import { changesOnlyLabels, changingLabels } from '../../changing-labels.js';
import type { SqlDialect } from '../../dialect.js';
import { isRepeatable } from '../../forms.js';
import { digest, type MigrationMark } from '../../mark.js';
import type { Migration } from '../../planner.js';
import { checkNameOf, domainOf } from '../../sql/clauses.js';
import { unionOfBits } from '../../sql/expressions.js';
import { replaceableShapes, type CheckShape } from '../../sql/member-check.js';
import { checkSpelling } from '../check-terms.js';
import { mysql } from '../dialect.js';
import { areDistinctEverywhere } from '../labels.js';
import { columnType, hasCheck, kindOf, type Kind } from './column-type.js';
import { formIn } from './values.js';

/** What a migration does to one column, as far as that is known without the database. */
export type MysqlColumnChange = {
  /** The same for two plans only if one can finish what the other began. */
  readonly id: string;
  readonly mark: MigrationMark;
  /** How the statements write and compare stored forms. */
  readonly dialect: SqlDialect;
  /** Whether the column needs more than, at most, another default. */
  readonly hasWork: boolean;
  readonly column: Column;
  /** The names of the CHECKs to replace, if the table has them. */
  readonly oldChecks: readonly string[];
  /** The shapes that such a CHECK may have. */
  readonly shapes: readonly CheckShape[];
  /** The old forms that are text and lose their meaning, and whether nothing else changes. */
  readonly labels: readonly string[];
  readonly changesOnlyLabels: boolean;
  /** Whether an ENUM sorts its old members in another order afterwards, or has any at another position. */
  readonly changesOrder: boolean;
  readonly changesPositions: boolean;
  /** The name of the CHECK that the column is known to have. */
  readonly checkBefore: string | undefined;
  readonly after: EnumSnapshot;
  readonly kind: Kind;
  readonly from: Domain;
  readonly to: Domain;
  readonly conversion: Conversion;
  /** From old stored form to new, for the forms that the UPDATE changes. */
  readonly updates: ReadonlyMap<EnumPrimitive, EnumPrimitive | null>;
  /** The old stored forms that have no successor and no replacement. */
  readonly removed: readonly EnumPrimitive[];
  /** Whether no stored form gets another meaning, so that the change needs no mark. */
  readonly isRepeatable: boolean;
  /** Whether a second run of the UPDATE would change no row. That of a swap would. */
  readonly isIdempotent: boolean;
  /** The column's type, if it gets another. */
  readonly newType: string | undefined;
  /** Whether the column is a varchar during the UPDATE, to hold the forms of both types. */
  readonly passesThroughText: boolean;
  /** Whether it takes an ALTER TABLE, an UPDATE and another ALTER TABLE, and not just the last. */
  readonly isStaged: boolean;
  /** What views and the like can no longer rely on: the stored forms, or the positions of ENUM labels. */
  readonly invalidates: 'forms' | 'positions' | 'nothing';
  /** Whether the CHECK can stay in place throughout. */
  readonly keepsCheck: boolean;
  readonly dropsDefault: boolean;
  /** The first label so far, if the column is an ENUM. */
  readonly firstLabel: EnumPrimitive | undefined;
};

const textOf = (domain: Domain, stored: EnumPrimitive): string => `${formIn(domain, stored)}`;

export const changeOf = (
  migration: Migration,
  column: Column,
  index: number,
): MysqlColumnChange => {
  const { before, after, conversion, mark } = migration;
  const lockedColumn = migration.columnsBefore?.[index];
  // Numbers cannot have been labels, so such a column is about to become an ENUM.
  const wasNumeric = column.sqlType === 'enum' && typeOfSnapshot(before) !== 'text';
  const columnBefore =
    lockedColumn ?? (wasNumeric ? { ...column, sqlType: 'integer' as const } : column);
  const [domainBefore, to] = [domainOf(before, columnBefore), domainOf(after, column)];
  const from = { ...domainBefore, stored: conversion.from.stored };
  const [kindBefore, kind] = [kindOf(from, columnBefore), kindOf(to, column)];

  const declaredType = columnType(to, column);
  const changesType =
    kind !== kindBefore ||
    (kind === 'number' &&
      (conversion.changesType ||
        (column.sqlType ?? columnBefore.sqlType) !== columnBefore.sqlType));
  const passesThroughText =
    changesType && (kind !== kindBefore || from.type === 'real' || to.type === 'real');

  const differs = ([form, target]: [EnumPrimitive, EnumPrimitive | null]): boolean =>
    kind === 'list'
      ? mysql.listText(from.type, [form]) !== mysql.listText(to.type, [target])
      : target === null || textOf(from, form) !== textOf(to, target);
  const keepsRows = conversion.isIdentity && (from.type === 'text') === (to.type === 'text');
  const updates = new Map(keepsRows ? [] : Array.from(conversion.forms).filter(differs));
  const removed = basicMembers(before)
    .map(storedOf)
    .filter((form) => !conversion.forms.has(form));
  const sources = [...removed, ...Array.from(updates.keys())];
  const targets = Array.from(new Set(updates.values())).filter((form) => form !== null);
  const isIdempotent = from.isFlags
    ? (unionOfBits(sources) & unionOfBits(targets)) === 0n
    : areDistinctEverywhere([
        ...sources.map((form) => textOf(from, form)),
        ...targets.map((form) => textOf(to, form)),
      ]);
  const reordersLabels =
    kind === 'enum' && domainBefore.stored.some((label, place) => label !== to.stored[place]);
  const places = domainBefore.stored
    .map((label) => to.stored.indexOf(conversion.forms.get(label) as EnumPrimitive))
    .filter((place) => place >= 0);
  const invalidatesForms = updates.size > 0 || removed.length > 0 || passesThroughText;

  const checkOf = (each: Column): string | undefined =>
    hasCheck(each) ? checkNameOf(each) : undefined;
  const hasSameCheck = checkOf(column) === checkOf(columnBefore);
  const hasNewDefault = lockedColumn
    ? JSON.stringify(lockedColumn.default) !== JSON.stringify(column.default)
    : column.default !== undefined;
  const changesAllowedForms =
    !conversion.keepsDomain && (kind === 'enum' || hasCheck(column) || hasNewDefault);
  const hasWork =
    !keepsRows || reordersLabels || changesType || changesAllowedForms || !hasSameCheck;

  return {
    id: digest([column.table, column.column, mark.text, declaredType, `${Array.from(updates)}`]),
    mark,
    dialect: mysql,
    hasWork,
    column,
    // Another tool may have added a CHECK that is newly declared, and it is replaced like an old one.
    oldChecks: Array.from(new Set([columnBefore, column].flatMap((each) => checkOf(each) ?? []))),
    shapes: replaceableShapes(checkSpelling, migration, column),
    labels: changingLabels(migration),
    changesOnlyLabels: changesOnlyLabels(migration) && !passesThroughText,
    changesOrder: kind === 'enum' && places.some((place, at) => place < (places[at - 1] ?? 0)),
    changesPositions: reordersLabels,
    checkBefore: checkOf(columnBefore),
    after,
    kind,
    from,
    to,
    conversion,
    updates,
    removed,
    isRepeatable: isRepeatable(migration),
    isIdempotent,
    newType: changesType ? declaredType : undefined,
    passesThroughText,
    isStaged: updates.size > 0 || passesThroughText,
    invalidates: invalidatesForms ? 'forms' : reordersLabels ? 'positions' : 'nothing',
    keepsCheck: conversion.keepsDomain && hasSameCheck && !changesType,
    dropsDefault: lockedColumn?.default !== undefined && column.default === undefined,
    firstLabel: kindBefore === 'enum' ? domainBefore.stored[0] : undefined,
  };
};

/** The columns that a migration has work in. */
export const changesOf = (migration: Migration): MysqlColumnChange[] =>
  migration.columns
    .map((column, index) => changeOf(migration, column, index))
    .filter(({ hasWork }) => hasWork);
