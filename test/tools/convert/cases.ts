// `writes` is text that the result must have. `left` is the reason of an enum that must stay.
const N = 'enum E { A, B, C }\n';
const S = "enum E { A = 'a', B = 'b', C = 'c' }\n";
const exported = (text) => ({ 'e.ts': `export ${text}` });

export const common = [
  {
    title: 'a member as a type',
    code: `${N}const a: E.A = E.A; const list: E.B[] = [E.B]; print(a, list);`,
    writes: ['a: typeof E.A', '(typeof E.B)[]'],
  },
  {
    title: 'keys and values as types',
    code: `${N}const k: keyof typeof E = 'A'; const v: (typeof E)[keyof typeof E] = E.B; const a: (typeof E)['A'] = 0; print(k, v, a);`,
    writes: ['k: EnumKey<typeof E>', 'v: E =', "a: (typeof E)['A']"],
  },
  {
    title: 'renaming re-exports',
    files: {
      ...exported(N),
      'all.ts': "export { E as F, E as default } from './e'; export * as inner from './e';",
    },
    code: "import G, * as all from './all';\nprint(all.F[1], all.inner.E[2], G[0], all['F'][0]);",
    writes: ['all.F.tryKeyOf(1)', 'all.inner.E.tryKeyOf(2)', 'G.tryKeyOf(0)'],
  },
  {
    title: 'numbers that flow in',
    code: `${N}const n: number = 7; const e: E = n; const take = (x?: E) => x; function f(): E { return n + 1; }\nconst o: { e: E } = { e: n }; const m = n as number | undefined; const a: E.A = n; print(e, take(m), f(), o, a);`,
    writes: ['= n as E', 'm as E | undefined', '(n + 1) as E', 'n as typeof E.A'],
    notes: ['assertion'],
  },
  {
    title: 'variables, fields and parameters',
    code: `${S}let s = E.A; s = E.B; class K { s = E.A; readonly r = E.B; } new K().s = E.C; const f = (p = E.A) => p; print(s, f(E.C));`,
    writes: ['let s: E', ' s: E = E.A; readonly r = E.B', '(p: E = E.A)'],
  },
  {
    title: 'lists',
    code: `${S}const list = [E.A]; list.push(E.B); const has = (e: E) => [E.A, E.B].includes(e); print(list, has(E.C));`,
    writes: ['list: E[] =', '([E.A, E.B] as E[]).includes'],
  },
  {
    title: 'reverse lookups',
    code: `${N}const name: string = E[99 as E.A | number]; let text = E[1]; text = 'x'; print(name, text, E[5] ?? 'none', \`\${E[2]}\`, E['1' as unknown as number]);`,
    writes: ['E.tryKeyOf(1) as string', '${E.tryKeyOf(2)}'],
  },
  {
    title: 'text that is typed as a number',
    code: `${N}const keys = Object.keys({ [E.B]: 1 }) as unknown as E[]; const parsed: E = JSON.parse('"2"');\nfor (const key of keys) print(E[key], keys.map((each) => E[each]), E[parsed]);`,
  },
  {
    title: 'listings of numbers',
    code: `${N}for (const k in E) print(k, E[k]); print(Object.keys(E), Object.values(E), Object.entries(E), { ...E }, JSON.stringify(E), 1 in E, 'size' in E, { E });`,
    writes: ['{ E: toNativeEnum(E) }'],
  },
  {
    title: 'listings of strings',
    code: `${S}for (const k in E) print(k); const { A, B: b } = E; print(A, b, Object.values(E).reverse(), Object.values(E).map((v) => v.length), Object.entries(E));`,
    writes: ['k in E)', '[...E.values()].reverse()', 'E.values().map', 'B: b } = E'],
  },
  {
    title: 'an enum as the key of a registry',
    files: {
      'e.ts': `export ${S}export const names = new Map<object, string>([[E, 'E']]);`,
      'all.ts': "export { E, names } from './e';",
    },
    code: "import { E, names } from './all';\nconst field = () => E; print(names.get(field()), field() === field(), E.A);",
    writes: ['export const NativeE = toNativeEnum(E);', "import { NativeE } from './e';"],
  },
  {
    title: 'a const enum',
    files: { ...exported(`const ${N}`), 'all.ts': "export { E } from './e';" },
    code: "import { E } from './all';\nconst f = () => F.A;\nconst enum F { A = E.C }\nprint(E.B, f());",
    writes: ['export const E = defineEnum('],
  },
];

export const lessCommon = [
  {
    title: 'the object as a type',
    code: `${N}const name = (e: typeof E, n: number): string => e[n]; print(name(E, 1));`,
    writes: ['e: NativeEnum<typeof E>', 'name(toNativeEnum(E), 1)'],
  },
  {
    title: 'import types',
    files: exported(N),
    code: "const a: import('./e').E.A = 0; const k: keyof typeof import('./e').E = 'B'; print(a, k);",
    writes: ["typeof import('./e').E.A", "EnumKey<typeof import('./e').E>"],
  },
  {
    title: 'type-only imports',
    files: exported(N),
    code: "import type { E } from './e';\nconst a: E.A = 0; const k: keyof typeof E = 'B'; print(a, k);",
    writes: ["import type { EnumKey } from 'enumerant';\nimport type { E }"],
  },
  {
    title: 'a default export',
    files: { 'e.ts': `${N}export default E;` },
    code: "import Kind from './e';\nconst k: Kind.A = Kind.A; print(Kind[k]);",
    writes: ['export default E;', 'Kind.tryKeyOf(k)'],
  },
  {
    title: 'an enum destructured from a namespace',
    code: `namespace Space { export ${N} }\nconst { E } = Space; import Alias = Space.E; print(E[1], Alias[2]);`,
    writes: ['E.tryKeyOf(1)', 'Alias.tryKeyOf(2)'],
  },
  {
    title: 'enums in functions',
    code: `function f() {\n  ${N}  return E[1];\n}\nfunction g() { ${S} return Object.keys(E); }\nprint(f(), g());`,
    writes: ['\n  type E = EnumValue<typeof E>;', 'Object.keys(E)'],
  },
  {
    title: 'a number in a shorthand',
    code: `${N}const e: number = 1; const o: { e: E } = { e }; print(o);`,
    writes: ['{ e: e as E }'],
  },
  {
    title: 'a list of numbers',
    code: `${N}const numbers = [1, 9]; const list: E[] = numbers; print(list);`,
    writes: ['numbers as E[]'],
  },
  {
    title: 'flags',
    code: 'enum E { A = 1 << 0, B = 1 << 1, AB = A | B, D = 8 }\nconst take = (e: E) => e; let e = E.A; e |= E.D; const o = { e: E.A as E }; o.e |= E.B; o.e &= ~E.A; print(take(e), take(E.A | E.D), take(o.e));',
    writes: ['AB: 3 /* A | B */', 'let e: E', '(E.A | E.D) as E'],
  },
  {
    title: 'counting through members',
    code: `${N}const labels = { [E.A]: 'a', [E.B]: 'b', [E.C]: 'c' }; const take = (e: E) => e;\nfor (let e = E.A; e <= E.C; e++) print(take(e), E[e], labels[e]);`,
  },
  {
    title: 'objects',
    code: `${S}const state = { s: E.A, inner: { s: E.B } }; state.s = E.B; state.inner.s = E.C; print(state);`,
    writes: ['s: E.A as E'],
  },
  {
    title: 'type arguments',
    code: `${S}const box = <T,>(value: T) => ({ value }); const b = box(E.A); b.value = E.B; const set = new Set([E.A]); const map = new Map([[E.A, 1]]);\nconst f = (e: E) => [set.has(e), map.get(e)]; print(b, f(E.C));`,
    writes: ['box<E>(E.A)', 'new Set<E>(', 'new Map<E, number>('],
  },
  {
    title: 'results',
    code: `${S}function first() { return E.A; } const later = async () => E.A; let s = first(); s = E.B; void later().then((e) => e === E.B); print(s);`,
    writes: ['first(): E'],
  },
  {
    title: 'a variable in a file that does not import the enum',
    files: {
      ...exported(S),
      'start.ts': "import { E } from './e'; export const start = E.A; export const end = E.C;",
    },
    code: "import { end, start } from './start';\nlet s = start; s = end; print(s);",
    writes: ["import type { E } from './e';", 'let s: E'],
  },
  {
    title: 'a widening in another file',
    files: { 'e.ts': `export ${S}export const defaults = { list: [{ s: E.A }] };` },
    code: "import * as e from './e';\nfor (const { s } of e.defaults.list) print(s === e.E.B);",
    writes: ['E.A as E'],
  },
  {
    title: 'mapped and generic types',
    code: `${S}type Keys = keyof /* all */ typeof E; const v: (typeof E)[Keys] = E.A; const get = <K extends Keys>(k: K): (typeof E)[K] => E[k];\nconst copy: { [K in keyof typeof E]: (typeof E)[K] } = { ...E }; const text: \`\${E}\` = 'a'; print(v, get('B'), copy, text);`,
    writes: ['/* all */ EnumKey<typeof E>', 'v: (typeof E)[Keys]'],
  },
  {
    title: 'lookups by unchecked text',
    code: `${S}const get = (k: keyof typeof E) => E[k]; for (const k of ['A', 'size', 'keys']) print(E[k as keyof typeof E], get('A'), k in E, E.hasOwnProperty(k), (E as any)[k]);`,
    writes: ['E.tryFromKey(k)', 'k in toNativeEnum(E)'],
    notes: ['native'],
  },
  {
    title: 'repeated values',
    code: "enum E { A, B, FIRST = A }\nenum F { A = 'x', B = 'x' }\nconst k: keyof typeof E = 'FIRST'; print(E[0], E[k], E.FIRST, Object.keys(F), F.B);",
    writes: ["duplicates: 'alias'"],
  },
  {
    title: 'mixed values',
    code: "enum E { A = 1, B = 'A', 'c-d' = -2.5 }\nconst c: (typeof E)['c-d'] = E['c-d']; print(E[1], c, Object.entries(E));",
  },
  {
    title: 'members named like helpers',
    code: "enum E { size, tryKeyOf, keys }\nenum F { values = 'v', has = 'h' }\nprint(E.size, E[2], Object.values(F), F.has);",
  },
  {
    title: 'const assertions',
    code: `${N}const a = E.A as const; const o = { b: <const>E.B }; print(a, o);`,
    writes: ['a = E.A;', 'b: E.B }'],
  },
  {
    title: 'members of other enums',
    files: exported(N),
    code: "import { E } from './e';\nconst LIMIT = 9;\nenum F { A = E.B, NEXT, MAX = LIMIT, TEXT = `${LIMIT}'s` }\nprint(F);",
    writes: ['A: E.B, NEXT: 2, MAX: LIMIT', "'9\\'s'"],
  },
  {
    title: 'an import that only a formula used',
    files: { 'e.ts': `export ${N}export const X = 1, Y = 2;`, 'f.ts': 'export const Z = 4;' },
    code: "import { X, E, Y } from './e';\nimport { Z } from './f';\nenum F { A = E.C + Y + Z }\nprint(F.A, X);",
    writes: ["import { X } from './e';\nconst F"],
  },
  {
    title: 'a member of an enum in a cycle',
    files: {
      'a.ts': "import { F } from './b';\nexport enum E { A = 5 }\nexport const f = () => F.A;",
      'b.ts': "import { E, f } from './a';\nexport enum F { A = E.A }\nexport const g = () => f();",
    },
    code: "import { f } from './a';\nprint(f());",
    writes: ['A: 5 /* E.A */'],
  },
  {
    title: 'an import that only passed the enum on',
    files: { 'e.ts': `export ${S}export const names = new Map<object, string>([[E, 'E']]);` },
    code: "import { E, names } from './e';\nprint(names.get(E));",
    writes: ["import { NativeE, names } from './e';"],
  },
  {
    title: 'a registry and a namespace',
    code: `namespace Space { export ${N} export const all = [E]; }\nprint(Space.all.includes(Space.E));`,
    writes: ['includes(Space.NativeE)'],
  },
  {
    title: 'decorators',
    code: `${N}const Column = (options: { enum: object }): PropertyDecorator => () => print(options.enum);\nclass Row { @Column({ enum: E }) e!: E; @Column({ enum: E }) a!: E.B; constructor() {} }\nprint(Row.name);`,
    writes: ['@Column({ enum: toNativeEnum(E) })', 'a!: 1 /* E.B */'],
  },
  {
    title: 'names that enumerant also has',
    code: `${N}type EnumValue = 1; const defineEnum: EnumValue = 1; print(defineEnum, E.A);`,
    writes: ['defineEnum as defineEnum2', 'EnumValue2<typeof E>'],
  },
  {
    title: 'an import of enumerant',
    code: `import { defineEnum } from 'enumerant';\n${N}print(defineEnum(E).keys());`,
    writes: ['import { defineEnum, toNativeEnum, type EnumValue } from'],
  },
  {
    title: 'no semicolons',
    code: `${N}const text = "a"\nE[1].split("").forEach((c) => print(c, text))`,
    writes: [';(E.tryKeyOf(1) as string)', 'from "enumerant"\n'],
  },
  {
    title: 'other kinds of file',
    files: {
      'e.cts': `export ${N}`,
      'm.mts': `export ${S}`,
      'view.tsx':
        "import { E } from './e.cjs';\nconst Box = (_: { e: E }) => null; const n: number = 1;\ndeclare global { namespace JSX { type Element = null } }\nexport const view = <Box e={n} />;",
      'types.d.ts': "import type { E } from './e.cjs';\nexport type A = E.A;",
    },
    code: "import { E } from './e.cjs';\nprint(E[0]);",
    writes: ['e={n as E}', 'type A = typeof E.A'],
  },
  {
    title: 'an error that was there before',
    code: `${N}const wrong: string = E.A; print(wrong);`,
    errors: 1,
  },
  {
    title: 'a const enum in a module that was loaded anyway',
    files: { 'e.ts': `print('loaded'); export const x = 1;\nexport const ${N}` },
    code: "import { E, x } from './e';\nprint(E.B, x);",
  },
  {
    title: 'a template that reads members',
    files: {
      ...exported(N),
      'App.vue': "<script setup>\nimport { E } from '@/e';\n</script>\n<p>{{ E.A }}</p>",
    },
    code: "import { E } from './e';\nprint(E.A);",
    notes: ['unseen'],
  },
  {
    title: 'a renamed destructuring',
    code: `namespace Space { export ${S} }\nconst f = () => 'size' in F; const { E: F } = Space; print(f());`,
    writes: ["'size' in toNativeEnum(F)"],
  },
  {
    title: 'an alias of a member',
    code: `${N}import B = E.B;\nprint(B);`,
    writes: ['const B = E.B;'],
  },
  {
    title: 'comments between the keywords',
    code: 'export /* a */ enum /* b */ E /* c */ { A }\nprint(`${E}`, String(E));',
    writes: ['defineEnum(/* a */ /* b */ /* c */ {', '${toNativeEnum(E)}'],
  },
];

export const converted = [...common, ...lessCommon];

export const left = [
  {
    title: 'a merged namespace',
    code: `${N}namespace E { export const parse = () => E.A; }\nprint(E.parse());`,
    left: /namespace merges/,
  },
  { title: 'two declarations', code: `${N}enum E { D = 5 }\nprint(E);`, left: /several parts/ },
  {
    title: 'an augmented module',
    files: exported(N),
    code: "import { E } from './e';\ndeclare module './e' { enum E { D = 5 } }\nprint(E);",
    left: /several parts/,
  },
  { title: 'an ambient enum', code: `declare ${N}print(1);`, left: /ambient/ },
  {
    title: 'a generated file',
    files: { 'e.ts': `// Code generated by protoc. DO NOT EDIT.\nexport ${N}` },
    code: 'print(1);',
    left: /generated/,
  },
  {
    title: 'a use in a generated file',
    files: { ...exported(N), 'api.gen.ts': "import { E } from './e'; export type A = E.A;" },
    code: 'print(1);',
    left: /A generated file uses it/,
  },
  {
    title: 'a script',
    files: { 'script.ts': 'enum Global { A }' },
    code: 'print(1);',
    left: /script/,
  },
  { title: 'no members', code: 'enum E {}\nprint(E);', left: /no members/ },
  {
    title: 'a computed member',
    code: "enum E { A = 'abc'.length }\nprint(E);",
    left: /computed at run time/,
  },
  { title: 'an infinite value', code: 'enum E { A = Infinity }\nprint(E);', left: /Infinity/ },
  { title: 'a reserved name', code: "enum E { '~a' }\nprint(E);", left: /a name that/ },
  { title: 'an assignment', code: `${N}(E as any).D = 3; print(E);`, left: /changed at run time/ },
  {
    title: 'Object.assign',
    code: `${S}Object.assign(E, { D: 'd' }); print(E);`,
    left: /changed at run time/,
  },
  {
    title: 'a change in a callee',
    code: `${S}function patch(target: any) { const same = target; delete same.A; } patch(E); print(E.A);`,
    left: /changed at run time/,
  },
  {
    title: 'a module that is listed',
    files: exported(N),
    code: "import * as all from './e';\nprint(Object.values(all));",
    left: /object of its module/,
  },
  {
    title: 'a nested destructuring',
    code: `namespace Space { export ${S} }\nconst { E: { A, ...rest } } = Space; print(A, rest);`,
    left: /object of its module/,
  },
  {
    title: 'an enum that a native one reads',
    code: `${N}enum F { A = E.B, B = 'x'.length }\nprint(F);`,
    left: /F stays native/,
  },
  {
    title: 'an expected error',
    code: `${S}// @ts-expect-error\nconst e: E = 'a'; print(e);`,
    left: /TS2578/,
  },
  {
    title: 'two enums told apart by their types',
    code: 'enum E { A }\nenum F { A }\nconst f = (x: { k: E; e: 1 } | { k: F; f: 2 }) => { type Only = Extract<typeof x, { k: E }>; return (x as Only).e; };\nprint(f({ k: E.A, e: 1 }));',
    left: /TS2339/,
    some: true,
  },
  {
    title: 'a const enum used above its declaration',
    code: `const f = () => E.B;\nprint(f());\nconst ${N}`,
    left: /before it exists/,
  },
  {
    title: 'a const enum whose module runs code',
    files: { 'e.ts': `print('loaded');\nexport const ${N}` },
    code: "import { E } from './e';\nprint(E.B);",
    left: /which modules run/,
  },
  {
    title: 'a const enum in a cycle',
    files: {
      'e.ts': `import { first } from './first';\nexport const ${N}export const get = () => first;`,
      'first.ts': "import { E } from './e';\nexport const first = E.B;",
    },
    code: "import { get } from './e';\nprint(get());",
    left: /in a cycle/,
  },
  {
    title: 'a const enum that only metadata would import',
    files: { 'e.ts': `print('loaded');\nexport const ${N}` },
    code: "import { E } from './e';\nconst Field: PropertyDecorator = () => {};\nexport class Row { @Field e!: E }",
    left: /which modules run/,
  },
  {
    title: 'an enum that is undefined in a cycle',
    files: {
      'e.ts': `import { options } from './options';\nexport ${N}print(options);`,
      'options.ts': "import { E } from './e';\nexport const options = { enum: E };",
    },
    code: "import './e';",
    left: /may not exist yet/,
  },
  {
    title: 'a formula that loads a module',
    files: { 'e.ts': "print('loaded'); export const BASE = 4;" },
    code: "import { BASE } from './e';\nenum E { A = BASE + 1 }\nprint(E.A);",
    left: /drop the import/,
  },
  {
    title: 'a template that reads reverse entries',
    files: {
      ...exported(N),
      'App.svelte': "<script>\nimport { E as Kind } from './e';\n</script>\n{Kind[1]}",
    },
    code: 'print(1);',
    left: /does not see/,
  },
  {
    title: 'a require',
    files: exported(N),
    code: "declare const require: (name: string) => any;\nconst { E } = require('./e');\nprint(E[1]);",
    left: /does not see/,
  },
];
