import type { Schema, SchemaType } from 'mongoose';
import { isRecord } from '../../core/guards.js';
import { hidden } from '../../core/internals.js';
import type { Attribute } from '../../model/attribute.js';
import type { EnumPath } from './cast.js';

export type Fields = Record<string, unknown>;

/** What a dotted path leads to: an attribute, one item of its list, or an object that may hold some. */
export type Target =
  | (EnumPath & { readonly kind: 'attribute' | 'item' })
  | { readonly kind: 'subdocument' | 'nested'; readonly schema: Schema; readonly prefix: string };

const POSITION = /^(\d+|\$|\$\[.*\])$/;

/** An object of fields or operators, as opposed to a document, an ObjectId and their like. */
export const isFields = (input: unknown): input is Fields =>
  isRecord(input) && !('_bsontype' in input) && !('toBSON' in input);

/** A copy that keeps symbols, since Mongoose marks a trusted filter with one. */
export const mapFields = (
  fields: Fields,
  convert: (key: string, content: unknown) => unknown,
): Fields => {
  const copy = Object.fromEntries(
    Object.entries(fields).map(([key, content]) => [key, convert(key, content)]),
  );
  for (const mark of Object.getOwnPropertySymbols(fields))
    Object.defineProperty(copy, mark, { ...Object.getOwnPropertyDescriptor(fields, mark) });
  return copy;
};

export const attributeOf = (type: unknown): Attribute | undefined =>
  hidden(type, '~attribute') as Attribute | undefined;

const typeAt = (schema: Schema, path: string): SchemaType | undefined =>
  Object.hasOwn(schema.paths, path) ? schema.paths[path] : undefined;

/** One for each kind of document that has the path, with `undefined` where it is none of ours. */
export type Candidates = (Target | undefined)[];

/** The discriminator values that a filter asks for, at the object `depth` parts above a path's end. */
export type KindsAt = (depth: number, discriminatorKey: string) => readonly unknown[] | undefined;

type Search = { readonly path: string; readonly kindsAt?: KindsAt | undefined };

const ownCandidates = (schema: Schema, parts: readonly string[], search: Search): Candidates => {
  for (let length = 1; length <= parts.length; length++) {
    const head = parts.slice(0, length).join('.');
    if (!typeAt(schema, head)) continue;
    // The part after a map is any key.
    const mapValue = length < parts.length ? typeAt(schema, `${head}.$*`) : undefined;
    const type = mapValue ?? typeAt(schema, head);
    const rest = parts.slice(mapValue ? length + 1 : length);
    const isItem = POSITION.test(rest[0] ?? '');
    const inner = rest.slice(isItem ? 1 : 0);
    const attribute = attributeOf(type);
    if (attribute && !inner.length)
      return [{ kind: isItem ? 'item' : 'attribute', attribute, path: search.path }];
    if (!type?.schema) return [undefined];
    return inner.length
      ? candidatesIn(type.schema, inner, search)
      : [{ kind: 'subdocument', schema: type.schema, prefix: '' }];
  }
  const prefix = parts.join('.');
  return schema.pathType(prefix) === 'nested'
    ? [{ kind: 'nested', schema, prefix: `${prefix}.` }]
    : [];
};

const kindOf = (variant: Schema): unknown =>
  (variant as { discriminatorMapping?: { value: unknown } }).discriminatorMapping?.value;

/** A base schema also reaches the paths of its discriminators. */
const candidatesIn = (schema: Schema, parts: readonly string[], search: Search): Candidates => {
  const own = ownCandidates(schema, parts, search);
  if (!schema.discriminators) return own;
  const variants = Object.values(schema.discriminators) as Schema[];
  const kinds = search.kindsAt?.(parts.length, schema.get('discriminatorKey') as string);
  const named = variants.filter((variant) => kinds?.includes(kindOf(variant)));
  const of = (variant: Schema): Candidates => ownCandidates(variant, parts, search);
  const ofNamed = named.flatMap(of);
  if (ofNamed.length) return ofNamed;
  return own.some(Boolean) ? own : [...own, ...variants.flatMap(of)];
};

export const candidatesOf = (schema: Schema, path: string, kindsAt?: KindsAt): Candidates =>
  candidatesIn(schema, path.split('.'), { path, kindsAt });

const traitsOf = (target?: Target): unknown[] => {
  if (!target || 'schema' in target) return [target?.schema];
  const { codec, options } = target.attribute;
  return [codec.table, codec.store, codec.attribute, !options.many, !options.nullable];
};

/** What a path leads to, if all kinds of document agree on it. */
export const agreedTarget = ([first, ...others]: Candidates): Target | undefined =>
  others.every((other) => traitsOf(other).every((trait, at) => trait === traitsOf(first)[at]))
    ? first
    : undefined;

export const targetOf = (schema: Schema, path: string, kindsAt?: KindsAt): Target | undefined =>
  agreedTarget(candidatesOf(schema, path, kindsAt));

/** Finds what a key of a filter or a field of an expression may lead to. */
export type Locate = (key: string, kindsAt?: KindsAt) => Candidates;

export const within =
  ({ schema, prefix = '' }: { schema: Schema; prefix?: string }): Locate =>
  (key, kindsAt) =>
    candidatesOf(schema, prefix + key, kindsAt);
