import { itemsOf } from '../core/guards.js';
import type { Attribute } from './attribute.js';
import { storedDefault } from './content.js';
import { isPlainField, untilFirstWrite } from './first-write.js';
import { ownValue, slotOf, type Instance } from './state.js';

/** Where an instance keeps the stored form of one attribute: in its column, or in its slot. */
export type Field = {
  /** What the column holds, or else the default. */
  readonly get: (instance: Instance) => unknown;
  /** Writes the column, and remembers what it held before the first change. */
  readonly change: (instance: Instance, raw: unknown) => void;
  readonly getSaved: (instance: Instance) => unknown;
  /** Call at the end of construction. */
  readonly initialize: (instance: Instance) => void;
  readonly markSaved: (instance: Instance) => void;
  /** Call after an ORM has filled the instance. A column that it left out becomes `undefined`. */
  readonly markLoaded: (instance: Instance) => void;
  /** Whether nothing has written to the column, so that it shows the default or what replaced that. */
  readonly isUntouched: (instance: Instance) => boolean;
  /** Call when the row turns out to exist. What it holds replaces the default, and is no more assigned. */
  readonly dropDefault: (instance: Instance, raw: unknown) => void;
  /** Call after an insert, from when on the default is what the row holds. */
  readonly keepDefault: (instance: Instance) => void;
};

export const fieldOf = (attribute: Attribute, name: string, column: string): Field => {
  const isOwn = column === name;
  const watched = untilFirstWrite(name, column);
  const held = (instance: Instance): unknown =>
    isOwn ? ownValue(instance, name) : instance[column];
  const hold = (instance: Instance, raw: unknown): void => {
    const slot = slotOf(instance, name);
    slot.isUntouched = false;
    if (isOwn) slot.own = raw;
    else instance[column] = raw;
  };
  const get = (instance: Instance): unknown => {
    const raw = held(instance);
    return raw !== undefined || slotOf(instance, name).isUnloaded ? raw : storedDefault(attribute);
  };
  const markSaved = (instance: Instance): void => {
    const raw = get(instance);
    slotOf(instance, name).saved = { raw: itemsOf(raw) ?? raw };
  };
  // A subclass's field replaces the watched property without writing to it.
  const isUntouched = (instance: Instance): boolean =>
    slotOf(instance, name).isUntouched && (isOwn || !isPlainField(instance, column));
  const markLoaded = (instance: Instance): void => {
    if (isUntouched(instance)) hold(instance, undefined);
    slotOf(instance, name).isUnloaded = held(instance) === undefined;
    markSaved(instance);
  };

  return {
    get,
    markSaved,
    change: (instance, raw) => {
      const slot = slotOf(instance, name);
      if (!slot.saved) markSaved(instance);
      slot.invalid = undefined;
      hold(instance, raw);
    },
    getSaved: (instance) => (slotOf(instance, name).saved ?? { raw: get(instance) }).raw,
    initialize: (instance) => {
      const slot = slotOf(instance, name);
      slot.saved = undefined;
      if (attribute.options.default === undefined || held(instance) !== undefined) return;
      if (!isOwn && !isPlainField(instance, column))
        return hold(instance, storedDefault(attribute));
      slot.own = storedDefault(attribute);
      slot.isUntouched = true;
      if (!isOwn) Object.defineProperty(instance, column, watched);
    },
    markLoaded,
    isUntouched,
    dropDefault: (instance, raw) => {
      if (!isUntouched(instance)) return;
      if (raw === undefined) return markLoaded(instance);
      slotOf(instance, name).own = itemsOf(raw) ?? raw;
      markSaved(instance);
    },
    keepDefault: (instance) => void (slotOf(instance, name).isUntouched = false),
  };
};
