// A library may export a helper by itself, as in `export const isColor = Color.has`.
import { expect, test } from 'vitest';
import { scratch } from '../support/files.js';
import { compile } from './compile.js';
import { helperNames } from './surface.js';

const owners = {
  enum: ['Color', 'helpersOf(Color)', 'defineEnum(names)'],
  flags: [`defineFlags(['read'])`],
  localize: [`localize(Color, { locale: 'de', messages: {} })`],
  enumCodec: [`enumCodec(Color, { store: 'key' })`],
};

const helpers = helperNames.flatMap((path) => {
  const [owner, name] = path.split('.');
  const property = name === 'iterator' ? 'Symbol.iterator' : `'${name}'`;
  return owners[owner].map((source) => `${source}[${property}]`);
});

const library = `import { defineEnum, defineFlags, helpersOf, localize, predicates, type AnyEnum } from 'enumerant';
import { enumCodec } from 'enumerant/storage';
declare const names: string[];
const Color = defineEnum({ RED: { value: 1, code: 'r' }, GREEN: 1 << 1 });
export const { isRed, isGreen } = predicates(Color);
export const spread = <E extends AnyEnum>(source: E) => ({ ...helpersOf(source) });
${helpers.map((helper, index) => `export const helper${index} = ${helper};`).join('\n')}`;

test.each(['typescript54', 'typescript7'])(
  '%s can declare each, and read that again',
  async (compiler) => {
    const folder = scratch(`detached-${compiler}`, { 'library.ts': library });
    const options = {
      lib: ['es2022'],
      skipDefaultLibCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
    };
    expect(
      await compile(compiler, folder, ['library.ts'], { ...options, skipLibCheck: true }),
    ).toEqual([]);
    expect(await compile(compiler, folder, ['library.d.ts'], options)).toEqual([]);
  },
);
