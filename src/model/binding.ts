import { attempt } from '../core/attempt.js';
import { EnumError, fail } from '../core/error.js';
import { itemsOf } from '../core/guards.js';
import { show } from '../core/wording.js';
import type { Attribute } from './attribute.js';
import {
  decodeContent,
  differ,
  isEcho,
  listNotLoaded,
  mapContent,
  meaningOf,
  missingValue,
  parseContent,
} from './content.js';
import { fieldOf, type Field } from './field.js';
import type { Access } from './generated.js';
import { slotOf, type Instance } from './state.js';

/** An attribute under its name: how it is read and written on an instance. */
export type Binding = Access<Instance> &
  Omit<Field, 'get' | 'change' | 'getSaved'> & {
    readonly column: string;
    /** Throws what is wrong with the attribute, if anything. */
    readonly check: (instance: Instance) => void;
    /** Tells `check` that the database fills this column when this class leaves it out. */
    readonly markDatabaseDefault: (model: { readonly prototype: object }) => void;
  };

const checkNeedsNoColumn = ({ codec }: Attribute, name: string): void => {
  const storesValue = codec.store === 'value' && codec.attribute === undefined;
  if (storesValue && !codec.hasFallback) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `${show(name)} has the option ${storesValue ? 'onUnknown' : 'store'}, but no column to hold the stored form.`,
    expected: 'a column of another name, since the attribute itself holds the value',
    resolution: `Add column: ${show(`${name}_cd`)}, or move the option to the ORM's column.`,
    enumName: codec.table.name,
    input: name,
  });
};

export const bind = (name: string, attribute: Attribute): Binding => {
  const { codec, options } = attribute;
  const { column = name, many, nullable, onInvalid = 'throw' } = options;
  if (column === name) checkNeedsNoColumn(attribute, name);
  const field = fieldOf(attribute, name, column);
  const prototypesWithDefault = new WeakSet<object>();

  const assign = (instance: Instance, input: unknown): void => {
    // Copying one partial row onto another hands back what was never loaded.
    if (
      input === undefined &&
      field.get(instance) === undefined &&
      slotOf(instance, name).isUnloaded
    )
      return;
    if (codec.hasFallback && isEcho(attribute, field.get(instance), input)) return;
    const value = attempt(() => parseContent(attribute, name, input));
    if (!(value instanceof EnumError))
      field.change(instance, value === null ? null : mapContent(attribute, value, codec.encode));
    else if (onInvalid === 'throw') throw value;
    else if (onInvalid === 'null') field.change(instance, null);
    else if (onInvalid === 'keep') slotOf(instance, name).invalid = value;
  };

  const addToList = (instance: Instance, value: unknown): void => {
    const raw = field.get(instance);
    if (raw === undefined && slotOf(instance, name).isUnloaded) listNotLoaded(attribute, name);
    // Built on the raw list, so that items this release does not know stay in it.
    const items = itemsOf(raw) ?? [];
    const isListed = meaningOf(attribute, items).includes(value);
    field.change(instance, isListed ? items : [...items, codec.encode(value)]);
  };

  const check = (instance: Instance): void => {
    const { invalid, isUnloaded } = slotOf(instance, name);
    if (invalid) throw invalid;
    const raw = field.get(instance);
    const isLeftToDatabase =
      isUnloaded || prototypesWithDefault.has(Object.getPrototypeOf(instance) as object);
    if (!nullable && (raw === null || (raw === undefined && !isLeftToDatabase)))
      missingValue(attribute, name, raw);
    decodeContent(attribute, name, raw);
  };

  return {
    ...attribute,
    name,
    column,
    initialize: field.initialize,
    markSaved: field.markSaved,
    markLoaded: field.markLoaded,
    isUntouched: field.isUntouched,
    dropDefault: field.dropDefault,
    keepDefault: field.keepDefault,
    read: (instance) => decodeContent(attribute, name, field.get(instance)),
    assign,
    add: many ? addToList : assign,
    was: (instance) => decodeContent(attribute, name, field.getSaved(instance)),
    hasChanged: (instance) => differ(attribute, field.getSaved(instance), field.get(instance)),
    check,
    markDatabaseDefault: (model) => void prototypesWithDefault.add(model.prototype),
  };
};
