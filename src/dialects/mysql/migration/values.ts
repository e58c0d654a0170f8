import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { Domain } from '../../../storage/column-type.js';
import { exactItem, exactLiteral, isWithin, unionOfBits } from '../../sql/expressions.js';
import { literal } from '../../sql/text.js';
import type { MysqlColumnChange } from './change.js';
import { convertList, hasItem, hasUnknownItem } from './lists.js';

/** A domain as the column holds it while rows change. An ENUM is only ever compared with text. */
export const duringUpdate = ({ passesThroughText }: MysqlColumnChange, domain: Domain): Domain =>
  passesThroughText ? { ...domain, type: 'text' } : domain;

/** A stored form as its column has it: drivers write a boolean as 1 or 0. */
export const formIn = ({ type }: Domain, stored: EnumPrimitive): EnumPrimitive =>
  typeof stored === 'boolean' && type !== 'text' ? +stored : stored;

const isAmong = (change: MysqlColumnChange, domain: Domain, value: string): string =>
  isWithin(
    change.dialect,
    { ...duringUpdate(change, domain), stored: domain.stored.map((form) => formIn(domain, form)) },
    value,
  );

/**
 * Whether a value has no member and no replacement. Where no form changes its meaning, rows may
 * hold new members already.
 */
export const isUnknown = (
  change: MysqlColumnChange,
  value: string,
  domain: Domain = change.invalidates === 'forms' ? change.from : change.to,
): string => {
  if (change.kind === 'list') return hasUnknownItem(domain, value);
  const isEmpty = domain.stored.length === 0 && !domain.isFlags;
  const isOutside = isEmpty ? 'TRUE' : `NOT (${isAmong(change, domain, value)})`;
  return `(${value} IS NOT NULL AND ${isOutside})`;
};

/** Whether a value is one that changes. */
export const needsUpdate = (change: MysqlColumnChange, value: string): string => {
  const stored = Array.from(change.updates.keys());
  if (change.kind === 'list') return hasItem(value, 'IN', change.from, stored);
  return change.from.isFlags
    ? `(${value} & ${unionOfBits(stored)}) <> 0`
    : isAmong(change, { ...change.from, stored }, value);
};

/** Whether a value is among these, which the column holds as `domain` does. */
export const isOneOf = (
  change: MysqlColumnChange,
  domain: Domain,
  stored: readonly EnumPrimitive[],
  value: string,
): string => isAmong(change, { ...domain, isFlags: false, stored }, value);

/** One CASE, so that a swap cannot convert a row twice. Other values stay as they are. */
export const replaced = (
  change: MysqlColumnChange,
  from: Domain,
  pairs: ReadonlyMap<EnumPrimitive, EnumPrimitive | null>,
  value: string,
): string => {
  const { dialect } = change;
  const [fromType, toType] = [
    duringUpdate(change, from).type,
    duringUpdate(change, change.to).type,
  ];
  const cases = Array.from(pairs).map(([form, target]) => {
    const result = literal(dialect, toType, target === null ? null : formIn(change.to, target));
    return `WHEN ${exactLiteral(dialect, fromType, formIn(from, form))} THEN ${result}`;
  });
  return `CASE ${exactItem(dialect, fromType, value)} ${cases.join(' ')} ELSE ${value} END`;
};

/** Moves or clears the flags that change. Other bits stay as they are. */
const movedFlags = ({ updates }: MysqlColumnChange, value: string): string => {
  const moves = Array.from(updates).flatMap(([flag, target]) =>
    target === null ? [] : `IF(${value} & ${flag}, ${target}, 0)`,
  );
  return `(${[`(${value} & ~${unionOfBits(Array.from(updates.keys()))})`, ...moves].join(' | ')})`;
};

/** What a value becomes. */
export const converted = (change: MysqlColumnChange, value: string): string => {
  const { kind, from, to, updates } = change;
  if (updates.size === 0) return value;
  if (kind === 'list') return convertList(from, to, updates, value);
  return from.isFlags ? movedFlags(change, value) : replaced(change, from, updates, value);
};
