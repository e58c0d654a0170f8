import { codecInternalsOf } from '../../storage/codec.js';
import type { Use } from './use.js';
import type { Sighting } from './walk.js';

type SchemaType = {
  readonly schema?: Schema;
  /** The items of an array: `embeddedSchemaType` in Mongoose 9, `caster` before. */
  readonly embeddedSchemaType?: SchemaType;
  readonly caster?: SchemaType;
};
type Schema = {
  readonly paths: Readonly<Record<string, SchemaType>>;
  readonly discriminators?: Readonly<Record<string, Schema>>;
};
type Model = { readonly modelName: string; readonly schema: Schema };

const isSchema = (value: object): value is Schema =>
  Object.hasOwn(value, 'paths') && 'instanceOfSchema' in value;

const isModel = (value: object): value is Model =>
  typeof value === 'function' && Object.hasOwn(value, 'modelName') && 'schema' in value;

export const isOfMongoose = (value: object): boolean => isSchema(value) || isModel(value);

const itemOf = (type: SchemaType): SchemaType => {
  const item = type.embeddedSchemaType ?? type.caster;
  return item && !type.schema ? itemOf(item) : type;
};

/** Each enum path, under the name of its model, or of its variable if no model was seen. */
export const mongooseUses = (sightings: readonly Sighting[]): Use[] => {
  const nested = new Set<Schema>();
  const usesIn = (schema: Schema, title: string, module: string, above: Schema[]): Use[] => {
    // A schema may contain itself.
    if (above.includes(schema)) return [];
    if (above.length > 0) nested.add(schema);
    const inner = (child: Schema, name: string): Use[] =>
      usesIn(child, name, module, [...above, schema]);
    const own = Object.entries(schema.paths).flatMap(([path, type]): Use[] => {
      const [item, name] = [itemOf(type), `${title}.${path}`];
      const codec = codecInternalsOf(item);
      if (codec) return [{ codec, modules: [module], field: { kind: 'mongoose', name } }];
      return item.schema ? inner(item.schema, name) : [];
    });
    const variants = Object.values(schema.discriminators ?? {});
    return [...own, ...variants.flatMap((variant) => inner(variant, title))];
  };

  const models = sightings.filter((each): each is Sighting<Model> => isModel(each.value));
  const ofModels = models.flatMap(({ value, module }) =>
    usesIn(value.schema, value.modelName, module, []),
  );
  const ofSchemas = sightings
    .filter((each): each is Sighting<Schema> => isSchema(each.value))
    .filter(({ value }) => !models.some((model) => model.value.schema === value))
    .map(({ value, path, module }) => ({ value, uses: usesIn(value, path.join('.'), module, []) }));
  return [...ofModels, ...ofSchemas.flatMap(({ value, uses }) => (nested.has(value) ? [] : uses))];
};
