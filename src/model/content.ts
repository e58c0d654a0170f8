import { fail } from '../core/error.js';
import { isText, itemsOf } from '../core/guards.js';
import type { Member } from '../core/table.js';
import { listOf, printable, show } from '../core/wording.js';
import type { Attribute } from './attribute.js';

// An attribute's content is one item, or a list of them. Models and Mongoose documents share these.

export const missingValue = (
  { codec: { table } }: Attribute,
  name: string,
  input: unknown,
): never =>
  fail({
    code: 'MISSING_VALUE',
    problem: `${show(name)} is required.`,
    expected: listOf(table.keys, printable),
    resolution: 'Choose one of them.',
    enumName: table.name,
    input,
  });

export const listNotLoaded = ({ codec: { table } }: Attribute, name: string): never =>
  fail({
    code: 'MISSING_VALUE',
    problem: `${show(name)} was not loaded, so adding a member would erase what is stored.`,
    expected: 'the stored list',
    resolution: `Select ${show(name)} in the query, or assign a whole list.`,
    enumName: table.name,
  });

export const mapContent = (
  { options }: Attribute,
  content: unknown,
  convert: (item: unknown) => unknown,
): unknown => (options.many ? (itemsOf(content) ?? [content]).map(convert) : convert(content));

export const storedDefault = (attribute: Attribute): unknown =>
  attribute.options.default === undefined
    ? undefined
    : mapContent(attribute, attribute.options.default, attribute.codec.write);

export const decodeContent = (attribute: Attribute, name: string, raw: unknown): unknown => {
  const { codec, options } = attribute;
  if (raw === null && !options.nullable && options.onInvalid !== 'null')
    missingValue(attribute, name, raw);
  if (raw === null || raw === undefined) return raw;
  if (!options.many) return codec.decode(raw);
  const values = mapContent(attribute, raw, (item) =>
    item === null ? missingValue(attribute, name, raw) : codec.decode(item),
  );
  // Frozen, since a push onto this copy would never reach the column.
  return Object.freeze(values);
};

/** The values that an assignment means. */
export const parseContent = (attribute: Attribute, name: string, input: unknown): unknown => {
  const { helpers, options } = attribute;
  // A form sends blank text for "nothing chosen", unless that is a member.
  const isBlank = (item: unknown): boolean => isText(item) && !item.trim() && !helpers.has(item);
  if (options.many && input !== null) {
    const items = (itemsOf(input) ?? [input]).filter((item) => !isBlank(item));
    return Array.from(new Set(items.map(helpers.coerce)));
  }
  if (input !== null && !isBlank(input)) return helpers.coerce(input);
  return options.nullable ? null : missingValue(attribute, name, input);
};

/** Whether the input only hands back the fallback that stands for what the column holds. */
export const isEcho = (
  { codec, helpers, options }: Attribute,
  raw: unknown,
  input: unknown,
): boolean => {
  if (!codec.hasFallback || options.many || raw === null || raw === undefined) return false;
  return codec.read(raw) === undefined && codec.decode(raw) === (helpers.tryCoerce(input) ?? input);
};

/** Values for the items that can be read, since a driver may return '2' for the 2 that was written. */
export const meaningOf = ({ codec }: Attribute, raw: unknown): unknown[] =>
  (itemsOf(raw) ?? [raw]).map((item) => codec.read(item) ?? item);

export const differ = (attribute: Attribute, rawBefore: unknown, rawNow: unknown): boolean => {
  const before = meaningOf(attribute, rawBefore);
  const now = meaningOf(attribute, rawNow);
  return before.length !== now.length || before.some((item, index) => item !== now[index]);
};

/** Describes each member in decoded content. A fallback that is no member gives `undefined`. */
export const describeContent = (
  attribute: Attribute,
  content: unknown,
  describe: (member: Member) => unknown,
): unknown => {
  if (content === null || content === undefined) return content;
  const { helpers } = attribute;
  return mapContent(attribute, content, (item) =>
    helpers.has(item) ? describe(helpers.member(item)) : undefined,
  );
};
