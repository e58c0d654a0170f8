import { Module } from 'node:module';
import { types } from 'node:util';
import { internalsOf, isEnum } from '../../core/internals.js';
import type { Table } from '../../core/table.js';
import { flagsInternalsOf } from '../../flags/internals.js';
import { codecInternalsOf } from '../../storage/codec.js';
import type { Storable } from '../../storage/types.js';

/** Something that a module holds, and the way to it: an export or variable, then property names. */
export type Sighting<Value = object> = {
  readonly value: Value;
  readonly module: string;
  readonly path: readonly string[];
  /** Whether the way starts at an export of a module that was asked for. */
  readonly isExported: boolean;
};

// A Mongoose SchemaType has a codec too, but is no codec.
export const isStorable = (input: object): input is Storable =>
  isEnum(input) || !!flagsInternalsOf(input) || (!!codecInternalsOf(input) && 'decode' in input);

export const tableOf = (subject: Storable): Table =>
  (codecInternalsOf(subject) ?? flagsInternalsOf(subject) ?? internalsOf(subject)).table;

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

const attributesOf = (subject: Storable): (readonly [string, unknown])[] =>
  tableOf(subject).members.map((member) => [member.key, member]);

/**
 * Everything that can be reached from the roots, nearest first. An enum or codec is listed for each way
 * to it, since any may be its name in the lock file. `isLeaf` marks what a reader takes apart itself.
 */
export const walk = (
  roots: readonly Sighting<unknown>[],
  seen: Set<object>,
  isLeaf: (value: object) => boolean,
): Sighting[] => {
  const found: Sighting[] = [];
  const queue = roots.filter((root): root is Sighting => isInspectable(root.value));
  for (const sighting of queue) {
    const { value, path } = sighting;
    const isSubject = isStorable(value);
    if (isSubject || !seen.has(value)) found.push(sighting);
    if (seen.has(value)) continue;
    seen.add(value);
    if (!isSubject && isLeaf(value)) continue;
    for (const [name, child] of isSubject ? attributesOf(value) : childrenOf(value)) {
      if (isInspectable(child) && !name.startsWith('~'))
        queue.push({ ...sighting, value: child, path: [...path, name] });
    }
  }
  return found;
};
