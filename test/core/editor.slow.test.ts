import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { compilerOptions, createEditor, messageOf } from '../support/compiler.js';

const { file, service, open, errorsOf } = createEditor();
const header = `import { assertNever, defineEnum, type EnumValue } from 'enumerant';
const Color = defineEnum({ RED: 1, GREEN: 2, BLUE: 3 });\n`;

test.each([
  [
    'defineEnum({ A: 1, B: 1, C: 2 })',
    /"A shares the value 1 with another member".*"B shares the value 1/,
  ],
  ["defineEnum({ A: { value: 'B' }, B: {} })", /B shares the value B with another member/],
  ["defineEnum(['a', 'b', 'a'])", /a is listed twice/],
  ['defineEnum({})', /An enum needs at least one member/],
  ['defineEnum([])', /An enum needs at least one member/],
  ["defineEnum({ '': 1 })", /is a blank name/],
  ["defineEnum({ '~a': 1 })", /~a starts with ~, which is reserved/],
  ['defineEnum({ A: { ordinal: 1 } })', /A has an attribute named ordinal, which is reserved/],
  ['defineEnum({ A: [1] })', /A has an unsupported value/],
  ["defineEnum({ A: 1, B: 2 }, { aliases: { B: 'A' } })", /The alias B is already a key/],
  ["defineEnum({ A: 1 }, { aliases: { B: 'X' } })", /'"X"' is not assignable to type '"A"'/],
  [
    'Color.match(Color.from(1), { RED: (red) => red, GREEN: () => 2 })',
    /^.*MissingHandlers<"BLUE">.*\n.*Property 'BLUE' is missing/,
  ],
  ['Color.match(1, { RED: () => 1, PINK: () => 2 }, () => 0)', /PINK is not a key of this enum/],
  [
    '(c: EnumValue<typeof Color>) => { switch (c) { case 1: case 2: break; default: assertNever(c) } }',
    /type '3' is not assignable/,
  ],
])('%s is refused in words', (code, message) => {
  expect(errorsOf(header + code)).toEqual([expect.stringMatching(message)]);
});

describe.each(['1', "{ value: 1, label: 'Red' }"])('a member defined as %s', (entry) => {
  const source = `import { defineEnum } from 'enumerant';
const Color = defineEnum({\n/** Stop. */\nRED: ${entry}, GREEN: 2 });
Color.RED;`;
  const [declared, used] = [source.indexOf('RED'), source.lastIndexOf('RED')];

  test('keeps its doc comment and shows its literal', () => {
    open(source);
    const info = service.getQuickInfoAtPosition(file, used);
    expect(ts.displayPartsToString(info.documentation)).toBe('Stop.');
    expect(ts.displayPartsToString(info.displayParts)).toBe('(property) RED: 1');
  });

  test('goes to its definition and renames from either end', () => {
    open(source);
    const starts = (places) => places.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b);
    expect(starts(service.getDefinitionAtPosition(file, used))).toEqual([declared]);
    for (const from of [declared, used]) {
      expect(starts(service.findRenameLocations(file, from, false, false, {}))).toEqual([
        declared,
        used,
      ]);
    }
  });
});

test.each([
  [
    'const it = Color',
    'const it: Enum<{ readonly RED: 1; readonly GREEN: 2; readonly BLUE: 3; }, {}, {}>',
  ],
  ['type it = EnumValue<typeof Color>', 'type it = 1 | 2 | 3'],
  [
    'const it = Color.member(2)',
    'const it: { readonly key: "GREEN"; readonly value: 2; readonly ordinal: number; }',
  ],
])('the hover of %s is readable', (code, hover) => {
  open(header + code);
  const { displayParts } = service.getQuickInfoAtPosition(file, header.length + code.indexOf('it'));
  expect(ts.displayPartsToString(displayParts).replace(/\s+/g, ' ')).toBe(hover);
});

test('generic wrappers can be exported without annotations', () => {
  open(`import { auto, defineFlags, mapKeys, predicates, type AnyEnum } from 'enumerant';
    export const camel = <E extends AnyEnum>(source: E) => mapKeys(source, 'camel');
    export const guards = <E extends AnyEnum>(source: E) => predicates(source);
    export const counted = <const Names extends readonly string[]>(names: Names) => auto(names);
    export const tagged = Object.assign(defineFlags(['a']), { tag: 1 });`);
  const options = { ...compilerOptions, noEmit: false, declaration: true };
  const program = ts.createProgram([file], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: (name) => service.getProgram().getSourceFile(name),
  });
  const source = program.getSourceFile(file);
  const errors = [
    ...program.getSemanticDiagnostics(source),
    ...program.getDeclarationDiagnostics(source),
  ];
  expect(errors.map(messageOf)).toEqual([]);
});
