import type { Codec } from '../../storage/codec.js';
import { castExactValue } from './cast.js';
import { agreedTarget, isFields, mapFields, within, type Locate, type Target } from './paths.js';

const BSON_TYPES: Readonly<Record<string, string>> = { boolean: 'bool', bigint: 'long' };

/** One member as MongoDB holds it, or else as `toJSON` gives it. */
export const jsonSchemaOf = (codec: Codec, isNullable: boolean, useBsonType: boolean): object => {
  const inJson = codec.attribute === undefined ? codec.stored : codec.table.values;
  const forms = useBsonType
    ? codec.stored
    : inJson.map((form) => (typeof form === 'bigint' ? String(form) : form));
  const names = forms.map((form) => (useBsonType && BSON_TYPES[typeof form]) || typeof form);
  const types = Array.from(new Set(isNullable ? [...names, 'null'] : names));
  return {
    [useBsonType ? 'bsonType' : 'type']: types.length === 1 ? types[0] : types,
    enum: isNullable ? [...forms, null] : [...forms],
  };
};

const HOLDS_SCHEMAS = ['allOf', 'anyOf', 'oneOf', 'not', 'items'];

/** Converts each `enum` in a `$jsonSchema`. `at` is what the node describes, if that is a path. */
export const castJsonSchema = (locate: Locate, node: unknown, at?: Target): unknown => {
  if (Array.isArray(node)) return node.map((each) => castJsonSchema(locate, each, at));
  if (!isFields(node)) return node;
  return mapFields(node, (keyword, content) => {
    if (HOLDS_SCHEMAS.includes(keyword)) return castJsonSchema(locate, content, at);
    if (at && 'attribute' in at)
      return keyword === 'enum' && Array.isArray(content)
        ? content.map((item) => castExactValue(at, item))
        : content;
    if (keyword !== 'properties' || !isFields(content)) return content;
    return mapFields(content, (key, inner) => {
      const target = agreedTarget((at ? within(at) : locate)(key));
      return target ? castJsonSchema(locate, inner, target) : inner;
    });
  });
};
