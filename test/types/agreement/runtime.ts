import { transformSync } from 'esbuild';
import { exportsOf, load } from '../surface.js';

export const paths = ['', '/schema', '/storage', '/model', '/drizzle'];

/** What generated code may use, by module. */
export const imports = {
  ...Object.fromEntries(paths.map((path) => [`enumerant${path}`, exportsOf(path)])),
  'drizzle-orm/pg-core': ['pgTable'],
  'drizzle-orm/sqlite-core': ['sqliteTable'],
  'drizzle-orm/mysql-core': ['mysqlTable'],
};

export const fixtures = `
enum Native { A, B_TWO = 5, D = 'native' }
enum Counted { A = 1, B_TWO = 2 }
class Planet { constructor(readonly value: number, readonly code: string) {} }
class Row { id = 1 }
function after<Subject>(subject: Subject, act: (subject: Subject) => unknown) { act(subject); return subject; }
`;

const scope = Object.entries(imports).flatMap(([module, names]) =>
  names.map((name) => `const { ${name} } = load('${module}');`),
);
const transpile = (source) => transformSync(source, { loader: 'ts' }).code;
const createEvaluator = new Function(
  'load',
  'maybe',
  'perhaps',
  `'use strict'; ${scope.join('')} ${transpile(fixtures)} return (code) => eval(code);`,
);

// Generated code branches on two booleans. One declared type must cover all four ways to set them.
const settings = [false, true].flatMap((maybe) =>
  [false, true].map((perhaps) => ({
    setting: `maybe = ${maybe}, perhaps = ${perhaps}`,
    evaluate: createEvaluator(load, maybe, perhaps),
  })),
);

/** The result or the error of an expression, for each setting. */
export function run(statements, expression) {
  const code = transpile(`(() => { ${statements.join(' ')} return ${expression}; })()`);
  return settings.map(({ setting, evaluate }) => {
    try {
      return { setting, result: evaluate(code) };
    } catch (error) {
      return { setting, error };
    }
  });
}
