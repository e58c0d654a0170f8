import mongoose, { type Document, type Query, type Schema, type SchemaType } from 'mongoose';
import { badArgument, checkRecord } from '../../core/arguments.js';
import { isRecord } from '../../core/guards.js';
import { attributeInternalsOf, type Attribute } from '../../model/attribute.js';
import { missingValue } from '../../model/content.js';
import { scopeNames, stemOf } from '../../model/names.js';
import type { AnyAttributes } from '../../model/types.js';
import { nameTaken } from '../../model/name-taken.js';
import { schemaTypeOf } from './schema-type.js';
import type { EnumPlugin } from './types.js';

type AnyQuery = Query<unknown, unknown>;

const addPath = (schema: Schema, path: string, attribute: Attribute): void => {
  const { codec, options } = attribute;
  const EnumType = schemaTypeOf(attribute);
  const get = (stored: unknown): unknown => (stored === undefined ? stored : codec.decode(stored));
  const required = !options.nullable;
  if (schema.path(path)) nameTaken(path, path, 'attribute');
  if (options.many) {
    const items = options.default as unknown[] | undefined;
    // Built directly, since a definition can only name the types that are registered globally.
    const List = mongoose.Schema.Types.Array as unknown as new (
      path: string,
      item: SchemaType,
      options: object,
    ) => SchemaType;
    schema.path(
      path,
      new List(path, new EnumType(path, { get }), {
        required,
        default: items && (() => [...items]),
      }),
    );
  } else {
    schema.path(
      path,
      new EnumType(path, {
        get,
        required,
        ...(options.default !== undefined && { default: options.default }),
      }),
    );
  }
};

const addMethods = (schema: Schema, path: string, { helpers, options }: Attribute): void => {
  const methods = schema.methods as Record<string, unknown>;
  const queryHelpers = schema.query as Record<string, unknown>;
  const add = (
    table: Record<string, unknown>,
    builtIn: object,
    name: string,
    method: unknown,
  ): void => {
    if (
      name in table ||
      name in builtIn ||
      (table === methods && schema.pathType(name) !== 'adhocOrUndefined')
    )
      nameTaken(name, path, 'member');
    table[name] = method;
  };
  const valuesIn = (document: Document): unknown[] =>
    options.many ? [...((document.get(path) as unknown[] | null) ?? [])] : [document.get(path)];

  for (const { key, value } of helpers.members()) {
    const stem = stemOf(key, path, options);
    if (options.predicates !== false) {
      add(methods, mongoose.Model.prototype as object, `is${stem}`, function (this: Document) {
        return valuesIn(this).includes(value);
      });
    }
    if (options.setters !== false) {
      add(methods, mongoose.Model.prototype as object, `set${stem}`, function (this: Document) {
        const list = options.many
          ? (this.get(path) as { addToSet(value: unknown): void } | null)
          : undefined;
        if (!list) this.set(path, options.many ? [value] : value);
        // `addToSet` compares a stored form with values, so it would not notice a repeat.
        else if (!valuesIn(this).includes(value)) list.addToSet(value);
      });
    }
    scopeNames(stem).forEach((name, isNegated) =>
      add(queryHelpers, mongoose.Query.prototype, name, function (this: AnyQuery) {
        // `and`, since a second `where` on the path would replace the first.
        return this.and([{ [path]: isNegated ? { $ne: value } : value }]);
      }),
    );
  }
};

/** Mongoose skips `required` on updates unless each one asks for validators. */
const requireOnUpdates = (schema: Schema, path: string, attribute: Attribute): void => {
  schema.pre(['updateOne', 'updateMany', 'findOneAndUpdate'], function (this: AnyQuery) {
    const update: Record<string, unknown> = { ...this.getUpdate() };
    const isNulled = [update, update.$set, update.$setOnInsert].some(
      (changes) => isRecord(changes) && changes[path] === null,
    );
    if (isNulled || (isRecord(update.$unset) && path in update.$unset))
      missingValue(attribute, path, null);
  });
};

/**
 * A plug-in that adds a path for each attribute, with casting, a default, validation, document
 * predicates and setters, and query helpers.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { enumAttribute } from 'enumerant/model';
 * import { enumPlugin } from 'enumerant/mongoose';
 * import { Schema } from 'mongoose';
 *
 * const Status = defineEnum({ DRAFT: 0, LIVE: 1 });
 * const schema = new Schema({}).plugin(enumPlugin({ status: enumAttribute(Status) }));
 * Object.keys(schema.query); // => ['draft', 'notDraft', 'live', 'notLive']
 * ```
 */
export function enumPlugin<Attributes extends AnyAttributes>(
  attributes: Attributes,
): EnumPlugin<Attributes> {
  checkRecord(attributes, 'set of attributes');
  const entries = Object.entries(attributes).map(([path, given]) => {
    const attribute = attributeInternalsOf(given);
    for (const option of ['column', 'onInvalid'] as const) {
      if (attribute.options[option] !== undefined)
        badArgument(option, 'option in Mongoose', 'neither column nor onInvalid');
    }
    return [path, attribute] as const;
  });
  const plugin = (schema: Schema): void => {
    for (const [path, attribute] of entries) {
      addPath(schema, path, attribute);
      addMethods(schema, path, attribute);
      if (!attribute.options.nullable) requireOnUpdates(schema, path, attribute);
    }
  };
  return Object.assign(plugin, { '~attributes': attributes });
}
