import { addTo } from '../maps.js';
import { isConverted, leave, listsDifferently, type Candidate, type Note } from '../model.js';
import { codeFilesIn } from '../project/code-files.js';
import type { Workspace } from '../project/workspace.js';
import { hasWord, isJavaScript, word } from '../syntax.js';
import type { Enums } from './enums.js';
import { enumsWithin } from './references.js';

const IMPORT = /\b(?:import|export)\s([^'";]*?)\bfrom\s*['"]([^'"\n]+)['"]/g;
const REQUIRE =
  /\b(?:const|let|var)\s+(\{[^}]*\}|[\w$]+)\s*=\s*require\(\s*['"]([^'"\n]+)['"]\s*\)/g;
const LOAD = /\b(require|import)\(\s*['"]([^'"\n]+)['"]\s*\)/g;

/** The uses, as far as text shows them, that would act differently on the converted enum. */
const riskyUse = (candidate: Candidate, local: string): RegExp => {
  const name = word(local);
  const always = [
    // `key in E` and `E[key]`, which see the reverse entries and the helpers.
    `\\bin\\s+${name}(?!\\.)`,
    `${name}\\s*\\[(?![\\]'"])`,
    // Straight from `require(…)` or `import(…)`, it may get any other name.
    `['"]\\s*\\)+\\.${name}(?!\\.)`,
  ];
  const whole = [
    // An argument, as in `Object.keys(E)`, but not a name in the list of an import.
    `[(,]\\s*(?:[\\w$]+\\.)?${name}\\s*[,)](?![^{]*\\}\\s*(?:from|=\\s*(?:require|await)))`,
    // `:prop="E"`, `prop={E}`, `...E` and `const other = E`.
    `(?::[\\w-]+=["']|=\\{|\\.\\.\\.|\\b(?:const|let|var)\\s+[\\w$]+\\s*=)\\s*${name}(?!\\s*[.[])`,
  ];
  return new RegExp([...always, ...(listsDifferently(candidate) ? whole : [])].join('|'), 'u');
};

/** Whether the text around an `import(…)` or a `require(…)` takes the enum from it. */
const takesFromLoad = (before: string, after: string, { name }: Candidate): boolean => {
  const binding = /([\w$]+|\{[^{}]*\})\s*=\s*(?:await\s+)?$/.exec(before.slice(-500))?.[1] ?? '';
  return (
    hasWord(binding, name) ||
    (!!binding && after.includes(`${binding}.${name}`)) ||
    new RegExp(`^\\)*\\.(?:then\\([^;]*)?${word(name)}`, 'u').test(after)
  );
};

/**
 * Searches the text that the compiler does not follow: `.vue` and `.svelte` files, files outside
 * the tsconfig, and what `require` returns. An enum is left if such a use would need mending.
 */
export const checkUnseenUses = (enums: Enums, workspace: Workspace): Map<Candidate, Note[]> => {
  const { ts, folder, views, projects } = workspace;
  const notes = new Map<Candidate, Note[]>();
  const outputs = projects
    .flatMap(({ config: { options } }) => [options.outDir, options.declarationDir])
    .filter((output) => output !== undefined);
  const options = {
    ...projects[0]?.config.options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);

  /** The enums that an import may bring in: if its module is not found, as behind an alias, any. */
  const enumsFrom = (specifier: string, path: string): readonly Candidate[] => {
    const { resolvedModule } = ts.resolveModuleName(specifier, path, options, ts.sys, cache);
    if (resolvedModule?.resolvedFileName.includes('/node_modules/')) return [];
    const view = views.get(resolvedModule?.resolvedFileName ?? '');
    const module = view?.checker.getSymbolAtLocation(view.file);
    return view && module ? enumsWithin(enums, view, module) : enums.all;
  };

  for (const path of codeFilesIn(folder, outputs)) {
    const view = views.get(path);
    if (view && isJavaScript(view)) continue;
    const text = workspace.read(path)?.text ?? '';
    const locationAt = (index: number): Note['at'] => ({
      file: path,
      line: text.slice(0, index).split('\n').length,
    });
    const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
    if (!enums.all.some(({ name }) => words.has(name))) continue;

    // In a file that it compiles, the compiler follows all but `require`.
    const loads = [...text.matchAll(LOAD)].filter(([, kind]) => !view || kind === 'require');
    const imports = [...text.matchAll(REQUIRE), ...(view ? [] : text.matchAll(IMPORT))];
    for (const found of [...imports, ...loads]) {
      const [, names = '', specifier = ''] = found;
      for (const candidate of enumsFrom(specifier, path)) {
        if (!words.has(candidate.name) || !isConverted(candidate)) continue;
        const imported = new RegExp(
          `${word(candidate.name)}(?:\\s*(?:as|:)\\s+([\\w$]+))?`,
          'u',
        ).exec(names);
        const qualifiers = names.match(/[\w$]+/g) ?? [];
        const isQualified = qualifiers.some((each) => text.includes(`${each}.${candidate.name}`));
        const isLoaded =
          loads.includes(found) &&
          takesFromLoad(
            text.slice(0, found.index),
            text.slice(found.index + found[0].length),
            candidate,
          );
        if (!imported && !isQualified && !isLoaded) continue;
        const risk = riskyUse(candidate, imported?.[1] ?? candidate.name).exec(text);
        if (risk) {
          leave(
            candidate,
            'Code that the compiler does not see uses it as a whole object, which cannot be mended. Add that file to the tsconfig, or move the use to a file in it.',
            locationAt(risk.index),
          );
        }
        addTo(notes, candidate, { kind: 'unseen', at: locationAt(found.index) });
      }
    }
  }
  return notes;
};
