import { fail } from './error.js';
import { show, titleOf } from './wording.js';

/** An object of generated names, refusing a name that two sources arrive at. */
export const distinctlyNamed = <Content>(
  enumName: string | undefined,
  entries: readonly (readonly [name: string, content: Content, source: string])[],
  resolution = 'Rename one of them.',
): Record<string, Content> => {
  const sources = new Map<string, string>();
  for (const [name, , source] of entries) {
    if (sources.has(name)) {
      fail({
        code: 'DUPLICATE_KEY',
        problem: `${show(sources.get(name))} and ${show(source)} of ${titleOf(enumName)} both become ${show(name)}.`,
        expected: 'a distinct name for each',
        resolution,
        enumName,
        input: name,
      });
    }
    sources.set(name, source);
  }
  return Object.fromEntries(entries);
};
