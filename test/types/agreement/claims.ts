// Turns a real result into claims about its declared type, for the compiler to check.
import { anyDetection } from '../any-detection.js';
import { helperNames, load } from '../surface.js';
import { list, literal, object } from './syntax.js';

const { isEnum } = load('enumerant');
const isHelper = (name) =>
  helperNames.includes(`enum.${name}`) || helperNames.includes(`flags.${name}`);
const PRIVATE = ['~enum', '~flags', '~codec'];

export const claimTypes = `${anyDetection}
type Belongs<Real extends Declared, Declared> = Real;
type Callable = { (...input: any[]): never; (input: any): input is never };
type Private = ${PRIVATE.map(literal).join(' | ')};
type IsIndex<Name> = {} extends Record<Name & PropertyKey, 0> ? true : false;
type Indexed<Declared> = { [Name in keyof Declared as IsIndex<Name> extends true ? Name : never]: Declared[Name] };
type Named<Declared, Hidden> = {
  [Name in keyof Declared as IsIndex<Name> extends true ? never : Exclude<Name, Private | (string extends keyof Declared ? Hidden : never)>]: Declared[Name]
};
type MayBeMissing<Declared> = { [Name in keyof Declared]-?: undefined extends Declared[Name] ? Name : never }[keyof Declared];
type AsRead<Declared> = Declared extends unknown ? Partial<Declared> & Omit<Declared, MayBeMissing<Declared>> : never;
type WithoutAny<Declared> = true extends HasAny<Declared> ? 'free of any' : unknown;
`;

/** Inherited and hidden ones too. A getter that throws has no result. */
function propertiesOf(value) {
  const names = new Set(Object.keys(value));
  for (let owner = value; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name);
  const read = (name) => {
    try {
      return typeOf(value[name]);
    } catch {
      return 'never';
    }
  };
  return [
    ...[...names]
      .filter((name) => name !== 'constructor' && !PRIVATE.includes(name))
      .map((name) => [JSON.stringify(name), read(name)]),
    ...(Symbol.iterator in value ? [['[Symbol.iterator]', 'Callable']] : []),
  ];
}

/** The narrowest type of a value. */
function typeOf(value) {
  if (typeof value === 'function') return 'Callable';
  if (Object(value) !== value) return literal(value);
  if (isEnum(value)) return 'import("enumerant").AnyEnum';
  return Array.isArray(value) ? list(value.map(typeOf)) : object(propertiesOf(value));
}

/** Types that compile only if the value belongs to the type of the variable `result`. */
export function claimsAbout(value) {
  const properties = Object(value) === value && !Array.isArray(value) ? propertiesOf(value) : [];
  if (!properties.some(([, type]) => type === 'Callable'))
    return [{ real: typeOf(value), declared: 'typeof result' }];

  // An index signature speaks only of the members, and cannot know that one of them hides a helper.
  const members = Object.entries(value);
  const hidden = Object.getOwnPropertyNames(value).filter(
    (name) => isHelper(name) && typeof value[name] !== 'function',
  );
  return [
    {
      real: object(properties),
      declared: `AsRead<Named<typeof result, ${hidden.map(literal).join(' | ') || 'never'}>>`,
    },
    {
      real: object(members.map(([name, content]) => [JSON.stringify(name), typeOf(content)])),
      declared: 'Indexed<typeof result>',
    },
  ];
}
