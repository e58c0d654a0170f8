import { readColumn } from '../catalog.js';
import type { Change } from '../change.js';
import { readDefault } from '../defaults.js';
import { planDefinition } from '../definition.js';
import { readState } from '../marks.js';
import { checkWitness } from '../witness.js';
import { checkColumn } from './column.js';
import { checkDependents } from './dependents.js';
import { checkFirstLabel } from './first-label.js';
import { checkRows } from './rows.js';
import { checkMarks, checkPrivileges, checkTable, checkTurn } from './table.js';

/** Reads all that one change needs, and notes each thing that is in its way. Changes nothing. */
export const checkChange = (
  change: Change,
  earlier: readonly Change[],
  vouch: readonly string[],
): string[] => [
  ...readState(change),
  readColumn(change.column),
  ...readDefault(change),
  ...planDefinition(change, earlier.length),
  ...checkMarks(change),
  ...checkTurn(change),
  ...checkTable(change),
  ...checkWitness(change),
  ...(change.upsets === 'nothing' || vouch.includes('privileges') ? [] : checkPrivileges(change)),
  ...checkColumn(change, earlier.length),
  ...checkFirstLabel(change, vouch),
  ...checkDependents(change, vouch),
  ...checkRows(change, earlier),
];
