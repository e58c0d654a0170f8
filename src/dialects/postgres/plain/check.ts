import type { Column } from '../../../storage/places.js';
import type { Migration } from '../../planner.js';
import { checkNameOf, constraintName } from '../../sql/clauses.js';
import { postgres } from '../dialect.js';
import { tableOf } from '../migration/arguments.js';
import { quote } from '../migration/block.js';
import { checkClause } from '../migration/column-type.js';
import type { RecordedScript } from './script.js';

/** How a column's CHECK is replaced. `drop`, `add` and `validate` are actions of ALTER TABLE. */
export type CheckChange = {
  readonly drop: string;
  readonly add: string;
  readonly validate: string;
  readonly restoreComment: readonly string[];
};

/** `undefined` if the column has no CHECK, or one that can stay. */
export const checkChangeOf = async (
  script: RecordedScript,
  { before, after, conversion }: Migration,
  column: Column,
  changesType: boolean,
): Promise<CheckChange | undefined> => {
  if (column.constraint === false) return undefined;
  const table = tableOf(column);
  const { convalidated, remark } =
    await script.select(`convalidated, obj_description(oid, 'pg_constraint') AS remark
FROM pg_constraint WHERE conrelid = ${quote(table)}::regclass AND conname = ${quote(checkNameOf(column))}`);
  const allowsOnlyMembers = convalidated === 'true' && before.aliases.length === 0;
  const canStay =
    conversion.keepsDomain && !changesType && (conversion.isIdentity || allowsOnlyMembers);
  if (convalidated === undefined || canStay) return undefined;
  const name = constraintName(postgres, column);
  return {
    drop: `DROP CONSTRAINT ${name}`,
    add: `ADD ${checkClause(after, column)}`,
    validate: `VALIDATE CONSTRAINT ${name}`,
    restoreComment:
      remark === undefined ? [] : [`COMMENT ON CONSTRAINT ${name} ON ${table} IS ${quote(remark)}`],
  };
};
