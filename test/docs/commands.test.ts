import { expect, test } from 'vitest';
import { run } from '../../src/cli/run.js';
import { read } from './extract.js';

const [introduction, ...sections] = read('docs/reference/commands.md').split(/^## /m);
const commands = sections.map((section) => [section.split('\n')[0], section]);

const helpOf = async (...command) => (await run([...command, '--help'])).stdout;

/** Each flag with its short form and its argument, such as `-p, --project <file>`. */
const flagsInHelp = (help) => help.match(/(?<=^ {2})(-\w, )?--[\w-]+( <\S+>)?/gm);

/** The flags in the first column of the tables. */
const flagsInTables = (text) =>
  (text.match(/^\| [^|]+/gm) ?? []).flatMap((cell) => cell.match(/(?<=`)-[^`]+(?=`)/g) ?? []);

const sharedFlags = ['--json', '-h, --help'];

test('the reference has the commands and the general flags of --help, and no others', async () => {
  const help = await helpOf();
  expect(commands.map(([name]) => name)).toEqual(help.match(/(?<=^ {2})\w+(?= \[options\])/gm));
  expect(new Set(flagsInTables(introduction))).toEqual(
    new Set([...flagsInHelp(help), ...sharedFlags]),
  );
});

test.each(commands)(
  'the reference has the arguments and flags of %s, and no others',
  async (name, section) => {
    const help = await helpOf(name);
    const usage = /^Usage: (.*)/.exec(help)[1].replace(' [options]', '');
    expect(section).toContain(`\n\`${usage}\`\n`);
    expect([...flagsInTables(section), ...sharedFlags].sort()).toEqual(flagsInHelp(help).sort());
  },
);
