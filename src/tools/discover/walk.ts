import { Module } from 'node:module';
import { types } from 'node:util';
import { internalsOf, isEnum } from '../../core/internals.js';
import type { Table } from '../../core/table.js';
import { flagsInternalsOf } from '../../flags/internals.js';
import { codecInternalsOf } from '../../storage/codec.js';
import type { Storable } from '../../storage/types.js';

/** An object that a module holds, and the path to it: an export or variable, then property names. */
export type ObjectReference<Value = object> = {
  readonly value: Value;
  readonly module: string;
  readonly path: readonly string[];
  /** Whether the path starts at an export of a module that was asked for. */
  readonly isExported: boolean;
};

export const isDirectExport = ({ isExported, path }: ObjectReference): boolean =>
  isExported && path.length === 1;

// A Mongoose SchemaType has a codec too, but is no codec.
export const isStorable = (input: object): input is Storable =>
  isEnum(input) || !!flagsInternalsOf(input) || (!!codecInternalsOf(input) && 'decode' in input);

export const storablesIn = (references: readonly ObjectReference[]): ObjectReference<Storable>[] =>
  references.filter((each): each is ObjectReference<Storable> => isStorable(each.value));

export const tableOf = (storable: Storable): Table =>
  (codecInternalsOf(storable) ?? flagsInternalsOf(storable) ?? internalsOf(storable)).table;

/** Whether to look at it at all. Touching a Proxy would run its code. */
export const isInspectable = (value: unknown): value is object =>
  Object(value) === value &&
  !types.isProxy(value) &&
  !ArrayBuffer.isView(value) &&
  !(value instanceof Module) &&
  value !== globalThis &&
  value !== process;

const read = (holder: object, name: string): unknown => {
  try {
    return Reflect.get(holder, name);
  } catch {
    // An export of an import cycle may not exist yet.
    return undefined;
  }
};

/** Getters are left alone, except those that stand for the exports of a module. */
export const childrenOf = (holder: object, isExports = false): (readonly [string, unknown])[] => {
  if (types.isSet(holder)) return [...holder].map((item, index) => [`${index}`, item]);
  if (types.isMap(holder)) {
    return [...holder].flatMap(([key, item], index) => {
      const name = Object(key) === key ? `${index}` : String(key);
      return [[name, key] as const, [name, item] as const];
    });
  }
  const isModule =
    isExports || types.isModuleNamespaceObject(holder) || Object.hasOwn(holder, '__esModule');
  return Object.keys(holder).map((name) => [
    name,
    isModule ? read(holder, name) : Object.getOwnPropertyDescriptor(holder, name)?.value,
  ]);
};

const membersOf = (storable: Storable): (readonly [string, unknown])[] =>
  tableOf(storable).members.map((member) => [member.key, member]);

/**
 * Everything that can be reached from the roots, nearest first. An enum or codec is listed for each path
 * to it, since any may become its name. The walk does not enter an object for which `isLeaf` holds.
 */
export const walk = (
  roots: readonly ObjectReference<unknown>[],
  isLeaf: (value: object) => boolean,
): ObjectReference[] => {
  const found: ObjectReference[] = [];
  const seen = new Set<object>();
  const queue = roots.filter((root): root is ObjectReference => isInspectable(root.value));
  for (const reference of queue) {
    const { value, path } = reference;
    const isEnumOrCodec = isStorable(value);
    if (isEnumOrCodec || !seen.has(value)) found.push(reference);
    if (seen.has(value)) continue;
    seen.add(value);
    if (!isEnumOrCodec && isLeaf(value)) continue;
    for (const [name, child] of isEnumOrCodec ? membersOf(value) : childrenOf(value)) {
      if (isInspectable(child) && !name.startsWith('~'))
        queue.push({ ...reference, value: child, path: [...path, name] });
    }
  }
  return found;
};
