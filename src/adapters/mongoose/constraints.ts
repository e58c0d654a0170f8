import type { Model, Schema } from 'mongoose';
import { castDeclared } from './cast.js';
import { castFilter } from './filters.js';
import { within, type Fields } from './paths.js';

/** A copy of some options, with stored forms in the filter that is called `name`. */
const castOption = (
  schema: Schema,
  options: Fields | undefined,
  name: string,
): Fields | undefined =>
  options?.[name]
    ? { ...options, [name]: castFilter(within({ schema }), options[name], castDeclared) }
    : options;

/** Mongoose sends partial filters and a collection's validator as they were written. */
export const castConstraints = (model: Model<unknown>): void => {
  const { schema, createCollection } = model;
  const { indexes } = Object.getPrototypeOf(schema) as Schema;
  // Creating, comparing and syncing all ask this, and it includes the indexes of subdocuments.
  schema.indexes = () =>
    indexes
      .call(schema)
      .map(([fields, options]) => [
        fields,
        castOption(schema, options as Fields, 'partialFilterExpression'),
      ]) as never;
  const withValidator = (given?: Fields): Fields | undefined => {
    const { validator } = (schema.get('collectionOptions') ?? {}) as Fields;
    return castOption(schema, validator ? { validator, ...given } : given, 'validator');
  };
  model.createCollection = async function (this: Model<unknown>, given?: Fields) {
    return createCollection.call(this, withValidator(given));
  } as never;

  // Mongoose swallows what its automatic set-up throws, so a refusal has to come now.
  schema.indexes();
  withValidator();
};
