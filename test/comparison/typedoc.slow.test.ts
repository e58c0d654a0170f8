import { join } from 'node:path';
import { Application, ReflectionKind } from 'typedoc';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from './project.js';
import { definedStyles, filesOf, namedStyles, plainStyles, styles } from './styles.js';

const files = filesOf({ ...styles, ...namedStyles });
const folder = createProject('typedoc', files);
let project;

beforeAll(async () => {
  const app = await Application.bootstrap({
    entryPoints: Object.keys(files).map((name) => join(folder, name)),
    tsconfig: join(folder, 'tsconfig.json'),
    disableSources: true,
    readme: 'none',
  });
  project = await app.convert();
});

const pagesOf = (module, name) =>
  project.getChildByName([module]).children.filter((page) => page.name === name);
const kindsOf = (pages) => pages.map(({ kind }) => ReflectionKind[kind]).sort();

test.each([
  ...Object.entries(plainStyles).map(([module, { values }]) => [module, 'Level', values]),
  ['named-numbers', 'levels', namedStyles['named-numbers'].values],
  ['named-texts', 'levels', namedStyles['named-texts'].values],
])('TypeDoc shows %s as an enumeration, with its comments', (module, name, values) => {
  const pages = pagesOf(module, name);
  expect(kindsOf(pages)).toEqual(['Enum']);
  const members = pages[0].children;
  expect(Object.fromEntries(members.map((each) => [each.name, each.type.value]))).toEqual(values);
  expect(pages[0].getChildByName('LOW').comment.summary[0].text).toBe('The least.');
  expect(pages[0].getChildByName('MID').isDeprecated()).toBe(true);
});

test.each(Object.keys(definedStyles))('it shows %s as a variable and a type alias', (module) => {
  expect(kindsOf(pagesOf(module, 'Level'))).toEqual(['TypeAlias', 'Variable']);
});

test.each(['named-records', 'named-list'])(
  'it shows the definition of %s as a variable',
  (module) => {
    expect(kindsOf(pagesOf(module, 'levels'))).toEqual(['Variable']);
  },
);
