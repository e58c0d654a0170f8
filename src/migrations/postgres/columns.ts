import type { EnumSnapshot } from '../snapshot-format.js';
import type { Conversion } from '../conversion.js';
import { withRewriter } from './rewrite.js';
import { constraintClause, constraintName } from '../target.js';
import type { Column } from '../../storage/places.js';
import { checkLength, qualified, textLiteral, typeName } from '../sql/text.js';

export const migratePostgresColumns = (
  after: EnumSnapshot,
  conversion: Conversion,
  schema: string | undefined,
  columns: readonly Column[],
): string[] => {
  const newType = conversion.changesType
    ? textLiteral('postgres', typeName('postgres', conversion.toType))
    : 'NULL';
  const statements = columns.flatMap((column) => {
    const table = qualified('postgres', schema, column.table);
    const rewrite = conversion.isIdentity
      ? []
      : [
          `SELECT pg_temp.enumerant_rewrite(${textLiteral('postgres', table)}, ${textLiteral('postgres', checkLength(column.column))}, ${newType})`,
        ];
    if (column.constraint === false) return rewrite;
    return [
      `ALTER TABLE ${table} DROP CONSTRAINT ${constraintName('postgres', column)}`,
      ...rewrite,
      `ALTER TABLE ${table} ADD ${constraintClause('postgres', after, column)}`,
    ];
  });
  return conversion.isIdentity ? statements : withRewriter(conversion, statements);
};
