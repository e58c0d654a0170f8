import { describe, expect, test } from 'vitest';
import { convertCases } from './support.js';

// In each of these, `name` looks a key up in another file, and `raw` is the text '1' behind `any`.
const LOOKUP = 'export enum E { A, B }\nexport const name = (e: E) => E[e];\n';
const disguised = {
  'an argument': 'print(name(raw));',
  'an asserted key': 'for (const k in { 1: 0 }) print(name(k as unknown as E));',
  'a renamed import': "import { name as title } from './e'; print(title(raw));",
  'a namespace import': "import * as all from './e'; print(all.name(raw));",
  'a later assignment': 'let e: E; e = raw; print(name(e));',
  'a branch': 'const e = raw as E | undefined; print(name(e ? (e ?? E.A) : E.A));',
  'a callback': 'print((Object.keys({ 1: 0 }) as unknown as E[]).map(name));',
  'a loop': 'const list: E[] = [...[E.A], raw]; for (const e of list) print(name(e));',
  'a pushed element': 'const list: E[] = []; list.push(raw); list.forEach((e) => print(name(e)));',
  'an assigned element': 'const list: E[] = []; list[0] = raw; print(name(list[0]));',
  'a map': "const map = new Map<string, E>(); map.set('a', raw); print(name(map.get('a')!));",
  'a mapped list': 'const [e] = [0].map((): E => raw); print(name(e));',
  'parsed rows': `const rows: { e: E }[] = JSON.parse('[{"e":"1"}]'); print(name(rows.find(Boolean)!.e));`,
  'an asserted object': "const o: object = { e: '1' }; print(name((o as { e: E }).e));",
  'a property': 'const f = ({ e }: { e: E }) => name(e); const e: E = raw; print(f({ ...{ e } }));',
  'an assigned property': 'const o: { e: E } = { e: E.A }; o.e = raw; print(name(o.e));',
  'a constructor':
    'class K { constructor(private e: E) {} get own() { return this.e; } } print(name(new K(raw).own));',
  'a setter': 'class K { set e(e: E) { print(name(e)); } } new K().e = raw;',
  'an interface':
    'interface I { f(e: E): string } class K implements I { f(e: E) { return name(e); } } const i: I = new K(); print(i.f(raw));',
  'a promised list':
    'const e: E = raw; void Promise.resolve([...[e]]).then(([first]) => first).then((each) => print(name(each)));',
  'a rest of an object': 'const e: E = raw; const { ...rest } = { e }; print(name(rest.e));',
  'a shorthand': 'const e: E = raw; const o = { e }; print(name(o.e));',
  'a default export': "import parsed from './parsed'; print(name(parsed), raw);",
  'an attribute': "import { view } from './view'; print(view(raw));",
  'a result': 'function get(): E { return raw; } print(name(get()));',
  'a generator':
    'function* all(): Generator<E> { yield raw; } for (const e of all()) print(name(e));',
  'a rest parameter': 'const f = (...all: E[]) => name(all[1]); print(f(E.A, raw));',
  'a spread argument': 'const all: [E] = [raw]; print(name(...all));',
  'a listener': "const on = (f: (...all: any[]) => void) => f('1'); on((e: E) => print(name(e)));",
  'a typed callback': 'const each = (f: (e: E) => void) => f(raw); each((e) => print(name(e)));',
  'a callback in a property':
    'const run = (o: { f: (e: E) => void }) => o.f(raw); run({ f: (e) => print(name(e)) });',
  'an overload': 'function get(): E; function get(): unknown { return raw; } print(name(get()));',
  'a type guard':
    "const is = (x: unknown): x is E => !!x; const f = (x: string | E) => is(x) && name(x); print(f('1'));",
  'a promise':
    'const get = async (): Promise<E> => raw; void get().then((e) => print(name(e))); void (async () => print(name(await get())))();',
  'a decorated parameter':
    "const Query: ParameterDecorator = (k: any) => k.f('1'); export class K { f(@Query e: E) { print(name(e)); } }",
  'a typed request':
    "import type * as Http from './http'; export const f = (http: typeof Http) => name(http.get<{ e: E }>().e); print(1);",
};
const plain = {
  'a member': 'print(name(E.B), raw);',
  'a parsed number': 'print(name(Number(raw)), name(+raw));',
  'another property':
    'const o = { e: E.B, raw }; const f = ({ e }: typeof o) => name(e); print(f(o));',
  'a pattern': 'const [e] = [0].map(() => E.B); const { a } = { a: e }; print(name(a), raw);',
  'a namespace import': "import * as all from './e'; print(name(all.E.B), raw);",
  'a recursion': 'const f = (e: E): string => (e ? f(e) : name(e)); print(f(E.A), raw);',
};

const written = {
  'a record': "const all: Record<string, any> = { E }; all.E.C = 'c';",
  'a list': 'for (const e of [...[E]] as any[]) delete e.A;',
  'a callback':
    "const all: any[] = []; all.push(E); all.filter(Boolean).forEach((e) => (e.C = 'c'));",
  'a map': "const all = new Map<string, any>([['e', E]]); all.get('e').C = 'c';",
  'listed values': "for (const e of Object.values<any>({ E })) e.C = 'c';",
  'listed entries': "for (const [, e] of Object.entries<any>({ E })) e.C = 'c';",
  'a field': "class K { constructor(private e: any) {} add() { this.e.C = 'c'; } } new K(E).add();",
  'an assigned property': 'const o: any = {}; o.e = E ?? {}; const { ...rest } = o; rest.e.n++;',
  'a result': "const get = (): any => E; get().C = 'c';",
  'a getter': "const o = { get e(): any { return E; } }; o.e.C = 'c';",
  'a rest parameter': "const add = (...all: any[]) => (all[1].C = 'c'); add(0, E);",
  'another file': "import { shared } from './e'; shared.C = 'c';",
};

const followed = {
  awaited: "print((await import('./e')).E[1]);",
  'in a variable': "const p = import('./e'); const m = await p; print(m.E[1]);",
  'in a callback': "await import('./e').finally(() => {}).then(({ E: F }) => print(F[1]));",
  'with others': "const [, m] = await Promise.all([0, import('./e')]); print(m.E[1]);",
  'from a loader': "const load = () => import('./e'); print((await load()).E[1]);",
  'for its effects':
    "void import('./e'); await import('./e'); await import('./e').then(() => print(1));",
  'for its default':
    "const lazy = async <T,>(load: () => Promise<{ default: T }>) => print((await load()).default); await lazy(() => import('./e'));",
};
const lost = {
  'to a function': "const show = (m: any) => print(m.E[1]); await import('./e').then(show);",
  'to an untyped parameter': "await import('./e').then((m: any) => print(m.E[1]));",
  'to a listing': "const m = await import('./e'); print(Object.values(m));",
  'through an assertion': "const { E } = (await import('./e')) as any; print(E[1]);",
  'to a rest': "const { ...all } = await import('./e'); print(all);",
  'in a list': "print(await Promise.all([import('./e')]));",
  'from a loader': "const load = () => import('./e'); print(await Promise.all([0].map(load)));",
};

const unseen = {
  'a dynamic import': "const { E } = await import('./e');\nE[1];",
  'a loaded module': "const all = await import('./e');\nall.E[1];",
  'a property of require': "const Kind = require('./e').E;",
  'an attribute': `import { E } from './e';\n<Select :options="E" />`,
};

const VIEW = `import { E, name } from './e';
const React = { createElement: (f: Function, props: object) => f(props) };
const Label = ({ e }: { e: E }) => name(e) as never;
export const view = (e: E) => <Label e={e} />;`;
const looksUp = (code) => ({
  code: `import { E, name } from './e';\nconst raw: any = '1';\n${code}`,
  files: {
    'e.ts': LOOKUP,
    ...(code.includes('./view') && { 'view.tsx': VIEW }),
    'parsed.ts':
      "import { E } from './e'; const e: E = JSON.parse('\"1\"'); export default { e }.e;",
    'http.d.ts': 'export function get<T>(): T;',
  },
});
const loads = (code) => ({
  code: `void (async () => { ${code} })();`,
  files: { 'e.ts': 'export enum E { A, B }\nexport default 1;' },
});
const groups = new Map([
  [disguised, looksUp],
  [plain, looksUp],
  [followed, loads],
  [lost, loads],
  [
    written,
    (code) => ({
      code: `import { E } from './e';\n${code}\nprint(Object.values(E));`,
      files: { 'e.ts': "export enum E { A = 'a' }\nexport const shared: any = E;" },
    }),
  ],
  [unseen, (text) => ({ code: 'print(1);', files: { 'e.ts': LOOKUP, 'App.vue': text } })],
]);
const cases = [...groups].flatMap(([group, caseOf]) =>
  Object.entries(group).map(([title, code]) => ({ group, title, ...caseOf(code) })),
);
const { results } = convertCases('flow', cases, {
  options: { experimentalDecorators: true, module: 'commonjs', jsx: 'react' },
});

function testEach(title, group, check) {
  describe(title, () => {
    test.for(cases.filter((each) => each.group === group))('$title', async (example) => {
      const result = results[cases.indexOf(example)];
      expect([result.errorsBefore, result.errorsAfter]).toEqual([[], []]);
      check(result);
      const [before, after] = [result.printedBefore(), result.printedAfter()];
      await new Promise(setImmediate);
      expect(before).not.toEqual([]);
      expect(after).toEqual(before);
    });
  });
}
const isLeft = (reason) => (result) => {
  expect(result.left).toMatchObject([{ reason: expect.stringMatching(reason) }]);
  expect(result.text).toBe(result.original);
};

testEach('keeps the native lookup for text that comes by', disguised, ({ text }) =>
  expect(text).toContain('toNativeEnum(E)[e]'),
);
testEach('uses tryKeyOf, and lists the place, for', plain, ({ text, notes }) => {
  expect(text).toContain('E.tryKeyOf(e)');
  expect(notes).toContain('lookup');
});
testEach('leaves an enum that is changed through', written, isLeft(/changed at run time/));
testEach('follows a module that is imported', followed, ({ left }) => expect(left).toEqual([]));
testEach('leaves the enum of a module that goes', lost, isLeft(/object of its module/));
testEach('leaves an enum that an unseen file uses by', unseen, isLeft(/does not see/));
