import mongoose from 'mongoose';
import { EnumError, fail, oneLine } from '../../core/error.js';
import { printable, show, titleOf } from '../../core/wording.js';
import type { Attribute } from '../../model/attribute.js';

/** An attribute at the path that a filter, an update or a document calls it by. */
export type EnumPath = { readonly attribute: Attribute; readonly path: string };

/** Mongoose casts a stored form again when it copies, so none may look like another member. */
export const checkRecastable = ({ attribute: { codec, helpers }, path }: EnumPath): void => {
  const { table, stored, store } = codec;
  const hasNumbers = table.values.some((value) => typeof value === 'number');
  for (const { key, value, ordinal } of table.members) {
    const meant = helpers.tryCoerce(stored[ordinal]);
    // Beside numeric values, an ordinal could not be told from a mistaken value.
    if (meant === value || (meant === undefined && !(store === 'ordinal' && hasNumbers))) continue;
    const rival = meant === undefined ? 'a value' : printable(helpers.keyOf(meant));
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `${show(path)} would store ${printable(key)} of ${titleOf(table.name)} as ${show(stored[ordinal])}, which Mongoose could take for ${rival}.`,
      expected: 'stored forms that cannot be mistaken for other values or keys',
      resolution:
        store === 'key'
          ? 'Store the value instead.'
          : 'Store the key or the value, or make each value the name of its member.',
      enumName: table.name,
      input: store,
    });
  }
};

/** `setModel` would put Mongoose's own message back, which names no member. */
export const withMessage = (castError: Error, message: string): Error =>
  Object.assign(castError, { message, setModel: () => undefined });

/** Runs a conversion, and reports its failure as Mongoose's users expect. */
export const casting = <Result>(path: string, input: unknown, convert: () => Result): Result => {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof EnumError)) throw error;
    throw withMessage(new mongoose.Error.CastError('Enum', input, path, error), oneLine(error));
  }
};

/** The value that is meant by a value, a key, form text, or a stored form. */
export const meantValue = (
  { attribute: { codec, helpers }, path }: EnumPath,
  input: unknown,
): unknown =>
  casting(path, input, () => {
    const isUnknownToCoerce = codec.attribute !== undefined || codec.store === 'ordinal';
    const value = helpers.tryCoerce(input) ?? (isUnknownToCoerce ? codec.read(input) : undefined);
    return value ?? helpers.coerce(input);
  });

/** The stored form of a member in a document, an update or a filter. */
export const castMember = (at: EnumPath, input: unknown): unknown =>
  casting(at.path, input, () => at.attribute.codec.encode(meantValue(at, input)));

/** The stored form of a member that the schema names, which may be the fallback too. */
export const castDeclared = (at: EnumPath, input: unknown): unknown =>
  at.attribute.codec.write(meantValue(at, input));

/** A pipeline or an expression may name any stored form, so only what is exactly a value is converted. */
export const castExactValue = (at: EnumPath, input: unknown): unknown => {
  const { codec, helpers } = at.attribute;
  if (input === undefined) return castMember(at, input);
  return helpers.has(input) ? codec.write(input) : input;
};
