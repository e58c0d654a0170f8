// What an editor shows for each way of writing an enum.
import { describe, expect, test } from 'vitest';
import { createEditor } from '../support/compiler.js';
import { definedStyles, styles } from './styles.js';

const { file, service, open, errorsOf } = createEditor();
const textOf = (parts = []) => parts.map(({ text }) => text).join('');
const startsOf = (places = []) =>
  places.map(({ textSpan }) => textSpan.start).sort((left, right) => left - right);
const placesOf = (word, code) =>
  Array.from(code.matchAll(new RegExp(`\\b${word}\\b`, 'g')), ({ index }) => index);

function hover(code, word) {
  open(code);
  return service.getQuickInfoAtPosition(file, code.lastIndexOf(word));
}

function renamedFrom(code, place) {
  open(code);
  return startsOf(service.findRenameLocations(file, place, false, false, {}));
}

function struckThrough(code) {
  open(code);
  return service
    .getSuggestionDiagnostics(file)
    .filter(({ reportsDeprecated }) => reportsDeprecated)
    .map(({ start }) => start);
}

// A list has no property on which a comment or a rename could hold.
const withoutList = (chosen) => Object.entries(chosen).filter(([name]) => name !== 'list');

describe.each(Object.entries(styles))('%s', (_name, { source }) => {
  test('a hover names the value type', () => {
    const { displayParts } = hover(`${source}\ndeclare const level: Level;`, 'level');
    expect(textOf(displayParts)).toBe('const level: Level');
  });

  test('an error names the value type', () => {
    expect(errorsOf(`${source}\ndeclare function take(level: Level): void; take(9);`)).toEqual([
      "Argument of type '9' is not assignable to parameter of type 'Level'.",
    ]);
  });

  test('a hover and an error name the key type, or list the keys', () => {
    const code = `${source}\nconst key: LevelKey = 'NONE';`;
    const shown = /(LevelKey|"LOW" \| "MID" \| "HIGH")/.source;
    expect(textOf(hover(code, 'key:').displayParts)).toMatch(new RegExp(`^const key: ${shown}$`));
    expect(errorsOf(code)).toEqual([expect.stringMatching(`assignable to type '${shown}'`)]);
  });
});

describe.each(withoutList(styles))('a member of %s', (_name, { source }) => {
  const code = `${source}\nLevel.LOW; Level.MID;`;
  const [declared, used] = placesOf('LOW', code);

  test('leads to its definition', () => {
    open(code);
    expect(startsOf(service.getDefinitionAtPosition(file, used))).toEqual([declared]);
  });

  test('is renamed from either end', () => {
    expect(renamedFrom(code, declared)).toEqual([declared, used]);
    expect(renamedFrom(code, used)).toEqual([declared, used]);
  });

  test('is not renamed in quotes, where it then fails to compile', () => {
    const quoting = `${source}\nconst key: LevelKey = 'LOW';`;
    const [declared] = placesOf('LOW', quoting);
    expect(renamedFrom(quoting, declared)).toEqual([declared]);
    expect(errorsOf(quoting.replace('LOW', 'LEAST'))).toEqual([expect.stringContaining('"LOW"')]);
  });

  test('shows its doc comment', () => {
    expect(textOf(hover(code, 'LOW').documentation)).toBe('The least.');
  });

  test('is struck through where it is used, if it is deprecated', () => {
    expect(struckThrough(code)).toEqual([code.lastIndexOf('MID')]);
  });
});

describe.each(withoutList(definedStyles))('renaming a member of %s', (_name, { source }) => {
  test.each([
    ['a match arm', 'Level.match(level, { LOW: () => 1, MID: () => 2, HIGH: () => 3 })'],
    ['an arm beside a fallback', 'Level.match(level, { LOW: () => 1 }, () => 0)'],
    ['a message', "localize(Level, { locale: 'de', messages: { LOW: 'Niedrig' } })"],
    ['a message kept apart', "const texts: EnumMessages<typeof Level> = { LOW: 'Niedrig' }"],
  ])('renames %s', (_place, use) => {
    const code = `${source}
      import { localize, type EnumMessages } from 'enumerant';
      declare const level: Level;
      ${use};`;
    expect(errorsOf(code)).toEqual([]);
    const places = placesOf('LOW', code);
    for (const place of places) expect(renamedFrom(code, place)).toEqual(places);
  });
});

test.each(['LOW', 'TOP'])('renaming %s reaches through extend', (key) => {
  const code = `import { defineEnum, extend } from 'enumerant';
    const Wider = extend(defineEnum({ LOW: 1 }), { TOP: 9 });
    Wider.match(Wider.${key}, { LOW: () => 1, TOP: () => 2 });`;
  const places = placesOf(key, code);
  expect(renamedFrom(code, places[0])).toEqual(places);
});

describe.each(Object.entries(definedStyles))('match on %s', (_name, { source }) => {
  test('names a missed member on the first line of the error', () => {
    const [error] = errorsOf(`${source}
      (level: Level) => Level.match(level, { LOW: () => 1, MID: () => 2 });`);
    const [firstLine] = error.split('\n');
    expect(firstLine).toContain('HIGH');
    // A line that spells out the enum's whole type has the name too, but hides it.
    expect(firstLine).not.toContain('readonly LOW');
  });

  test('needs no arm for a member that was ruled out', () => {
    const code = `${source}
      (level: Level) => level === Level.HIGH || Level.match(level, { LOW: () => 1, MID: () => 2 });`;
    expect(errorsOf(code)).toEqual([]);
  });
});

describe('names without a property', () => {
  const defining = (definition) =>
    `import { auto, defineEnum } from 'enumerant';\nconst Level = defineEnum(${definition});\nLevel.LOW;`;

  test.each([`[/** The least. */ 'LOW', 'MID']`, `auto([/** The least. */ 'LOW', 'MID'])`])(
    '%s has no definition, rename or doc comment',
    (definition) => {
      const code = defining(definition);
      const [declared, used] = placesOf('LOW', code);
      expect(renamedFrom(code, used)).not.toContain(declared);
      expect(startsOf(service.getDefinitionAtPosition(file, used))).not.toContain(declared);
      expect(textOf(hover(code, 'LOW').documentation)).toBe('');
    },
  );

  test('empty records give the values of a list, and all three', () => {
    const code = `${defining('{\n/** The least. */\nLOW: {}, MID: {} }')}`;
    const [declared, used] = placesOf('LOW', code);
    expect(renamedFrom(code, used)).toEqual([declared, used]);
    expect(startsOf(service.getDefinitionAtPosition(file, used))).toEqual([declared]);
    const { documentation, displayParts } = hover(code, 'LOW');
    expect([textOf(documentation), textOf(displayParts)]).toEqual([
      'The least.',
      '(property) LOW: "LOW"',
    ]);
  });
});
