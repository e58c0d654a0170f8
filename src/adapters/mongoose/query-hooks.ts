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

function castAggregate(this: Aggregate<unknown>): void {
  castPipeline(this.model().schema, this.pipeline());
}

type CompiledModel = {
  readonly Query: { readonly prototype: object };
  readonly hooks: { pre(name: string, hook: () => void): void };
};

/** Checks what a SchemaType is never shown, for every enum path that the model holds at any depth. */
export const hookQueries = (model: Model<unknown>): void => {
  const { Query, hooks } = model as unknown as CompiledModel;
  takeOverCast(Query.prototype);
  hooks.pre('aggregate', castAggregate);
};

/** The same for a schema that is merged into another, which passes on its middleware alone. */
export const addQueryHooks = (schema: Schema): void => {
  schema.pre(QUERIES as never, { query: true, document: false }, function (this: object) {
    takeOverCast(this);
  });
  schema.pre('aggregate', castAggregate);
};
