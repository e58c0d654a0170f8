import { cpSync, readFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { root, scratch } from '../../support/files.js';
import { compile } from '../compile.js';
import { concreteArguments } from './bodies.js';
import { comparison, wrappersOf } from './sources.js';

// For exploring: TYPES_ONLY='toObject|pick'
const { TYPES_ONLY = '', SHOW_FIGURES } = process.env;

/** The compiler writes out a type that it cannot name, so a long declaration means a private type. */
const LONGEST_DECLARATION = 2000;

/** A library and an app, with a real copy of the package, whose `exports` hide its other files. */
function createPackages(name, wrappers) {
  const manifest = '{ "type": "module" }';
  const folder = scratch(name, {
    'library/package.json': manifest,
    'node_modules/library/package.json': manifest,
    'app/package.json': manifest,
    'app/arguments.ts': concreteArguments,
    'app/comparison.ts': comparison,
    ...Object.fromEntries(
      wrappers.flatMap(({ id, library, app }) => [
        [`library/${id}.ts`, library],
        [`app/${id}.ts`, app],
      ]),
    ),
  });
  for (const part of ['package.json', 'dist'])
    cpSync(join(root, part), join(folder, 'node_modules/enumerant', part), { recursive: true });
  return folder;
}

/** After a crash, compiles the files in smaller parts, until it has those that cause it. */
async function compileApart(compiler, folder, files, options) {
  try {
    // With a small heap, a type that expands without end fails soon.
    return await compile(compiler, folder, files, options, ['--max-old-space-size=400']);
  } catch ({ message }) {
    if (files.length === 1) return [{ file: files[0], message }];
    const size = Math.ceil(files.length / 12);
    const errors = [];
    for (let start = 0; start < files.length; start += size)
      errors.push(
        ...(await compileApart(compiler, folder, files.slice(start, start + size), options)),
      );
    return errors;
  }
}

/** `skipLibCheck` is for the ORMs, whose own declarations have errors. */
export async function expectWrappersToWork(compiler, paths, { skipLibCheck = false } = {}) {
  const wrappers = wrappersOf(paths).filter(({ id }) => new RegExp(TYPES_ONLY).test(id));
  const name = `wrappers-${compiler}${paths.at(-1).replace('/', '-')}`;
  const folder = createPackages(name, wrappers);
  const faults = [];
  const errorsOf = async (part, chosen, options) => {
    if (chosen.length === 0) return;
    const files = chosen.map(({ id }) => `${id}.ts`);
    const errors = await compileApart(compiler, join(folder, part), files, {
      lib: ['es2022'],
      ...options,
    });
    for (const { file, message } of errors)
      faults.push({
        id: basename(file).replace(/(\.d)?\.ts$/, ''),
        text: `${file.includes('/') ? file : part}: ${message}`,
      });
  };

  const outDir = join(folder, 'node_modules/library');
  await errorsOf('library', wrappers, {
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: true,
    rootDir: '.',
    outDir,
  });
  const faultless = () => wrappers.filter(({ id }) => !faults.some((fault) => fault.id === id));
  const sizes = {};
  for (const { id } of faultless()) {
    const file = join(outDir, `${id}.d.ts`);
    sizes[id] = readFileSync(file, 'utf8').replace(/\s+/g, ' ').length;
    if (sizes[id] > LONGEST_DECLARATION)
      faults.push({ id, text: `declaration: ${sizes[id]} characters` });
    // Under this name it is checked in spite of `skipLibCheck`.
    if (skipLibCheck) renameSync(file, join(outDir, `${id}.ts`));
  }
  if (SHOW_FIGURES) console.log(compiler, sizes);
  await errorsOf('app', faultless(), { noEmit: true, skipLibCheck, skipDefaultLibCheck: true });

  const sections = [...new Set(faults.map(({ id }) => id))].map((id) => {
    const texts = new Set(
      faults
        .filter((fault) => fault.id === id)
        .map(({ text }) => text.split('\n')[0].slice(0, 400)),
    );
    return [
      `## ${id}`,
      wrappers.find((wrapper) => wrapper.id === id)?.wrapper,
      ...[...texts].slice(0, 3),
    ].join('\n  ');
  });
  if (sections.length > 0)
    expect.fail(
      `${sections.length} of ${wrappers.length} in .tmp/${name}\n\n${sections.join('\n')}`,
    );
}
