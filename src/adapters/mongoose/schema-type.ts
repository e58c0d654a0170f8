import mongoose, { type Query, type Schema } from 'mongoose';
import { isRecord, itemsOf } from '../../core/guards.js';
import type { Attribute } from '../../model/attribute.js';
import { mapContent, meaningOf, missingValue } from '../../model/content.js';
import {
  castDeclared,
  casting,
  castMember,
  meantValue,
  withMessage,
  type EnumPath,
} from './cast.js';
import { castOperator } from './conditions.js';
import { castItem } from './contents.js';
import { jsonSchemaOf } from './json-schema.js';
import { viewOf } from './list-view.js';
import { isPattern, storesOwnText } from './patterns.js';
import { castUpdate } from './updates.js';

/** The parts of SchemaType that its declarations leave out or differ on. */
type OpenType = new (...input: unknown[]) => {
  path: string;
  isRequired?: boolean;
  default(...input: unknown[]): unknown;
  doValidate(stored: unknown, ...rest: unknown[]): unknown;
  doValidateSync(stored: unknown, ...rest: unknown[]): unknown;
  _applySetters(input: unknown, owner: unknown): unknown;
  cast(...input: unknown[]): unknown;
  castForQuery(operator: string | null, input: unknown, context: unknown): unknown;
  applySetters(input: unknown, owner: unknown, isLoading?: boolean, ...rest: unknown[]): unknown;
};

/** Operators whose operand is no member. */
const ABOUT_THE_FIELD = ['$exists', '$type', '$size'];

type Subdocument = { readonly $isSubdocument?: boolean; $parent(): unknown };

/** Mongoose builds subdocuments without an owner for an update, and validates none of them. */
const isInUpdate = (owner: unknown): boolean => {
  if (!(owner as Subdocument | undefined)?.$isSubdocument) return false;
  const parent = (owner as Subdocument).$parent();
  return !(parent instanceof mongoose.Document) || isInUpdate(parent);
};

const checkNull = ({ attribute, path }: EnumPath, input: unknown): void => {
  if (input === null && !attribute.options.nullable) missingValue(attribute, path, input);
};

/** The context of a cast is a query, the model for a bulk update, or nothing for a bulk filter. */
const isWriting = (context: unknown): boolean => {
  if (!(context instanceof mongoose.Query)) return typeof context === 'function';
  const query = context as Query<unknown, unknown>;
  const update = query.getUpdate();
  // The hooks of a subdocument's schema do not run, so its parent's update is checked from here.
  castUpdate(query.model.schema, update);
  return Boolean(update);
};

/** What a validator is shown. An unknown stored value is shown as it is, since reading it may throw. */
const validated = (attribute: Attribute, stored: unknown): unknown =>
  Array.isArray(stored) ? meaningOf(attribute, stored) : meaningOf(attribute, [stored])[0];

/** What the type of a member, of a list and of its items have in common. */
const enumType = (Base: unknown, attribute: Attribute, isItem: boolean): OpenType =>
  class extends (Base as OpenType) {
    constructor(...input: unknown[]) {
      super(...input);
      Object.defineProperty(this, '~attribute', { value: attribute });
    }

    /** Keeps the stored form, since Mongoose asks for an upsert's default as if it were loading. */
    override default(...input: unknown[]): unknown {
      const at = { attribute, path: this.path };
      const store = (content: unknown): unknown =>
        content === null || content === undefined
          ? content
          : mapContent(attribute, content, (item) => castDeclared(at, item));
      const [given] = input;
      if (typeof given !== 'function') return super.default(...input.map(store));
      function compute(this: unknown, ...rest: unknown[]): unknown {
        return store(Reflect.apply(given as () => unknown, this, rest));
      }
      return super.default(Object.assign(compute, given));
    }

    override doValidate(stored: unknown, ...rest: unknown[]): unknown {
      return super.doValidate(validated(attribute, stored), ...rest);
    }

    override doValidateSync(stored: unknown, ...rest: unknown[]): unknown {
      return super.doValidateSync(validated(attribute, stored), ...rest);
    }

    override applySetters(input: unknown, owner: unknown, isLoading?: boolean, ...rest: unknown[]) {
      const at = { attribute, path: this.path };
      // Mongoose passes `null` and `undefined` through without a cast.
      if (isItem && isLoading !== true && (input === null || input === undefined))
        casting(at.path, input, () => castItem(at, input));
      if (input === null && isInUpdate(owner)) casting(at.path, input, () => checkNull(at, input));
      // The codec refuses `null` where it is a fallback.
      if (input === null && isLoading !== true)
        casting(at.path, input, () => attribute.codec.encode(input));
      return super.applySetters(input, owner, isLoading, ...rest);
    }

    override castForQuery(operator: string | null, input: unknown, context: unknown): unknown {
      if (operator && ABOUT_THE_FIELD.includes(operator))
        return super.castForQuery(operator, input, context);
      const at = { attribute, path: this.path };
      if (operator) return castOperator(at, operator, input);
      const isUpdate = isWriting(context);
      // Mongoose leaves such a path out of the update.
      if (isUpdate && input === undefined) return input;
      // A query's update has been checked by now, so this is its filter.
      if (isPattern(input) && storesOwnText(attribute.codec) && typeof context !== 'function')
        return input;
      if (isItem) return isUpdate || input !== null ? castItem(at, input) : input;
      if (isUpdate) checkNull(at, input);
      if (input === null) return input;
      if (!attribute.options.many)
        return castMember(at, this._applySetters(meantValue(at, input), context));
      return itemsOf(input)?.map((item) => castItem(at, item)) ?? castMember(at, input);
    }
  };

/**
 * A type of its own for each attribute. Mongoose casts on assignments, filters and updates, where
 * validators run on saves alone; and only a type can tell loading from writing.
 */
const memberType = (attribute: Attribute, isItem: boolean): OpenType =>
  class EnumType extends enumType(mongoose.SchemaType, attribute, isItem) {
    constructor(path: unknown, options: unknown) {
      super(path, options, 'Enum');
      Object.defineProperty(this, '~codec', { value: attribute.codec });
    }

    override cast(input: unknown, _document?: unknown, isLoading?: unknown): unknown {
      if (isLoading !== true)
        return input === null ? input : castMember({ attribute, path: this.path }, input);
      // What was loaded stays, so that a value this release does not know survives a save.
      return isRecord(input) && input._bsontype === 'Long' ? BigInt(String(input)) : input;
    }

    toJSONSchema(options?: { useBsonType?: boolean }): object {
      const isNullable = !isItem && !this.isRequired;
      return jsonSchemaOf(attribute.codec, isNullable, options?.useBsonType ?? false);
    }

    checkRequired(stored: unknown): boolean {
      return stored !== null && stored !== undefined;
    }
  };

const listType = (attribute: Attribute): OpenType =>
  class EnumList extends enumType(mongoose.Schema.Types.Array, attribute, false) {
    override cast(...input: unknown[]): unknown {
      try {
        return super.cast(...input);
      } catch (error) {
        const { reason } = error as { reason?: Error };
        throw reason ? withMessage(error as Error, reason.message) : error;
      }
    }
  };

export const addPath = (schema: Schema, { attribute, path }: EnumPath): void => {
  const { codec, options } = attribute;
  const decode = (stored: unknown): unknown =>
    stored === undefined ? stored : codec.decode(stored);
  const settings = {
    required: !options.nullable,
    default: options.default,
    // An attribute is stored so that JSON can have the names.
    ...(codec.attribute !== undefined && {
      transform: (value: unknown) => itemsOf(value) ?? value,
    }),
  };
  // Built directly, since a definition can only name the types that are registered globally.
  const Member = memberType(attribute, options.many ?? false);
  if (!options.many)
    return void schema.path(path, new Member(path, { ...settings, get: decode }) as never);

  const views = new WeakMap<unknown[], unknown[]>();
  const get = (list: unknown): unknown => {
    if (!Array.isArray(list)) return list;
    // `toObject({ getters: true })` passes a plain copy.
    if (!Reflect.get(list, 'isMongooseArray')) return list.map(decode);
    return views.get(list) ?? views.set(list, viewOf(codec, list)).get(list);
  };
  const List = listType(attribute);
  schema.path(path, new List(path, new Member(path, {}), { ...settings, get }) as never);
  // The type that `get('tags.0')` reads with.
  (schema as Schema & { subpaths: Record<string, unknown> }).subpaths[`${path}.$`] = new Member(
    path,
    { get: decode },
  );
};
