import { codecInternalsOf } from '../../storage/codec.js';
import type { CodecUse } from './codec-use.js';
import type { ObjectReference } from './walk.js';

type MongooseSchemaType = {
  readonly schema?: MongooseSchema;
  /** The items of an array: `embeddedSchemaType` in Mongoose 9, `caster` before. */
  readonly embeddedSchemaType?: MongooseSchemaType;
  readonly caster?: MongooseSchemaType;
};
type MongooseSchema = {
  readonly paths: Readonly<Record<string, MongooseSchemaType>>;
  readonly discriminators?: Readonly<Record<string, MongooseSchema>>;
};
type MongooseModel = { readonly modelName: string; readonly schema: MongooseSchema };

const isSchema = (value: object): value is MongooseSchema =>
  Object.hasOwn(value, 'paths') && 'instanceOfSchema' in value;

const isModel = (value: object): value is MongooseModel =>
  typeof value === 'function' && Object.hasOwn(value, 'modelName') && 'schema' in value;

export const isOfMongoose = (value: object): boolean => isSchema(value) || isModel(value);

const itemOf = (type: MongooseSchemaType): MongooseSchemaType => {
  const item = type.embeddedSchemaType ?? type.caster;
  return item && !type.schema ? itemOf(item) : type;
};

/** Each enum path, under the name of its model, or of its variable if no model was seen. */
export const mongooseUses = (references: readonly ObjectReference[]): CodecUse[] => {
  const nested = new Set<MongooseSchema>();
  const usesIn = (
    schema: MongooseSchema,
    title: string,
    module: string,
    ancestors: MongooseSchema[],
  ): CodecUse[] => {
    // A schema may contain itself.
    if (ancestors.includes(schema)) return [];
    if (ancestors.length > 0) nested.add(schema);
    const inner = (child: MongooseSchema, name: string): CodecUse[] =>
      usesIn(child, name, module, [...ancestors, schema]);
    const own = Object.entries(schema.paths).flatMap(([path, type]): CodecUse[] => {
      const [item, name] = [itemOf(type), `${title}.${path}`];
      const codec = codecInternalsOf(item);
      if (codec) return [{ codec, modules: [module], field: { kind: 'mongoose', name } }];
      return item.schema ? inner(item.schema, name) : [];
    });
    const variants = Object.values(schema.discriminators ?? {});
    return [...own, ...variants.flatMap((variant) => inner(variant, title))];
  };

  const models = references.filter((each): each is ObjectReference<MongooseModel> =>
    isModel(each.value),
  );
  const ofModels = models.flatMap(({ value, module }) =>
    usesIn(value.schema, value.modelName, module, []),
  );
  const ofSchemas = references
    .filter((each): each is ObjectReference<MongooseSchema> => isSchema(each.value))
    .filter(({ value }) => !models.some((model) => model.value.schema === value))
    .map(({ value, path, module }) => ({ value, uses: usesIn(value, path.join('.'), module, []) }));
  return [...ofModels, ...ofSchemas.flatMap(({ value, uses }) => (nested.has(value) ? [] : uses))];
};
