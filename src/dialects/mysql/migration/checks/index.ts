import { checkBackupMark } from '../backup-mark.js';
import { readColumn } from '../catalog.js';
import type { MysqlColumnChange } from '../change.js';
import { readDefault } from '../defaults.js';
import { planDefinition } from '../definition.js';
import { readState } from '../marks.js';
import { checkColumn } from './column.js';
import { checkDependents } from './dependents.js';
import { checkFirstLabel } from './first-label.js';
import { checkRows } from './rows.js';
import { checkMarks, checkPrivileges, checkTable, checkOrder } from './table.js';

/** Reads all that one change needs, and notes each thing that is in its way. Changes nothing. */
export const checkChange = (
  change: MysqlColumnChange,
  earlier: readonly MysqlColumnChange[],
  vouch: readonly string[],
): string[] => {
  const index = earlier.length;
  const needsPrivileges = change.invalidates !== 'nothing' && !vouch.includes('privileges');
  return [
    ...readState(change),
    readColumn(change.column),
    ...readDefault(change),
    ...planDefinition(change, index),
    ...checkMarks(change),
    ...checkOrder(change),
    ...checkTable(change),
    ...checkBackupMark(change),
    ...(needsPrivileges ? checkPrivileges(change) : []),
    ...checkColumn(change, index),
    ...checkFirstLabel(change, vouch),
    ...checkDependents(change, vouch),
    ...checkRows(change, earlier),
  ];
};
