import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { encodingOf } from '../../shared/encoding.js';

// A folder also holds servers and scripts, which must not be started. So a module that was only
// matched is run if its text shows that it could define an enum or say where one is stored.

const HINTS = [
  /\b(defineEnum|defineFlags|enumCodec|withEnums|enumAttribute|enumPreset)\b/,
  /\b(\w*[eE]numColumn|(make|create|define|build)\w*(Enum|Flags))\s*[(<]/,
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

const hasHints = (module: string, text: string): boolean =>
  /enum/i.test(basename(module)) ||
  HINTS.some((hint) => hint.test(text)) ||
  namesIn(text, FROM_ENUMERANT).some((name) => COMPOSERS.test(name));

export const worthRunning = (
  folder: string,
  modules: readonly string[],
  isCertain: (module: string) => boolean,
): string[] => {
  if (modules.every(isCertain)) return [...modules];
  const files = modules.map((module) => {
    const bytes = readFileSync(resolve(folder, module));
    const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
    return { module, text, isRelevant: isCertain(module) || hasHints(module, text) };
  });
  // A project may have its own function that makes enums or tables.
  const factories = new Set(
    files.flatMap(({ text, isRelevant }) => (isRelevant ? namesIn(text, EXPORTED) : [])),
  );
  const usesFactory = (text: string): boolean =>
    namesIn(text, CALLED_FOR_AN_EXPORT).some((name) => factories.has(name));
  return files
    .filter(({ text, isRelevant }) => isRelevant || usesFactory(text))
    .map(({ module }) => module);
};
