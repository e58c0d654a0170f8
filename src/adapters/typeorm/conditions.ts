import { BINARY_COLLATION, labelsOf, lookalikeIn } from '../mysql.js';
import type { TypeormSpec } from './spec.js';

/** Makes the SQL for "this column holds one of these operands", heeding case in every database. */
export const matcherOf = (
  spec: TypeormSpec,
): ((column: string, operands: readonly string[]) => string) => {
  const { type, dialect, nativeType } = spec;
  const mayBeConfused =
    type === 'text' &&
    !dialect &&
    nativeType === undefined &&
    lookalikeIn(labelsOf(spec)) !== undefined;

  return (column, operands) => {
    if (operands.length === 0) return '1 = 0';
    const list = operands.join(', ');
    // The plain comparison always stays, since only it can use an index.
    const plain = `${column} IN (${list})`;
    if (type === 'text' && dialect?.name === 'mysql')
      return `${plain} AND CONVERT(${column} USING utf8mb4) COLLATE ${BINARY_COLLATION} IN (${list})`;
    if (!mayBeConfused) return plain;
    // The database is unknown and may be MySQL. REPLACE heeds case in all three.
    const exact = operands.map(
      (each) => `REPLACE(${column}, ${each}, '') = '' AND LENGTH(${column}) = LENGTH(${each})`,
    );
    return `${plain} AND (${exact.join(' OR ')})`;
  };
};
