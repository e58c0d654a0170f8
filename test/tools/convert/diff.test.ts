import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diffOf } from '../../../src/tools/convert/diff.js';
import { decode } from '../../../src/tools/shared/encoding.js';
import { scratch } from '../../support/files.js';
import { succeed } from '../../support/processes.js';

const middle = 'same\n'.repeat(9);
const edits = {
  'crlf.ts': [`a\n${middle}b\n`, `A\n${middle}B\n`].map((text) => text.replaceAll('\n', '\r\n')),
  'mixed.ts': ['a\r\nb\nc\rd\n', 'a\r\nB\nc\rD\n'],
  'bom-changed.ts': ['\uFEFFa\nb\n', '\uFEFFimport\na\nb\n'],
  'bom-context.ts': ['\uFEFFa\nb\n', '\uFEFFa\nB\n'],
  'end-changed.ts': [`${middle}a`, `${middle}A\nB`],
  'end-context.ts': ['a\nb', 'A\nb'],
  'café au lait.ts': ['a\n', 'A\n'],
};

test('git applies the diff, whatever the line ends and the byte-order mark', async () => {
  const folder = scratch('convert-patch');
  const diffs = Object.entries(edits).map(([name, [before, after]]) => {
    writeFileSync(join(folder, name), before);
    const original = decode(Buffer.from(before));
    return diffOf({ path: name, original, text: decode(Buffer.from(after)).text }, name);
  });
  writeFileSync(join(folder, 'change.diff'), diffs.join(''));
  await succeed('git', ['init', '--quiet'], folder);
  await succeed('git', ['-c', 'core.autocrlf=false', 'apply', 'change.diff'], folder);
  for (const [name, [, after]] of Object.entries(edits))
    expect(readFileSync(join(folder, name), 'utf8')).toBe(after);
});
