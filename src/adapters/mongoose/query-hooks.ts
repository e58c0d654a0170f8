import mongoose, { type Aggregate, type Model, type Query, type Schema } from 'mongoose';
import { castOperation } from './operation.js';
import type { Fields } from './paths.js';
import { castPipeline } from './pipeline.js';

type AnyQuery = Query<unknown, unknown> & { readonly op?: string };

const REPLACEMENTS = ['replaceOne', 'findOneAndReplace'];
const QUERIES = [
  ...['countDocuments', 'distinct', 'find', 'findOne'],
  ...['deleteMany', 'deleteOne', 'findOneAndDelete'],
  ...['updateMany', 'updateOne', 'findOneAndUpdate', ...REPLACEMENTS],
  // Only Mongoose 7 has these.
  ...['count', 'findOneAndRemove'],
];

/** Stands in for `Query#cast`, which runs after all middleware, so that middleware still sees values. */
function castQuery(this: AnyQuery, model?: Model<unknown>, given?: Fields): unknown {
  const { schema } = model ?? this.model;
  const [filter, update, options] = [
    given ?? this.getFilter(),
    this.getUpdate(),
    this.getOptions(),
  ];
  const written = REPLACEMENTS.includes(this.op ?? '') ? 'replacement' : 'update';
  const { arrayFilters } = options;
  const cast = castOperation(schema, { filter, [written]: update, arrayFilters });
  // In place, since `setUpdate` would copy the documents in it.
  if (filter) Object.assign(filter, cast.filter);
  if (update && update !== cast[written]) Object.assign(update, cast[written]);
  if (arrayFilters) Object.assign(options, { arrayFilters: cast.arrayFilters });
  return mongoose.Query.prototype.cast.call(this, model, filter);
}

const takeOverCast = (query: object): void => void Object.assign(query, { cast: castQuery });

type HasQuery = { readonly Query: { readonly prototype: object } };

/** The base of a discriminator can filter by its paths too, and may have no plug-in of its own. */
const withBase = (model: Model<unknown>): Model<unknown>[] => {
  const base: unknown = Reflect.get(model.schema, '_baseSchema');
  const models = Object.values(model.db.models) as Model<unknown>[];
  return [model, ...models.filter(({ schema }) => schema === base)];
};

function castAggregate(this: Aggregate<unknown>): void {
  castPipeline(this.model().schema, this.pipeline());
}

/** Checks what a SchemaType is never shown, for every enum path that the schema holds at any depth. */
export const addQueryHooks = (schema: Schema): void => {
  schema.on('init', (model: Model<unknown>) => {
    for (const each of withBase(model)) takeOverCast((each as unknown as HasQuery).Query.prototype);
  });
  // A schema that is merged into another passes on its middleware, but not its listeners.
  schema.pre(QUERIES as never, { query: true, document: false }, function (this: object) {
    takeOverCast(this);
  });
  schema.pre('aggregate', castAggregate);
};
