import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../support/files.js';

export const read = (path) => readFileSync(join(root, path), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => `${folder}/${path}`);

export const pages = ['README.md', ...filesIn('docs', '.md')];
export const blocksOf = (text, language) =>
  Array.from(
    text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm')),
    ([, code]) => code,
  );

/** The blocks of one page are one module. In JSDoc each block is its own. */
export const examples = [
  ...pages.map((path) => [path, blocksOf(read(path), 'ts').join('\n')]),
  ...filesIn('src', '.ts').flatMap((path) =>
    blocksOf(read(path).replace(/^ \* ?/gm, ''), 'ts').map((code, index) => [
      `${path} ${index + 1}`,
      code,
    ]),
  ),
].filter(([, code]) => code);

export const fileFor = (name) => `${name.replace(/\W/g, '-')}.ts`;

/** Turns `expression; // => result` and `expression; // throws CODE` into assertions. */
export function withAssertions(code) {
  const edits = [];
  const visit = (node) => {
    const claim =
      ts.isExpressionStatement(node) && /^\s*\/\/ (=>|throws) (.*)/.exec(code.slice(node.end));
    if (!claim) return ts.forEachChild(node, visit);
    const expression = node.expression.getText();
    const check =
      claim[1] === '=>'
        ? `__expect(${expression}).toEqual(${claim[2]});`
        : `await __expect(async () => { ${expression} }).rejects.toMatchObject({ code: '${claim[2]}' });`;
    edits.unshift([node.getStart(), node.end, check]);
  };
  visit(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true));
  const claims = code.match(/\/\/ (=>|throws) /g)?.length ?? 0;
  if (claims !== edits.length)
    throw new Error(`${claims - edits.length} results do not follow an expression.`);
  const checked = edits.reduce(
    (text, [start, end, check]) => text.slice(0, start) + check + text.slice(end),
    code,
  );
  return `import { expect as __expect } from 'vitest';\n${checked}`;
}
