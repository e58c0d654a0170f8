import type { DataSource, ValueTransformer } from 'typeorm';
import { extendMethod } from '../../model/typeorm/extend.js';
import { aggregateValues } from './aggregates.js';
import { checkConstraints } from './constraints.js';
import { compareFallbacks } from './fallbacks.js';
import { encodeFindOptions } from './find-options.js';
import { boxIfGenerated, decodeGeneratedMaps, unbox } from './generated-maps.js';
import { convertJoinColumn } from './join-columns.js';
import { encodeRelationKeys } from './relation-keys.js';
import { extendEncoder, isConverted, type ColumnMetadata } from './spec.js';

const adoptColumn = (column: ColumnMetadata): void => {
  extendEncoder(column, (to) => (value) => to(unbox(value)));
  const encode = compareFallbacks(column, (column.transformer as ValueTransformer).to);
  extendMethod(
    column,
    'getEntityValue',
    (getEntityValue) =>
      function (entity, transform) {
        // Never true, for which TypeORM would encode an operator in place. A model's wrapper tells
        // a comparison from a plain read by whether it is given at all.
        const value = getEntityValue.call(this, entity, transform ? false : transform);
        return transform && entity ? encode(value) : boxIfGenerated(entity, value);
      },
  );
  extendMethod(
    column,
    'setEntityValue',
    (setEntityValue) =>
      function (entity, value) {
        return setEntityValue.call(this, entity, unbox(value));
      },
  );
};

/** Does for our columns what a transformer cannot. Runs once each time that a source builds its metadata. */
export const adoptColumns = (source: DataSource): void => {
  const { entityMetadatas } = source;
  // Entities that share a table share their columns.
  const columns = Array.from(new Set(entityMetadatas.flatMap((metadata) => metadata.columns)));
  columns.forEach(convertJoinColumn);
  entityMetadatas.forEach(checkConstraints);

  const converted = columns.filter(isConverted);
  // MongoDB has no query builder, and calls the transformers alone.
  if (converted.length === 0 || source.options.type === 'mongodb') return;
  converted.forEach(adoptColumn);
  encodeFindOptions(source);
  decodeGeneratedMaps(source);
  encodeRelationKeys(source);
  aggregateValues(source);
};
