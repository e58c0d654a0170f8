import { isPrimitive } from './guards.js';
import { failToDefine, refuseName, type Options } from './read-options.js';
import type { AttributeValues, Member } from './table.js';
import type { EnumPrimitive } from './types/definition.js';
import { show } from './wording.js';

/** The value of a record is its key unless it has one. */
export const readValue = (
  options: Options,
  key: string,
  record: AttributeValues,
): EnumPrimitive => {
  const value = 'value' in record ? record['value'] : key;
  if (!isPrimitive(value)) {
    failToDefine(options, {
      problem: `the value of ${show(key)} is ${show(value)}`,
      expected: 'a string, finite number, bigint or boolean',
      input: value,
    });
  }
  // The compiler and JSON see -0 as 0.
  return value === 0 ? 0 : value;
};

/** The names that an instance has from its classes. The last prototype is `Object`'s own. */
const inheritedNames = (instance: object): string[] => {
  const parent: object | null = Object.getPrototypeOf(instance);
  return parent && Object.getPrototypeOf(parent)
    ? [...(Reflect.ownKeys(parent) as string[]), ...inheritedNames(parent)]
    : [];
};

/**
 * Makes an attribute of a getter or method. It runs on the instance, which has the private fields,
 * and only when it is read, since it may use the finished enum.
 */
const forward = (member: Member, instance: AttributeValues, name: string): void => {
  const fallback = member[name];
  let method: unknown;
  const get = (): unknown => {
    const { [name]: content = fallback } = instance;
    return typeof content === 'function' ? (method ??= content.bind(instance)) : content;
  };
  Object.defineProperty(member, name, { get, enumerable: true });
};

/** The frozen record of a member: its place in the enum, the defaults, then its own attributes. */
export const readMember = (options: Options, place: Member, record: AttributeValues): Member => {
  const entries: [string, unknown][] = Object.entries(place);
  for (const [name, content] of [
    ...Object.entries(options.attributeDefaults ?? {}),
    ...Object.entries(record).filter(([name]) => name !== 'value'),
  ]) {
    if (Object.hasOwn(place, name)) {
      refuseName(options, name, {
        problem: `${show(place.key)} has the reserved attribute ${show(name)}`,
      });
    }
    if (content !== undefined) entries.push([name, content]);
  }
  // Not assigned, since an attribute may be named `__proto__`.
  const member = Object.fromEntries(entries) as Member;
  for (const name of new Set(inheritedNames(record))) {
    if (name !== 'constructor' && !Object.hasOwn(place, name)) forward(member, record, name);
  }
  return Object.freeze(member);
};
