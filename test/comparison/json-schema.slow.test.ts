import { join } from 'node:path';
import { createGenerator } from 'ts-json-schema-generator';
import { expect, test } from 'vitest';
import { createProject } from './project.js';
import { definedStyles, filesOf, namedStyles, plainStyles, styles } from './styles.js';

const folder = createProject('json-schema', filesOf({ ...styles, ...namedStyles }));

const generatorOf = (name) =>
  createGenerator({
    path: join(folder, `${name}.ts`),
    tsconfig: join(folder, 'tsconfig.json'),
    topRef: false,
    skipTypeCheck: true,
  });

test.each(Object.entries({ ...plainStyles, ...namedStyles }))(
  'ts-json-schema-generator lists the members of %s',
  (name, { values }) => {
    const generator = generatorOf(name);
    expect(generator.createSchema('Level').enum).toEqual(Object.values(values));
    expect(generator.createSchema('LevelKey').enum).toEqual(Object.keys(values));
  },
);

test.each(Object.keys(definedStyles))('it cannot read the call that defines %s', (name) => {
  const generator = generatorOf(name);
  expect(() => generator.createSchema('Level')).toThrow('Unknown node');
  expect(() => generator.createSchema('LevelKey')).toThrow('Unknown node');
});
