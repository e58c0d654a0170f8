import type { EntityMetadata } from 'typeorm';
import { printable, show } from '../../core/wording.js';
import { misuse } from '../column-spec.js';
import { comparedLiterals } from './compared-literals.js';
import { markOf, type TypeormSpec } from './spec.js';

const checkLiterals = ({ codec, type }: TypeormSpec, column: string, sql: string): void => {
  const { table, stored, read } = codec;
  const literals = comparedLiterals(sql, column);
  for (const { text, isQuoted, isBound } of literals) {
    // Any number can be the bound of stored numbers.
    if (read(text) !== undefined || (isBound && !isQuoted && type !== 'text')) continue;
    const ordinal = table.values.findIndex((value) => `${value}` === text);
    // A rule that has both spellings is meant for a column on its way from one to the other.
    if (ordinal < 0 || literals.some((other) => other.text === `${stored[ordinal]}`)) continue;
    misuse(codec, {
      problem: `The condition ${show(sql)} compares ${show(column)} with the value of ${printable(table.keys[ordinal] as string)}, which the column never holds.`,
      expected: `its stored form, ${show(stored[ordinal])}`,
      resolution: 'Write the stored form into the SQL. The encode of an enumCodec gives it.',
      input: sql,
    });
  }
};

/** Refuses a CHECK, partial index, exclusion or generated column that names a member as no row can hold it. */
export const checkConstraints = (metadata: EntityMetadata): void => {
  const conditions = [
    ...[...metadata.checks, ...metadata.exclusions].map(({ expression }) => expression),
    ...metadata.indices.map(({ where }) => where),
    ...metadata.columns.map(({ asExpression }) => asExpression),
  ];
  for (const { transformer, databaseName } of metadata.columns) {
    const spec = markOf(transformer)?.spec;
    for (const sql of conditions) if (spec && sql) checkLiterals(spec, databaseName, sql);
  }
};
