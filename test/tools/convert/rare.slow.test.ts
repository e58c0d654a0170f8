import { expect, test } from 'vitest';
import { left as commonlyLeft, lessCommon } from './cases.js';
import { testCases } from './expectations.js';
import { contentsOf, convertIn } from './support.js';

const N = 'enum E { A, B, C }\n';
const S = "enum E { A = 'a', B = 'b', C = 'c' }\n";
const START = "import { E } from './e'; export const start = E.A; export const end = E.C;";

const converted = [
  {
    title: 'lookups in conditions',
    code: `${N}const f = (n: number) => [typeof E[n], E[n] ? 1 : 0, E[n] === undefined, E[n] === 'A', n && E[n], E[(print(n), n)]]; print(f(1), f(9));`,
    writes: [
      'typeof E.tryKeyOf(n),',
      'E.tryKeyOf(n) ? 1',
      'E.tryKeyOf(n) === undefined',
      "(E.tryKeyOf(n) as string) === 'A'",
    ],
  },
  {
    title: 'variables that hold the enum',
    code: `${N}export const all = E; const own = E; const again = own; const { length } = Object.keys(again);\nconst f = (e: object) => { const g = (e: number) => e; return [e, g(1)]; }; const rest = (...list: object[]) => list[0]; const keys = ({ A }: typeof E) => A;\nprint(f(E)[0] === all, rest(E) === all, keys(E), length);`,
    writes: ['export const all = NativeE', 'own = toNativeEnum(E)'],
  },
  {
    title: 'a compound assignment to a narrow property',
    code: `enum E { A = 1, B = 2 }\nconst o: { e?: E } = { e: E.A }; const take = (e: E) => e; let e: E = E.A;\nprint(take(e++), take(e)); o.e! += 1; o.e! |= e + 1; print(o);`,
  },
  {
    title: 'compound assignments to elements, accessors and assertions',
    code: `enum E { A = 1, B = 2 }\nconst list: E[] = [E.A]; const all: Record<string, E> = { a: E.A }; list[0] |= E.B; all['a'] += 1 + 1; all.a &= ~E.A;
class K { #e: E = E.A; get e() { return this.#e; } set e(e: E) { this.#e = e; } } const k = new K(); k.e |= E.B; k['e'] ^= 4;
const o: { e: E } = { e: E.A }; (o.e as E) |= E.B; (o as { e: E }).e <<= 1; print(list, all, k.e, o);`,
    writes: ['list[0] |= E.B', '(o.e as E) = ((o.e as E) | E.B) as E'],
  },
  {
    title: 'a branded number and a quoted member',
    code: "enum E { 'a-b', C, D }\nconst n = 0 as number & { brand: 1 }; const e: E = n; const m: number = 0; const some: Exclude<E, E.D> = m; print(e, some);",
    writes: ['n as E', "(typeof E)['a-b'] | typeof E.C"],
  },
  {
    title: 'tuples, patterns and lists with other values',
    code: `${S}const list = [E.A, null]; list.push(E.B); const pair = <T extends unknown[]>(t: [...T]) => t;\nlet { s = E.A } = {}; s = E.B; const mixed = [E.A, { a: 1 }]; mixed.push(E.C); const p = pair([E.A, 1]); p[0] = E.A; print(list, s, mixed, p);`,
    writes: ['list: (E | null)[]'],
  },
  {
    title: 'calls and classes with several type parameters',
    code: `${S}class Box<T> { constructor(public value: T) {} } const two = <A, B>(a: A, b: B) => ({ a, b }); const wrap = <T,>(o: { v: T }) => o;\nconst b = new Box(E.A); b.value = E.B; const t = two(E.A, 1); t.a = E.B; const w = wrap({ v: E.A }); w.v = E.C; print(b, t, w);`,
    writes: ['new Box<E>(E.A)', 'two(E.A as E, 1)'],
  },
  {
    title: 'a switch over a default export',
    files: { 'e.ts': `export ${S}export default { s: E.A };` },
    code: "import state, { E } from './e';\nconst { s = E.A } = state; switch (s) { case E.B: print(1); break; default: print(2); }",
    writes: ['{ s = E.A as E }'],
  },
  {
    title: 'variables and fields that are typed by what they get',
    code: `${S}class K { o; constructor() { this.o = { s: E.A }; } } new K().o.s = E.B;\nfunction f() { let o; o = { s: E.A }; o.s = E.C; return o; } print(f());`,
    writes: ['this.o = { s: E.A as E }'],
  },
  {
    title: 'an enum in a namespace of another file',
    files: {
      'e.ts': `export namespace Space { export ${S} } export const start = Space.E.A, end = Space.E.C;`,
      'effect.ts': 'export {};',
    },
    code: "import './effect';\nimport { start, end } from './e';\nlet s = start; s = end; print(s);",
    writes: ['let s: Space.E'],
  },
  {
    title: 'imports with endings, from a folder below',
    files: {
      'e.ts': `export ${S}`,
      'start.ts': START,
      'inner/use.ts': "import { start, end } from '../start.js'; let s = start; s = end; print(s);",
    },
    code: "import './inner/use';",
    writes: ["import type { E } from '../e.js';"],
  },
  {
    title: 'tight and unusual declarations',
    code: 'const q = "q"\nenum E {[\'a\']=1,B=a+1,C=`"${q}\\\\`} print(E, q)',
    writes: ['"\\"q\\\\"', 'EnumValue<typeof E>; print'],
  },
  {
    title: 'quotes inside a folded text',
    code: "const q = 'q';\nenum E { A = `\"${q}\\n` }\nprint(E.A, q);",
    writes: [`'"q\\n'`],
  },
  {
    title: 'members that name an inexact or a declared constant',
    code: 'const ONE = 1, TWO = ONE + 1;\ndeclare const SIX = 6;\nenum E { A = TWO, B = SIX }\nprint(E.A, E.B); export { TWO, type SIX };',
    writes: ['A: 2 /* TWO */, B: 6 /* SIX */'],
  },
  {
    title: 'a default import beside one that only a formula used',
    files: { 'e.ts': 'export const X = 1; export default 2;' },
    code: "import two, { X } from './e';\nenum E { A = X + 1 }\nprint(E.A, two);",
  },
  {
    title: 'an indexed member type',
    code: `${S}const n: E.A['length'] = 1; const f = <T extends E.A | E.B>(t: T & {}) => { const s = { t, e: E.A }; s.e = t; return s; }; print(n, f(E.B));`,
    writes: ["(typeof E.A)['length']"],
  },
  {
    title: 'metadata of constructors and parameters',
    code: `${N}const D = (..._: unknown[]) => {};\n@D class K { constructor(_: E.A) {} f(@D _: E.B) {} ['g']() {} }\nprint(K.name, E.A);`,
    writes: ['_: 0 /* E.A */', '_: 1 /* E.B */'],
  },
  {
    title: 'a const enum behind import = require and a type-only export',
    files: {
      'e.ts': `export const ${N}export let count = 0; count = 1;`,
      'all.ts': "export { type E } from './e';",
    },
    code: "import all = require('./e');\nprint(all.E.B, all.count);",
  },
  {
    title: 'a const enum in a cycle that reads it late',
    files: {
      'e.ts': `import { late } from './late';\nexport const ${N}export const get = () => late();`,
      'late.ts':
        "import { E, get } from './e';\nexport const late = (): number => E.B; export const again = () => get();",
    },
    code: "import { get } from './e';\nprint(get());",
  },
  {
    title: 'a namespace that is the default export',
    files: { 'e.ts': `namespace Space { export ${N} }\nexport default Space;` },
    code: "import Space from './e';\nprint(Space.E[1]);",
    writes: ['Space.E.tryKeyOf(1)'],
  },
  {
    title: 'a package with a pattern in its exports',
    files: {
      'package.json': '{ "name": "p", "exports": { "./*": "./dist/enums/*.js" } }',
      'src/enums/e.ts': `export ${N}`,
    },
    code: 'print(1);',
    notes: ['public'],
  },
];

const left = [
  { title: 'a negative zero', code: 'enum E { A = -0 }\nprint(E);', left: /value -0/ },
  {
    title: 'a script that needs the native object',
    files: {
      'e.ts': `export ${N}`,
      'script.ts': "void import('./e.js').then((m) => Object.keys(m.E));",
    },
    code: 'print(1);',
    left: /A script uses it/,
  },
  {
    title: 'a shared object in another package',
    files: {
      'lib/package.json': '{ "name": "lib" }',
      'lib/e.ts': `export ${N}`,
      'lib/index.ts': "export { E } from './e';",
    },
    code: "import { E } from './lib/index';\nconst get = () => E; print(get() === get());",
    left: /must stay the same everywhere/,
  },
  {
    title: 'a number for an enum that cannot be named',
    files: { 'e.ts': `${N}export const take = (e: E) => e;` },
    code: "import { take } from './e';\nconst n: number = 1; print(take(n));",
    left: /TS2345/,
  },
  {
    title: 'a variable whose enum cannot be named',
    files: { 'e.ts': `${S}export const start = E.A, end = E.C;` },
    code: "import { start, end } from './e';\nlet s = start; s = end; const list = [start]; list.push(end); print(s, list);",
    left: /TS23/,
  },
];

const { folder, results } = testCases(
  'rare',
  [...lessCommon, ...converted],
  [...commonlyLeft, ...left],
);

test('each reason reads well', async () => {
  const reasons = new Set(
    results.flatMap((result) => result.left.map(({ reason }) => `${reason}\n`)),
  );
  await expect([...reasons].join('')).toMatchFileSnapshot('../../messages/convert-reasons.txt');
});

test('a second run changes nothing', () => {
  const before = contentsOf(folder);
  expect(convertIn(folder, { const: true }).json.converted).toEqual([]);
  expect(contentsOf(folder)).toEqual(before);
});
