import { findLookalike } from '../../dialects/mysql/labels.js';
import type { TypeormSpec } from './spec.js';

/** Makes the SQL for "this column holds one of these operands", heeding case in every database. */
export const matcherOf = (
  spec: TypeormSpec,
): ((column: string, operands: readonly string[]) => string) => {
  const { codec, type, dialect, nativeType } = spec;
  const mayBeConfused =
    type === 'text' &&
    !dialect &&
    nativeType === undefined &&
    findLookalike(codec.stored) !== undefined;

  return (column, operands) => {
    if (operands.length === 0) return '1 = 0';
    const list = operands.join(', ');
    // The plain comparison always stays, since only it can use an index.
    const plain = `${column} IN (${list})`;
    if (type === 'text' && dialect?.caseSensitive)
      return `${plain} AND ${dialect.caseSensitive(column)} IN (${list})`;
    if (!mayBeConfused) return plain;
    // The database is unknown and may be MySQL. REPLACE heeds case in all three.
    const exact = operands.map(
      (each) => `REPLACE(${column}, ${each}, '') = '' AND LENGTH(${column}) = LENGTH(${each})`,
    );
    return `${plain} AND (${exact.join(' OR ')})`;
  };
};
