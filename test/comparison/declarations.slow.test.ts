// What the users of a package see, who have only its emitted declarations.
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { createEditor } from '../support/compiler.js';
import { succeed, tool } from '../support/processes.js';
import { createProject } from './project.js';
import { filesOf, styles } from './styles.js';

const added = '\n/** The most. */\nTOP: 9';
const widenings = {
  'const-numbers': `export const Wider = { ...Level, ${added} } as const;`,
  numbers: `import { extend } from 'enumerant';\nexport const Wider = extend(Level, { ${added} });`,
};
widenings.texts = widenings.records = widenings.numbers;

const folder = createProject(
  'declarations',
  filesOf(styles, ({ source }, name) => `${source}\n${widenings[name] ?? ''}`),
  { declaration: true, outDir: 'built' },
);
beforeAll(() => succeed(process.execPath, [tool('typescript/bin/tsc')], folder));

const { file, service, open, errorsOf } = createEditor();
const importing = (name) =>
  `import * as shared from ${JSON.stringify(join(folder, 'built', `${name}.js`))};\n`;

function commentOn(name, member) {
  const code = `${importing(name)}shared.${member}`;
  open(code);
  const { documentation, tags = [] } = service.getQuickInfoAtPosition(file, code.length - 1);
  return [...documentation.map(({ text }) => text), ...tags.map((tag) => `@${tag.name}`)].join();
}

test.each(Object.keys(styles))('%s keeps the name of its type', (name) => {
  expect(errorsOf(`${importing(name)}const level: shared.Level = 9;`)).toEqual([
    "Type '9' is not assignable to type 'Level'.",
  ]);
});

test.each(Object.keys(styles).filter((name) => name !== 'list'))(
  '%s keeps its comments',
  (name) => {
    expect(commentOn(name, 'Level.LOW')).toBe('The least.');
    expect(commentOn(name, 'Level.MID')).toBe('@deprecated');
  },
);

test.each(Object.keys(widenings))('%s keeps the comments of old and added members', (name) => {
  expect(commentOn(name, 'Wider.LOW')).toBe('The least.');
  expect(commentOn(name, 'Wider.TOP')).toBe('The most.');
});
