// typescript-eslint's strict type-checked preset.
import { basename } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { beforeAll, describe, expect, test } from 'vitest';
import { createProject } from './project.js';
import { definedStyles, filesOf, namedStyles, styles } from './styles.js';

const compared = { ...styles, ...namedStyles };

const uses = {
  everyday: `export const isLow = (level: Level): boolean => level === Level.LOW;
    export const keys: string[] = Object.keys(Level);`,
  deprecated: 'export const mid: Level = Level.MID;',
  spread: 'export const copy = { ...Level };',
  values: 'export const values: Level[] = Object.values(Level);',
};
const helperUses = {
  helpers: `export const known = (inputs: unknown[]) => inputs.filter(Level.has).map(Level.keyOf);
    export const { coerce } = Level;
    export const isLow = (level: Level) => Level.match(level, { LOW: () => true }, () => false);`,
  cures: `export const copy = { ...Level.toObject() };
    export const values: readonly Level[] = Level.values();`,
};

const usersOf = (chosen, codes) =>
  Object.entries(codes).map(([use, code]) =>
    filesOf(
      chosen,
      (_style, name) => `import { Level } from './${name}.js';\n${code}`,
      `.${use}.ts`,
    ),
  );

const folder = createProject(
  'eslint',
  Object.assign(
    filesOf(compared),
    ...usersOf(compared, uses),
    ...usersOf(definedStyles, helperUses),
  ),
);
let results;

beforeAll(async () => {
  const eslint = new ESLint({
    cwd: folder,
    overrideConfigFile: true,
    overrideConfig: [
      ...typescript.configs.strictTypeChecked,
      { languageOptions: { parserOptions: { project: true, tsconfigRootDir: folder } } },
    ],
  });
  results = await eslint.lintFiles('*.ts');
});

const reportsOf = (name) =>
  results
    .find(({ filePath }) => basename(filePath) === `${name}.ts`)
    .messages.map(({ ruleId, message }) => ruleId?.replace('@typescript-eslint/', '') ?? message);

test.each(Object.keys(compared))('everyday code with %s passes', (name) => {
  expect(reportsOf(`${name}.everyday`)).toEqual([]);
});

describe('no-deprecated', () => {
  const commented = Object.keys(compared).filter((name) => !name.endsWith('list'));

  test.each(commented)('reports a use of %s', (name) => {
    expect(reportsOf(`${name}.deprecated`)).toEqual(['no-deprecated']);
  });

  test.each(commented)('reports the definition of %s only inside the call', (name) => {
    expect(reportsOf(name)).toEqual(name in definedStyles ? ['no-deprecated'] : []);
  });
});

test.each(['const-numbers', 'const-texts'])('%s can be spread and listed', (name) => {
  expect([...reportsOf(`${name}.spread`), ...reportsOf(`${name}.values`)]).toEqual([]);
});

describe.each(Object.keys(definedStyles))('%s', (name) => {
  test('passes its helpers as callbacks', () => {
    expect(reportsOf(`${name}.helpers`)).toEqual([]);
  });

  test('is spread through toObject, and listed through values', () => {
    expect(reportsOf(`${name}.spread`)).toEqual(['no-misused-spread']);
    expect(reportsOf(`${name}.values`)).toEqual(['no-unsafe-assignment']);
    expect(reportsOf(`${name}.cures`)).toEqual([]);
  });
});
