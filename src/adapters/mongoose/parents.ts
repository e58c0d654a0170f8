import mongoose, { type Mongoose, type Schema } from 'mongoose';
import { addBulkHooks } from './bulk-hooks.js';
import { attributeOf } from './paths.js';
import { addQueryHooks } from './query-hooks.js';

const hooked = /* @__PURE__ */ new WeakSet<Schema>();
const watched = /* @__PURE__ */ new WeakSet<Mongoose>();

export const addHooks = (schema: Schema): void => {
  if (hooked.has(schema)) return;
  hooked.add(schema);
  addQueryHooks(schema);
  addBulkHooks(schema);
};

const holdsEnums = (schema: Schema, seen = new Set<Schema>()): boolean => {
  // A schema may hold itself.
  if (seen.has(schema)) return false;
  seen.add(schema);
  return Object.values(schema.paths).some(
    (type) => attributeOf(type) !== undefined || (type.schema && holdsEnums(type.schema, seen)),
  );
};

/**
 * Mongoose runs no query middleware for a subdocument's schema, and does not tell it its parent.
 * So a global plug-in gives the hooks to each schema that holds an enum path at any depth.
 */
export const hookParentsOf = (schema: Schema): void => {
  const { base = mongoose } = schema as { base?: Mongoose };
  for (const instance of [mongoose, base]) {
    if (watched.has(instance)) continue;
    watched.add(instance);
    instance.plugin((parent: Schema) => {
      if (holdsEnums(parent)) addHooks(parent);
    });
  }
};
