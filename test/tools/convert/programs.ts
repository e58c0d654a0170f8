import fc from 'fast-check';

// Small programs made of the forms in which an enum is declared and used.

const NAMES = ['A', 'B', 'C', 'Red', 'size', 'values', 'has', 'tryKeyOf', 'name', 'length'];

const VALUES = {
  counted: () => '',
  started: (index) => (index === 0 ? ' = 5' : ''),
  negative: (index) => ` = ${index - 1.5}`,
  shifted: (index) => ` = 1 << ${index}`,
  combined: (index, names) =>
    index < 2 ? ` = ${index + 1}` : ` = ${names[0]} | ${names[1]} | ${4 * index}`,
  repeated: (index, names) => (index === 2 ? ` = ${names[0]}` : ` = ${index}`),
  borrowed: (index) => [' = Base.TEN', ' = Base.TEN * 2'][index] ?? '',
  text: (index, names) => ` = '${names[index].toLowerCase()}'`,
  swapped: (index, names) => ` = '${names[(index + 1) % names.length]}'`,
  joined: (index) => ` = 'p' + '${index % 2}'`,
  mixed: (index) => (index === 1 ? " = 'text'" : ` = ${index}`),
};
const TEXT_KINDS = ['text', 'swapped', 'joined'];

/** Each gives the files, the start of `main.ts`, and what the enum is called there. */
const PLACES = {
  local: (text) => [{}, text, 'E'],
  namespace: (text) => [{}, `namespace Space {\n  export ${text}\n}`, 'Space.E'],
  imported: (text) => [{ 'e.ts': `export ${text}` }, "import { E } from './e';", 'E'],
  renamed: (text) => [
    { 'e.ts': `${text}\nexport { E as F };` },
    "import { F as G } from './e';",
    'G',
  ],
  byDefault: (text) => [{ 'e.ts': `${text}\nexport default E;` }, "import D from './e';", 'D'],
  barrel: (text) => [
    { 'e.ts': `export ${text}`, 'all.ts': "export * from './e';" },
    "import * as all from './all';",
    'all.E',
  ],
};

// `$` is the enum, `#` and `%` are two members, and `any` is a value of it that is not narrowed.
const MEMBER_USES = [
  'const a: $.# = $.#; print(a);',
  'const a = $.# as const; print(a, { [$.%]: 1 });',
  'let s = $.#; s = any; print(s);',
  'class K { s = $.#; } const k = new K(); k.s = any; print(k.s);',
  'const o = { s: $.# }; o.s = any; print(o);',
  'const list = [$.#]; list.push(any); print(list);',
  'print([$.#, $.%].includes(any), [$.#].indexOf(any));',
  'const set = new Set([$.#]); print(set.has(any));',
  'const box = <T,>(value: T) => ({ value }); const b = box($.#); b.value = any; print(b);',
  'const f = (s = $.#) => s; print(f(any));',
  'const f = () => $.#; let s = f(); s = any; print(s);',
  "switch (any) { case $.#: print('first'); break; default: print('other'); }",
  "const k: keyof typeof $ = '#'; const v: (typeof $)[keyof typeof $] = any; print(k, v);",
  "const labels: Partial<Record<$, string>> = { [$.#]: 'x' }; print(labels[any]);",
  "type U = { k: $.#; a: 1 } | { k: null }; const u: U = { k: $.#, a: 1 }; print(u, $['%']);",
];
const NUMBER_USES = [
  'const n: number = 99; const e: $ = n; print(e);',
  'const f = (e: $) => e; print(f($.# | $.%), f(any + 1));',
  'let e = $.#; e |= $.%; const f = (x: $) => x; print(f(e));',
  'const f = (n: number): { e: $ } => ({ e: n * 2 }); print(f(3));',
];
const OBJECT_USES = [
  'print(Object.keys($));',
  'print(Object.values($), Object.values($).includes(any));',
  'print(Object.entries($), JSON.stringify($), { ...$ });',
  'for (const k in $) print(k);',
  "print(['#', 'keys', 'toString', '0', '1'].map((k) => k in $));",
  "print(['#', 'keys', '1'].map((k) => $[k as keyof typeof $]));",
  "const get = (k: keyof typeof $) => $[k]; print(get('%'));",
  "const f = (o: Record<string, unknown>) => [o['from'], o[1]]; print(f($));",
  'const m = new Map<object, number>([[$, 1]]); print(m.get($));',
  'const copy = $; const { #: first } = $; print(copy.%, first, Object.keys(copy));',
  "const f = (e: typeof $) => e.#; print(f($), $.hasOwnProperty('keyOf'));",
];
const REVERSE_USES = [
  'print($[any], $[$.#], `${$[99 as number]}`);',
  'let s = $[any]; print(s.length); s = `${s}!`; print(s);',
];

const programOf = ({ names, kind, place, isConst, picks, isCrlf }) => {
  const members = names.map((name, index) => `  ${name}${VALUES[kind](index, names)},\n`).join('');
  const base = kind === 'borrowed' ? 'enum Base { TEN = 10 }\n' : '';
  const [files, head, name] = PLACES[place](`${isConst ? 'const ' : ''}enum E {\n${members}}`);
  const isNumeric = !TEXT_KINDS.includes(kind) && kind !== 'mixed';
  const uses = [
    ...MEMBER_USES,
    ...(isNumeric ? NUMBER_USES : []),
    ...(isConst ? [] : OBJECT_USES),
    ...(isNumeric && !isConst ? REVERSE_USES : []),
  ];
  const body = picks.map((pick) => `{ ${uses[pick % uses.length]} }`);
  const code = [`const any = ((): $ => $.%)();`, ...body]
    .join('\n')
    .replace(/\$(?!\{)/g, name)
    .replaceAll('#', names[0])
    .replaceAll('%', names[1]);
  const ends = (text) => (isCrlf ? text.replaceAll('\n', '\r\n') : text);
  const isLocal = !files['e.ts'];
  return {
    files: isLocal ? files : { ...files, 'e.ts': ends(base + files['e.ts']) },
    code: ends(`${isLocal ? base : ''}${head}\n${code}`),
  };
};

export const programs = fc
  .record({
    names: fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 5 }),
    kind: fc.constantFrom(...Object.keys(VALUES)),
    place: fc.constantFrom(...Object.keys(PLACES)),
    isConst: fc.nat(4).map((draw) => draw === 0),
    picks: fc.array(fc.noBias(fc.nat(9999)), { minLength: 3, maxLength: 6 }),
    isCrlf: fc.boolean(),
  })
  .map(programOf);
