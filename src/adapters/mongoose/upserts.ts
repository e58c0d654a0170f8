import type { Schema } from 'mongoose';
import { fail } from '../../core/error.js';
import { show } from '../../core/wording.js';
import { attributeOf, isFields } from './paths.js';

/** The paths whose value MongoDB copies from a filter into the document that it inserts. */
const pathsFixedBy = (filter: unknown): string[] =>
  Object.entries(isFields(filter) ? filter : {}).flatMap(([key, condition]) => {
    if (key === '$and') return [condition].flat().flatMap(pathsFixedBy);
    const operators = Object.keys(isFields(condition) ? condition : {});
    return operators.every((name) => name === '$eq' || !name.startsWith('$')) ? key : [];
  });

const pathsWrittenBy = (update: unknown): string[] =>
  [update ?? {}]
    .flat()
    .flatMap((stage) => Object.entries(stage as object))
    .flatMap(([key, changes]) => (key.startsWith('$') ? Object.keys(changes as object) : key));

/** Refuses an upsert that could insert a document without a required attribute. */
export const checkUpsert = (schema: Schema, filter: unknown, update: unknown): void => {
  const given = [...pathsFixedBy(filter), ...pathsWrittenBy(update)];
  schema.eachPath((path, type) => {
    const attribute = attributeOf(type);
    if (!attribute || !type.isRequired || attribute.options.default !== undefined) return;
    if (given.some((other) => `${path}.`.startsWith(`${other}.`))) return;
    fail({
      code: 'MISSING_VALUE',
      problem: `This upsert could insert a document without ${show(path)}, which is required.`,
      expected: 'a member in the filter or the update',
      resolution: `Set ${show(path)} with $setOnInsert, or give the attribute a default.`,
      enumName: attribute.codec.table.name,
    });
  });
};
