import mongoose, { type Connection, type Model, type Mongoose, type Schema } from 'mongoose';
import { addBulkHooks } from './bulk-hooks.js';
import { castConstraints } from './constraints.js';
import { attributeOf } from './paths.js';
import { addQueryHooks, hookQueries } from './query-hooks.js';

const visited = /* @__PURE__ */ new WeakSet<object>();

const isFirstVisit = (subject: object): boolean => {
  if (visited.has(subject)) return false;
  visited.add(subject);
  return true;
};

/** `Schema#discriminator` keeps its schemas aside until a model is compiled. */
type PendingVariants = { readonly _applyDiscriminators?: Map<string, Schema | { schema: Schema }> };

const variantsOf = (schema: Schema): Schema[] => [
  ...(Object.values(schema.discriminators ?? {}) as Schema[]),
  ...Array.from((schema as PendingVariants)._applyDiscriminators?.values() ?? [], (each) =>
    'schema' in each ? each.schema : each,
  ),
];

const holdsEnums = (schema: Schema, seen = new Set<Schema>()): boolean => {
  // A schema may hold itself.
  if (seen.has(schema)) return false;
  seen.add(schema);
  // `Schema#discriminator` takes a plain definition too.
  const types = Object.values(schema.paths ?? {});
  const inner = [...types.flatMap((type) => type.schema ?? []), ...variantsOf(schema)];
  return types.some(attributeOf) || inner.some((each) => holdsEnums(each, seen));
};

/** The base of a discriminator can filter by its paths too, and may have no plug-in of its own. */
const withBase = (model: Model<unknown>): Model<unknown>[] => {
  const base: unknown = Reflect.get(model.schema, '_baseSchema');
  const models = Object.values(model.db.models) as Model<unknown>[];
  return [model, ...models.filter(({ schema }) => schema === base)];
};

/** A model shares these with its copies on other connections, which inherit what it was given. */
const hooksOf = (model: Model<unknown>): object => Reflect.get(model, 'hooks') as object;

const hookModel = (model: Model<unknown>): void => {
  for (const each of withBase(model)) {
    if (!isFirstVisit(hooksOf(each))) continue;
    hookQueries(each);
    castConstraints(each);
  }
  watchModels(model.db);
};

/** A discriminator gets neither the global plug-ins nor the listeners of its base. */
const watchModels = (connection: Connection): void => {
  if (!isFirstVisit(connection)) return;
  connection.on('model', (model: Model<unknown>) => {
    if (holdsEnums(model.schema)) hookModel(model);
  });
};

/** A schema that is merged, or copied to another instance, keeps its statics but not its listeners. */
const hookBeforeSetUp = (schema: Schema): void => {
  for (const method of ['createCollection', 'ensureIndexes', 'diffIndexes'] as const) {
    schema.statics[method] ??= async function (this: Model<unknown>, ...input: unknown[]) {
      const isHooked = visited.has(hooksOf(this));
      hookModel(this);
      // Hooking may have replaced this very method.
      return Reflect.apply((isHooked ? mongoose.Model : this)[method], this, input) as unknown;
    };
  }
};

export const addHooks = (schema: Schema): void => {
  if (!isFirstVisit(schema)) return;
  schema.on('init', hookModel);
  hookBeforeSetUp(schema);
  addQueryHooks(schema);
  addBulkHooks(schema);
};

/**
 * Mongoose runs no query middleware for a subdocument's schema, and does not tell it its parent.
 * So a global plug-in gives the hooks to each schema that holds an enum path at any depth.
 */
export const hookParentsOf = (schema: Schema): void => {
  const { base = mongoose } = schema as { base?: Mongoose };
  for (const instance of [mongoose, base].filter(isFirstVisit)) {
    instance.plugin((parent: Schema) => {
      if (holdsEnums(parent)) addHooks(parent);
    });
    instance.connections.forEach(watchModels);
    (Reflect.get(instance, 'events') as Connection).on('createConnection', watchModels);
  }
};
