import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { Misuse } from '../../src/tools/shared/misuse.js';
import { convertIn, tsconfig } from '../tools/convert/support.js';
import { scratch, writeFiles } from '../support/files.js';

// The reasons for leaving an enum and the report are in convert-reasons.txt and convert-report.txt,
// which the slow tests in test/tools/convert check.

const files = {
  'tsconfig.json': tsconfig(),
  'color.ts': 'export enum Color { RED }',
  'notes/a.md': '',
};
const inProject = (changed, ...input) =>
  convertIn(scratch('convert-misuse', { ...files, ...changed }), ...input);
const withVersion = (version) =>
  convertIn(
    scratch(`convert-${version}`, {
      ...files,
      'node_modules/typescript/package.json': JSON.stringify({ version }),
    }),
  );

test('each misuse says what to do', async () => {
  const outside = mkdtempSync(join(tmpdir(), 'enumerant-'));
  onTestFinished(() => rmSync(outside, { recursive: true }));
  const actions = {
    'no tsconfig': () => convertIn(outside),
    'no TypeScript': () => convertIn(writeFiles(outside, files)),
    'TypeScript 7': () => withVersion('7.1.2'),
    'TypeScript 5.3': () => withVersion('5.3.3'),
    'a missing --project': () => inProject({}, { project: 'notes' }),
    'a broken tsconfig': () =>
      inProject({ 'tsconfig.json': '{ "compilerOptions": { "strct": true } }' }),
    'a missing reference': () =>
      inProject({ 'tsconfig.json': '{ "references": [{ "path": "lib" }] }' }),
    'an empty tsconfig': () => inProject({ 'tsconfig.json': '{ "files": [] }' }),
    'a missing path': () => inProject({}, {}, ['scr']),
    'a path outside the project': () => inProject({}, { project: 'tsconfig.json' }, ['notes']),
  };
  const sections = Object.entries(actions).map(([title, action]) => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Misuse)) throw error;
      return `## ${title}\n${error.message.replace(ts.version, '6')}\n`;
    }
    throw new Error(`"${title}" was accepted.`);
  });
  await expect(sections.join('\n')).toMatchFileSnapshot('convert.txt');
});
