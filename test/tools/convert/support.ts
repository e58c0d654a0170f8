import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { inspect } from 'node:util';
import * as enumerant from 'enumerant';
import ts from 'typescript';
import { convert } from '../../../src/cli/commands/convert.js';
import { writeFiles } from '../../support/files.js';
import { folderWithLibrary } from './install.js';

export const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'node16',
  moduleDetection: 'legacy',
  jsx: 'preserve',
  types: [],
};

export const tsconfig = (options = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { ...compilerOptions, ...options }, ...rest });

/** A project with enumerant installed, whose code can call `print`. */
export const project = (name, files, options = {}) =>
  writeFiles(folderWithLibrary(`convert-${name}`), {
    'package.json': '{ "private": true, "dependencies": { "enumerant": "*" } }',
    'tsconfig.json': tsconfig(options),
    'print.d.ts': 'declare function print(...values: unknown[]): void;',
    ...files,
  });

/** Runs the command in a folder, in this process. */
export function convertIn(folder, options = {}, paths = []) {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return convert(paths, options);
  } finally {
    process.chdir(before);
  }
}

export const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

/** The bytes of each file of a project. */
export const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter(
        (entry) => entry.isFile() && !entry.parentPath.startsWith(join(folder, 'node_modules')),
      )
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [path.slice(folder.length + 1), readFileSync(path, 'latin1')]),
  );

/** Compiles a project as tsc does. `run` gives what one of its modules prints, in a fresh state. */
export function compile(folder, overrides = {}) {
  const config = ts.getParsedCommandLineOfConfigFile(
    join(folder, 'tsconfig.json'),
    overrides,
    ts.sys,
  );
  const program = ts.createProgram(config.fileNames, config.options);
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, messageText }) => {
    const name = posix.relative(folder, file?.fileName ?? folder);
    return `${name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
  const code = new Map();
  program.emit(undefined, (path, text) =>
    code.set(path.replace(`${folder}/out/`, `${folder}/`).replace(/\.c?jsx?$/, ''), text),
  );

  const run = (entry) => {
    const lines = [];
    const print = (...values) =>
      void lines.push(inspect(values, { depth: 9, breakLength: Infinity }));
    const metadata = (key, value) => () => void print(key, value);
    const modules = new Map();
    const load = (path) => {
      if (modules.has(path)) return modules.get(path).exports;
      const module = { exports: {} };
      modules.set(path, module);
      const require = (name) =>
        name === 'enumerant'
          ? enumerant
          : load(posix.join(path, '..', name.replace(/\.c?js$/, '')));
      const scope = { module, exports: module.exports, require, print, Reflect: { metadata } };
      new Function(...Object.keys(scope), code.get(path))(...Object.values(scope));
      return module.exports;
    };
    load(posix.join(folder, entry));
    return lines;
  };
  return { errors, run };
}

/**
 * Converts cases as one project, each in a folder of its own, and runs each `main` before and
 * after. A case's `code` is its `main.ts`.
 */
export function convertCases(name, cases, { options = {}, flags = {} } = {}) {
  const files = cases.flatMap(({ code, files = {} }, index) =>
    Object.entries({ 'main.ts': `${code}\nexport {};\n`, ...files }).map(([file, text]) => [
      `${index}/${file}`,
      text,
    ]),
  );
  const folder = project(name, Object.fromEntries(files), options);
  const original = contentsOf(folder);
  const before = compile(folder);
  const { json } = convertIn(folder, flags);
  const after = compile(folder);
  const converted = contentsOf(folder);
  const results = cases.map((_, index) => {
    const isOwn = (text) => text.startsWith(`${index}/`);
    const textOf = (contents) =>
      Object.keys(contents)
        .filter(isOwn)
        .map((file) => contents[file])
        .join('\n');
    return {
      original: textOf(original),
      text: textOf(converted),
      errorsBefore: before.errors.filter(isOwn),
      errorsAfter: after.errors.filter(isOwn),
      printedBefore: () => before.run(`${index}/main`),
      printedAfter: () => after.run(`${index}/main`),
      left: json.left.filter(({ file }) => isOwn(file)),
      notes: json.notes.filter(({ file }) => isOwn(file)).map(({ kind }) => kind),
    };
  });
  return { folder, results };
}
