import mongoose, { type SchemaType } from 'mongoose';
import { badArgument } from '../../core/arguments.js';
import { oneLine, type EnumError } from '../../core/error.js';
import { itemsOf } from '../../core/guards.js';
import type { Attribute } from '../../model/attribute.js';

/** The parts of SchemaType that its declarations leave out. */
type OpenSchemaType = new (
  path: string,
  options: object | undefined,
  instance: string,
) => Omit<SchemaType, 'cast'> & { path: string };

const MEMBER_OPERATORS = ['$eq', '$ne', '$gt', '$gte', '$lt', '$lte'];
const LIST_OPERATORS = ['$in', '$nin', '$all'];

/**
 * A type of its own for each attribute. Mongoose casts on assignments, filters and updates, where
 * validators run on saves alone; and only a type can tell loading from writing.
 */
export const schemaTypeOf = ({
  codec,
  helpers,
}: Attribute): new (path: string, options?: object) => SchemaType => {
  // Mongoose casts a stored form again when it copies a document or a query.
  codec.stored.forEach((stored, ordinal) => {
    if (helpers.tryCoerce(stored) !== codec.table.values[ordinal]) {
      badArgument(
        codec.store,
        'store for this enum in Mongoose',
        'a stored form that coerce reads as the same member',
      );
    }
  });

  return class EnumType extends (mongoose.SchemaType as unknown as OpenSchemaType) {
    constructor(path: string, options?: object) {
      super(path, options, 'Enum');
      Object.defineProperty(this, '~codec', { value: codec });
    }

    cast(input: unknown, _document?: unknown, isLoading?: boolean): unknown {
      // What was loaded stays as it is, so that a value this release does not know survives a save.
      if (isLoading === true || input === null) return input;
      try {
        return codec.encode(helpers.coerce(input));
      } catch (error) {
        const castError = new mongoose.Error.CastError(
          'Enum',
          input,
          this.path,
          error as EnumError,
        );
        // `setModel` would put Mongoose's own message back, which names no member.
        throw Object.assign(castError, {
          message: oneLine(error as EnumError),
          setModel: () => undefined,
        });
      }
    }

    castForQuery(operator: string | null, input: unknown): unknown {
      if (!operator || MEMBER_OPERATORS.includes(operator)) return this.cast(input);
      if (LIST_OPERATORS.includes(operator))
        return (itemsOf(input) ?? [input]).map((item) => this.cast(item));
      if (operator === '$exists' || operator === '$type') return input;
      return badArgument(
        operator,
        'operator for an enum',
        [...MEMBER_OPERATORS, ...LIST_OPERATORS, '$exists or $type'].join(', '),
      );
    }

    checkRequired(stored: unknown): boolean {
      return stored !== null && stored !== undefined;
    }
  } as never;
};
