import { anyDetection } from '../any-detection.js';
import { exportsOf } from '../surface.js';
import { bodies, parameters } from './bodies.js';

const TYPES = ['AnyEnum', 'AnyFlags', 'EnumDefinition', 'EnumKey', 'EnumValue', 'FlagSet'];

/** A name after a dot or in quotes is no variable. */
const mentioned = (names, text) =>
  names.filter((name) => new RegExp(`(?<![\\w']|\\w\\.|\\)\\.)${name}\\b`).test(text));

/** Only what the text uses, since an import gives the compiler one more way to name a type. */
function importsFor(path, text) {
  const offered = {
    enumerant: [...exportsOf(''), ...TYPES],
    'enumerant/model': exportsOf('/model'),
    'drizzle-orm/pg-core': ['pgTable'],
    ...(path && { [`enumerant${path}`]: exportsOf(path) }),
  };
  const imports = Object.entries(offered)
    .map(([module, names]) => [module, mentioned(names, text)])
    .filter(([module, names]) => names.length > 0 || module === 'enumerant/globals');
  return imports.map(([module, names]) => `import { ${names} } from '${module}';\n`).join('');
}

/** A property that is `any` in the direct call too is an ORM's, such as TypeORM's `default`. */
export const comparison = `${anyDetection}
export type Verdict<Wrapped, Direct> = true extends (true extends HasAny<Direct> ? IsAny<Wrapped> : HasAny<Wrapped>) ? { hasAny: Wrapped }
  : [Wrapped, Direct] extends [Direct, Wrapped] ? 'same' : [Direct] extends [Wrapped] ? 'wider' : { wrapped: Wrapped; direct: Direct };
`;

/** Generic code sees the helpers of flags as those of `AnyFlags`, which take any number or bigint. */
const isWider = (name) => name.startsWith('flags.');

/** For each function of some entries: a library's file that wraps it, and an app's file that calls both. */
export const wrappersOf = (paths) =>
  paths.flatMap((path) =>
    Object.entries(bodies[path]).map(([name, body]) => {
      const id = `${path.slice(1) || 'core'}-${name.replace('~', '')}`;
      const used = mentioned(Object.keys(parameters), body);
      const generics = new Set(used.map((parameter) => parameters[parameter][1]));
      const typed = used.map((parameter) => `${parameter}: ${parameters[parameter][0]}`);
      const wrapper = `<${[...generics].join(', ')}>(${typed.join(', ')}) => ${body}`;
      return {
        id,
        wrapper,
        library: `${importsFor(path, wrapper)}export const wrapper = ${wrapper};`,
        app: `${importsFor(path, body)}import { wrapper } from 'library/${id}.js';
          import { ${used} } from './arguments.js';
          import type { Verdict } from './comparison.js';
          const wrapped = wrapper(${used}), direct = ${body};
          declare const verdict: Verdict<typeof wrapped, typeof direct>;
          verdict satisfies 'same'${isWider(name) ? " | 'wider'" : ''};`,
      };
    }),
  );
