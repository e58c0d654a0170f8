import { titleOf } from '../catalog.js';
import type { MysqlColumnChange } from '../change.js';
import { declaredDefault } from '../defaults.js';
import { printableName, refuseIf } from '../script.js';
import { NOT_BEGUN } from './column.js';

/** An ENUM that is NOT NULL and has no default gives its first label to a row that names none. */
export const checkFirstLabel = (change: MysqlColumnChange, vouch: readonly string[]): string[] => {
  const { kind, column, conversion, firstLabel, to } = change;
  if (kind !== 'enum' || firstLabel === undefined || declaredDefault(change) !== undefined)
    return [];
  const name = `${column.table}.${column.column}`;
  if (conversion.forms.get(firstLabel) === to.stored[0] || vouch.includes(name)) return [];
  return [
    refuseIf(
      `${NOT_BEGUN} AND NOT @enumerant_nullable AND @enumerant_default_sql IS NULL`,
      `${titleOf(column)} is NOT NULL and has no default, so an INSERT that leaves it out gets the first label, which would become another member. Give it a default or, if every INSERT sets it, pass --vouch "${printableName(name).replaceAll('"', '""')}".`,
    ),
  ];
};
