import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/files.js';
import { pages, read } from './extract.js';

const withoutCode = (text) => text.replace(/^```[^]*?^```/gm, '');

/** The anchors that GitHub gives to the headings of a page. */
const anchorsOf = (page) =>
  Array.from(withoutCode(read(page)).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksIn = (text, page) =>
  Array.from(withoutCode(text).matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, link]) => {
    const [path, anchor] = link.split('#');
    return { link, file: path ? posix.join(posix.dirname(page), path) : page, anchor };
  });

const brokenLinksIn = (text, page) =>
  linksIn(text, page)
    .filter(
      ({ file, anchor }) =>
        !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor)),
    )
    .map(({ link }) => link);

test.each(pages)('the links of %s lead somewhere', (page) => {
  expect(brokenLinksIn(read(page), page)).toEqual([]);
});

test('a missing page or heading is caught', () => {
  const text = '[a](#manual) [b](#gone) [c](docs/gone.md) [d](docs/README.md#gone)';
  expect(brokenLinksIn(text, 'README.md')).toEqual([
    '#gone',
    'docs/gone.md',
    'docs/README.md#gone',
  ]);
});

test('the index lists every page', () => {
  const index = 'docs/README.md';
  const listed = linksIn(read(index), index).map(({ file }) => file);
  expect(pages.filter((page) => page !== index && !listed.includes(page))).toEqual([]);
});
