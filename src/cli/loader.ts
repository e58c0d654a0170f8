import { createJiti } from 'jiti/static';

type BabelFile = {
  path: { traverse(visitor: { Decorator(path: { remove(): void }): void }): void };
};

/**
 * Babel cannot compile `@Column() id!: number`, and knows one of TypeScript's two kinds of
 * decorator. No enum depends on one, so they are removed before any other plug-in looks.
 */
const withoutDecorators = {
  name: 'without-decorators',
  pre: (file: BabelFile): void => file.path.traverse({ Decorator: (path) => path.remove() }),
  visitor: {},
};

/** Runs a TypeScript or JavaScript file, with the `paths` of the nearest tsconfig. */
export const importFile = (file: string): Promise<Record<string, unknown>> =>
  createJiti(file, {
    fsCache: false,
    interopDefault: false,
    tsconfigPaths: true,
    jsx: true,
    transformOptions: { babel: { plugins: [withoutDecorators] } },
  }).import(file);
