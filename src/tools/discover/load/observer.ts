import { reasonOf } from '../../shared/misuse.js';
import { OBSERVER } from './instrument.js';

/** What a module held when it had run. */
export type ModuleContents = {
  readonly exports: unknown;
  /** Its top-level variables, and under empty names the results of its top-level calls. */
  readonly locals: readonly (readonly [name: string, value: unknown])[];
};

export type Observations = {
  /** By absolute path, each module after those that it imports. */
  readonly modules: Map<string, ModuleContents>;
  /** The decorators that threw, so that their columns may be missing. */
  readonly failedDecorators: {
    readonly target: object;
    readonly title: string;
    readonly reason: string;
  }[];
};

type DecoratedClass = { readonly name: string; readonly prototype: object };
type LoadedModule = { readonly filename: string; readonly exports: unknown };
type Getter = () => unknown;
type ReflectMetadata = { defineMetadata?: (...input: unknown[]) => void };

/** `declare const` names a variable that does not exist. */
const valueOf = (get: Getter): unknown => {
  try {
    return get();
  } catch {
    return undefined;
  }
};

/** Starts to collect what instrumented modules report. It stays installed, since their code may run later. */
export const observe = (): Observations => {
  const observations: Observations = { modules: new Map(), failedDecorators: [] };
  const results = new Map<string, (readonly [string, unknown])[]>();
  const observer = {
    result: ({ filename: file }: LoadedModule, value: unknown): void => {
      results.set(file, [...(results.get(file) ?? []), ['', value]]);
    },
    module: (
      { filename: file, exports }: LoadedModule,
      variables: readonly [string, Getter][],
    ): void => {
      if (/[\\/]node_modules[\\/]/.test(file)) return;
      const locals = variables.map(([name, get]) => [name, valueOf(get)] as const);
      observations.modules.set(file, {
        exports,
        locals: [...locals, ...(results.get(file) ?? [])],
      });
    },
    /** Calls a decorator as `experimentalDecorators` does, for the metadata that it records. */
    decorate: (get: Getter, target: DecoratedClass, key?: string, type?: string): void => {
      try {
        const decorator = get() as (...input: unknown[]) => unknown;
        if (key === undefined) return void decorator(target);
        const designType: unknown = Reflect.get(globalThis, type as string);
        (Reflect as ReflectMetadata).defineMetadata?.(
          'design:type',
          designType,
          target.prototype,
          key,
        );
        decorator(target.prototype, key);
      } catch (error) {
        const title = key === undefined ? target.name : `${target.name}.${key}`;
        observations.failedDecorators.push({ target, title, reason: reasonOf(error) });
      }
    },
  };
  Object.defineProperty(globalThis, OBSERVER, { value: observer, configurable: true });
  return observations;
};
