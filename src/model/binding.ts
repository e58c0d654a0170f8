import { badArgument } from '../core/arguments.js';
import { attempt } from '../core/attempt.js';
import { EnumError, fail } from '../core/error.js';
import { isText, itemsOf } from '../core/guards.js';
import { listOf, printable, show } from '../core/wording.js';
import type { Attribute } from './attribute.js';
import { isWatched, onFirstWrite } from './first-write.js';
import { slotOf, type Instance } from './state.js';

/** An attribute under its name: how it is read and written on an instance. */
export type Binding = Attribute & {
  readonly name: string;
  readonly column: string;
  readonly read: (instance: Instance) => unknown;
  readonly assign: (instance: Instance, input: unknown) => void;
  /** Sets one member, or adds it to a list. */
  readonly add: (instance: Instance, value: unknown) => void;
  readonly initialize: (instance: Instance) => void;
  readonly markSaved: (instance: Instance) => void;
  /** Call after an ORM has filled the instance. A column that it left out becomes `undefined`. */
  readonly markLoaded: (instance: Instance) => void;
  /** Tells `check` that the database fills this column when this class leaves it out. */
  readonly markDatabaseDefault: (model: { readonly prototype: object }) => void;
  readonly was: (instance: Instance) => unknown;
  readonly hasChanged: (instance: Instance) => boolean;
  /** Throws what is wrong with the attribute, if anything. */
  readonly check: (instance: Instance) => void;
};

export const missingValue = (
  { codec: { table } }: Attribute,
  name: string,
  input: unknown,
): never =>
  fail({
    code: 'MISSING_VALUE',
    problem: `${show(name)} is required.`,
    expected: listOf(table.keys, printable),
    resolution: 'Choose one.',
    enumName: table.name,
    input,
  });

export const bind = (name: string, attribute: Attribute): Binding => {
  const { codec, helpers, options } = attribute;
  const { column = name, many, nullable, onInvalid = 'throw' } = options;
  const isOwn = column === name;
  const defaulted = new WeakSet<object>();
  if (isOwn && (codec.store !== 'value' || codec.attribute !== undefined || codec.hasFallback)) {
    badArgument(
      name,
      'column for store or onUnknown',
      'a column of another name, since the attribute itself holds the value',
    );
  }

  const each = (content: unknown, convert: (item: unknown) => unknown): unknown =>
    many ? (itemsOf(content) ?? [content]).map(convert) : convert(content);
  const storedDefault = (): unknown =>
    options.default === undefined ? undefined : each(options.default, codec.write);
  const rawOf = (instance: Instance): unknown => {
    const raw = isOwn ? slotOf(instance, name).own : instance[column];
    return raw === undefined && !slotOf(instance, name).isUnloaded ? storedDefault() : raw;
  };
  const store = (instance: Instance, raw: unknown): void => {
    slotOf(instance, name).isUntouched = false;
    if (isOwn) slotOf(instance, name).own = raw;
    else instance[column] = raw;
  };
  const markSaved = (instance: Instance): void => {
    const raw = rawOf(instance);
    slotOf(instance, name).saved = { raw: itemsOf(raw) ?? raw };
  };
  const change = (instance: Instance, raw: unknown): void => {
    const slot = slotOf(instance, name);
    if (!slot.saved) markSaved(instance);
    slot.invalid = undefined;
    store(instance, raw);
  };

  const decode = (raw: unknown): unknown => {
    if (raw === null && !nullable && onInvalid !== 'null') missingValue(attribute, name, raw);
    if (raw === null || raw === undefined) return raw;
    const value = each(raw, (item) =>
      item === null ? missingValue(attribute, name, raw) : codec.decode(item),
    );
    // Frozen, since a push onto this copy would never reach the column.
    return many ? Object.freeze(value) : value;
  };
  const read = (instance: Instance): unknown => decode(rawOf(instance));

  // A form sends blank text for "nothing chosen", unless that is a member.
  const isBlank = (input: unknown): boolean =>
    isText(input) && !input.trim() && !helpers.has(input);
  const parse = (input: unknown): unknown => {
    if (many && input !== null)
      return [
        ...new Set(
          (itemsOf(input) ?? [input]).filter((item) => !isBlank(item)).map(helpers.coerce),
        ),
      ];
    if (input !== null && !isBlank(input)) return helpers.coerce(input);
    return nullable ? null : missingValue(attribute, name, input);
  };

  /** Whether this only hands back the fallback that stands for what the column holds. */
  const isEcho = (instance: Instance, input: unknown): boolean => {
    const raw = rawOf(instance);
    if (
      !codec.hasFallback ||
      many ||
      raw === null ||
      raw === undefined ||
      codec.read(raw) !== undefined
    )
      return false;
    return codec.decode(raw) === (helpers.tryCoerce(input) ?? input);
  };

  const assign = (instance: Instance, input: unknown): void => {
    if (isEcho(instance, input)) return;
    const value = attempt(() => parse(input));
    if (!(value instanceof EnumError))
      change(instance, value === null ? null : each(value, codec.encode));
    else if (onInvalid === 'throw') throw value;
    else if (onInvalid === 'null') change(instance, null);
    else if (onInvalid === 'keep') slotOf(instance, name).invalid = value;
  };

  const savedRaw = (instance: Instance): unknown =>
    (slotOf(instance, name).saved ?? { raw: rawOf(instance) }).raw;
  // A driver may return '2' for the 2 that was written.
  const meaningOf = (raw: unknown): unknown[] =>
    (itemsOf(raw) ?? [raw]).map((item) => codec.read(item) ?? item);

  return {
    ...attribute,
    name,
    column,
    read,
    assign,
    markSaved,
    add: (instance, value) => {
      if (!many) return assign(instance, value);
      // Built on the raw list, so that items this release does not know stay in it.
      const items = itemsOf(rawOf(instance)) ?? [];
      change(instance, meaningOf(items).includes(value) ? items : [...items, codec.encode(value)]);
    },
    initialize: (instance) => {
      const slot = slotOf(instance, name);
      slot.saved = undefined;
      if (options.default === undefined || (isOwn ? slot.own : instance[column]) !== undefined)
        return;
      store(instance, storedDefault());
      slot.isUntouched = true;
      if (!isOwn) onFirstWrite(instance, column, () => (slot.isUntouched = false));
    },
    markLoaded: (instance) => {
      const slot = slotOf(instance, name);
      if (slot.isUntouched && (isOwn || isWatched(instance, column))) store(instance, undefined);
      slot.isUnloaded = (isOwn ? slot.own : instance[column]) === undefined;
      markSaved(instance);
    },
    markDatabaseDefault: (model) => void defaulted.add(model.prototype),
    was: (instance) => decode(savedRaw(instance)),
    hasChanged: (instance) => {
      const [before, now] = [meaningOf(savedRaw(instance)), meaningOf(rawOf(instance))];
      return before.length !== now.length || before.some((item, index) => item !== now[index]);
    },
    check: (instance) => {
      const { invalid } = slotOf(instance, name);
      if (invalid) throw invalid;
      const raw = rawOf(instance);
      const isLeftToDatabase =
        slotOf(instance, name).isUnloaded ||
        defaulted.has(Object.getPrototypeOf(instance) as object);
      if (raw === undefined && isLeftToDatabase) return;
      if (!nullable && (raw === null || raw === undefined)) missingValue(attribute, name, raw);
      decode(raw);
    },
  };
};
