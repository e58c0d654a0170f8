import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createJiti } from 'jiti/static';
import { encodingOf } from '../../shared/encoding.js';
import { originsIn } from './origins.js';
import { readSource, type ModuleSource } from './read-source.js';

// A folder also holds servers and scripts, which must not be started. So a module that was only
// matched is run if its code shows that it could define an enum or say where one is stored.

type ModuleFile = {
  readonly path: string;
  readonly text: string;
  /** Parsing is slow, so it waits until the text looks right. */
  readonly source: () => ModuleSource;
};

const DEFINERS = /\b(defineEnum|defineFlags|enumCodec|withEnums|enumAttribute|enumPreset)\b/;

const STORAGE_HINTS = [
  /\b\w*[eE]numColumn\s*[(<]/,
  /['"]enumerant\/(drizzle|typeorm|mongoose)['"][^]*\b\w*(Table|Schema)\s*[(<]/,
  /\b(pg|sqlite|mysql)(Table|Schema)\b|['"]drizzle-orm\/\w+-core['"]/,
  /@(Child)?Entity\b|\bnew\s+(\w+\.)?(EntitySchema|Schema|DataSource)\b|\bDataSourceOptions\b/,
];

const namesIn = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].flatMap(([, names = '']) => names.match(/[\w$]+/g) ?? []);

/** Functions that return an enum made from others. Their names are too common to be hints alone. */
const COMPOSERS = /\b(extend|merge|pick|omit|derive|withMethods|mapKeys|subset)\b/;
const FROM_ENUMERANT = /\{([^{}]*)\}\s*(?:from\s*|=\s*require\()['"]enumerant['"]/g;
const EXPORTED = /^export\s+(?:function|const)\s+([\w$]+)/gm;
const CALLED_FOR_AN_EXPORT = /^export\s+(?:const\s+[\w$]+[^=\n]*=|default)\s*([\w$]+)\s*[(<]/gm;
const CALLED_LIKE_A_FACTORY =
  /\b((?:[\w$]+\.)*(?:make|create|define|build)\w*(?:Enum|Flags))\s*[(<]/g;

const definesEnums = (text: string): boolean =>
  DEFINERS.test(text) || namesIn(text, FROM_ENUMERANT).some((name) => COMPOSERS.test(name));

const storesEnums = (text: string): boolean => STORAGE_HINTS.some((hint) => hint.test(text));

const inCode = (file: ModuleFile, test: (text: string) => boolean): boolean =>
  test(file.text) && test(file.source().code);

const namesInCode = (file: ModuleFile, pattern: RegExp): string[] =>
  file.text.search(pattern) < 0 ? [] : namesIn(file.source().code, pattern);

const fileAt = (path: string): ModuleFile => {
  const bytes = readFileSync(path);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  let source: ModuleSource | undefined;
  return { path, text, source: () => (source ??= readSource(path, text)) };
};

/** Whether one of these imports defines enums, or hands on what such a module exports. */
const leadsToEnums = (
  { path }: ModuleFile,
  imports: readonly string[],
  seen = new Set<string>(),
): boolean =>
  imports.some((name) => {
    if (name === 'enumerant') return true;
    const url = createJiti(path, { fsCache: false, tsconfigPaths: true }).esmResolve(name, {
      try: true,
    });
    if (!url || !/^file:.*\.[cm]?[jt]sx?$/.test(url) || seen.has(url)) return false;
    seen.add(url);
    const file = fileAt(fileURLToPath(url));
    return (
      inCode(file, definesEnums) || leadsToEnums(file, originsIn(file.source()).ofResults, seen)
    );
  });

/** A name, of the file or of a function that it calls, is only a reason to follow its imports. */
const importsEnums = (file: ModuleFile): boolean => {
  const isNamedSo = /enum/i.test(basename(file.path));
  const called = namesInCode(file, CALLED_LIKE_A_FACTORY);
  if (!isNamedSo && called.length === 0) return false;
  const { ofValues, ofVariable } = originsIn(file.source());
  return leadsToEnums(file, [...(isNamedSo ? ofValues : []), ...called.flatMap(ofVariable)]);
};

export const worthRunning = (
  folder: string,
  modules: readonly string[],
  isCertain: (module: string) => boolean,
): string[] => {
  if (modules.every(isCertain)) return [...modules];
  const files = modules.map((module) => {
    const file = fileAt(resolve(folder, module));
    const isRelevant =
      isCertain(module) ||
      inCode(file, definesEnums) ||
      inCode(file, storesEnums) ||
      importsEnums(file);
    return { module, file, isRelevant, exported: isRelevant ? namesIn(file.text, EXPORTED) : [] };
  });
  // A project may have its own function that makes enums or tables.
  const isFactory = (name: string): boolean =>
    files.some(
      ({ file, exported }) => exported.includes(name) && namesInCode(file, EXPORTED).includes(name),
    );
  const usesFactory = (text: string): boolean =>
    namesIn(text, CALLED_FOR_AN_EXPORT).some(isFactory);
  return files
    .filter(({ file, isRelevant }) => isRelevant || inCode(file, usesFactory))
    .map(({ module }) => module);
};
