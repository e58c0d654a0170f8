import type { Planner } from '../../planner.js';
import { addColumn } from '../../sql/add-column.js';
import { constraintClause, domainOf } from '../../sql/clauses.js';
import { mysql } from '../dialect.js';
import { applyChange } from './apply.js';
import { writeBackupMark } from './backup-mark.js';
import { titleOf } from './catalog.js';
import { columnType, hasCheck } from './column-type.js';
import { COMPARES_BYTES } from './definition.js';
import { acceptedChanges, openAndCheck, ordinalOf, refuseNativeType } from './refusal.js';
import { section } from './script.js';
import { closeSession } from './session.js';

export const planner: Planner = {
  create: (target) => {
    refuseNativeType(target);
    const { after, columns } = target;
    const statements = columns.map((column) => {
      const type = columnType(domainOf(after, column), column);
      const addition = addColumn(mysql, after, { ...column, constraint: false }, type);
      // MariaDB gives no name to a CHECK that is part of a column's definition.
      return hasCheck(column)
        ? `${addition}, ADD ${constraintClause(mysql, after, column)}`
        : addition;
    });
    return [{ description: 'Create the storage for the enum', transaction: 'none', statements }];
  },

  // One step, since its statements share the variables of one connection.
  migrate: (migrations, { vouch }) => {
    const changes = acceptedChanges(migrations);
    if (changes.length === 0) return [];
    const statements = [
      ...openAndCheck(changes, vouch),
      "SET @enumerant_problem = CONCAT('Nothing was changed. ', @enumerant_problem)",
      ...changes.flatMap((change, index) =>
        section(`Change ${ordinalOf(index, changes)}.`, applyChange(change, index, vouch)),
      ),
      ...closeSession(),
      ...changes.flatMap(writeBackupMark),
    ];
    const titles = changes.map(({ column }) => titleOf(column)).join(', ');
    const description = `Migrate ${titles}. If this stops halfway, run all of it again`;
    const replacesCheck = changes.some(
      ({ kind, column, keepsCheck }) => kind === 'text' && hasCheck(column) && !keepsCheck,
    );
    return [
      {
        description,
        transaction: 'none',
        statements: replacesCheck ? section(COMPARES_BYTES, statements) : statements,
      },
    ];
  },
};
