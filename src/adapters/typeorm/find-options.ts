import type { DataSource, EntityMetadata } from 'typeorm';
import { extendMethod } from '../../model/typeorm/extend.js';
import { assignedOf } from '../../model/typeorm/unassigned.js';
import { isOperator } from './encoding.js';
import { encodeFor, isConverted, type ColumnMetadata } from './spec.js';

const columnAt = (metadata: EntityMetadata, path: string): ColumnMetadata | undefined => {
  const relation = metadata.findRelationWithPropertyPath(path);
  const joinColumn = relation?.isWithJoinColumn ? relation.joinColumns[0] : undefined;
  return metadata.findColumnWithPropertyPathStrict(path) ?? joinColumn;
};

type Where = Record<string, unknown>;

/** Returns the same object if it has no operator on a column of ours. */
const encodeOperators = (where: Where, metadata: EntityMetadata, prefix: unknown): Where => {
  const encoded: Where = {};
  let hasOperator = false;
  for (const key in where) {
    const column = isOperator(where[key]) && columnAt(metadata, prefix ? `${prefix}.${key}` : key);
    const isOurs = column && isConverted(column);
    encoded[key] = isOurs ? encodeFor(column, where[key]) : where[key];
    if (isOurs) hasOperator = true;
  }
  return hasOperator ? encoded : where;
};

/**
 * TypeORM encodes an operator in place and item by item. That spoils it for its next use, and takes
 * SQL or a pattern for a value. This hands `find` and its like an encoded copy instead.
 */
export const encodeFindOptions = (source: DataSource): void =>
  extendMethod(
    Object.getPrototypeOf(source.createQueryBuilder()) as object,
    'buildWhere',
    (buildWhere) =>
      function (where, entityMetadata, alias, prefix) {
        const metadata = entityMetadata as EntityMetadata;
        // It calls itself for each item of a list, and for relations and embedded entities.
        const isOurs = !Array.isArray(where) && metadata.columns.some(isConverted);
        // A copy of a model would count its defaults as assigned.
        const encoded = isOurs
          ? encodeOperators(assignedOf(where) as Where, metadata, prefix)
          : where;
        return buildWhere.call(this, encoded, metadata, alias, prefix);
      },
    'encodeOperators',
  );
