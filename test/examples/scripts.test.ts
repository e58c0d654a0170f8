import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from '../support/files.js';
import { execute, tool } from '../support/processes.js';

const example = (name, ...input) =>
  execute(process.execPath, [tool('tsx/dist/cli.mjs'), `docs/examples/${name}.ts`, ...input]);
const importCsv = (content) =>
  example('import-csv', join(scratch('csv', { 'orders.csv': content }), 'orders.csv'));
const clean = readFileSync(join(root, 'docs/examples/orders.csv'), 'utf8');

test('the HTTP example resolves its arguments', async () => {
  const { stdout } = await example('http-status', '404', 'not found', 'Not-Found', 'not fuond');
  expect(stdout.match(/ is 404 NOT_FOUND$/gm)).toHaveLength(3);
  expect(stdout).toMatch(
    /"not fuond" is not a member of HttpStatus.\n.*\nResolution: Did you mean NOT_FOUND\?\n$/,
  );
});

test.each([
  ['clean', clean],
  [
    'with a mark, capitals, spaces and 2.0',
    `\uFEFF${clean.toUpperCase().replace(',2\n', ', 2.0\u00A0\n').replaceAll('\n', ' \r\n')}`,
  ],
  ['with semicolons, a title and empty rows', `Orders\n\n${clean.replaceAll(',', ';')};;\n`],
  ['in UTF-16 with tabs', Buffer.from(`\uFEFF${clean.replaceAll(',', '\t')}`, 'utf16le')],
  ['in a legacy code page', Buffer.from(clean, 'latin1')],
])('a CSV file %s gives the same values', async (_, content) => {
  expect(await importCsv(content)).toEqual({
    exitCode: 0,
    stdout: '1 IN_PROGRESS\n2 SHIPPED\n0 NEW\n3 CANCELLED\n',
    stderr: '',
  });
});

test('bad rows are reported by line', async () => {
  expect(await importCsv('id,status\r\n"two\r\nlines",new\r\n\r\n2,shiped\r\n3,\r\n')).toEqual({
    exitCode: 1,
    stdout: '0 NEW\n',
    stderr: expect.stringMatching(
      /^Line 5: "shiped" .* Did you mean SHIPPED\?\nLine 6: "" is not a member of Status. Expected NEW/,
    ),
  });
  expect(await importCsv('id,state\n1,new\n')).toMatchObject({
    exitCode: 2,
    stderr: 'No column is headed "status".\n',
  });
});
