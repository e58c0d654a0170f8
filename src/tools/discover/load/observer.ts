import { reasonOf } from '../../shared/misuse.js';
import { OBSERVER } from './instrument.js';

/** What a module held when it had run. */
export type Observed = {
  readonly exports: unknown;
  /** Its top-level variables, and under empty names the results of its top-level calls. */
  readonly locals: readonly (readonly [name: string, value: unknown])[];
};

export type Observations = {
  /** By absolute path, each module after those that it imports. */
  readonly modules: Map<string, Observed>;
  /** The decorators that threw, so that their columns may be missing. */
  readonly failures: { readonly model: object; readonly title: string; readonly reason: string }[];
};

type Model = { readonly name: string; readonly prototype: object };
type Module = { readonly filename: string; readonly exports: unknown };
type Getter = () => unknown;
type Metadata = { defineMetadata?: (...input: unknown[]) => void };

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
  const observations: Observations = { modules: new Map(), failures: [] };
  const results = new Map<string, (readonly [string, unknown])[]>();
  const observer = {
    result: ({ filename: file }: Module, value: unknown): void => {
      results.set(file, [...(results.get(file) ?? []), ['', value]]);
    },
    module: ({ filename: file, exports }: Module, variables: readonly [string, Getter][]): void => {
      if (/[\\/]node_modules[\\/]/.test(file)) return;
      const locals = variables.map(([name, get]) => [name, valueOf(get)] as const);
      observations.modules.set(file, {
        exports,
        locals: [...locals, ...(results.get(file) ?? [])],
      });
    },
    /** Calls a decorator as `experimentalDecorators` does, for the metadata that it records. */
    decorate: (get: Getter, model: Model, key?: string, type?: string): void => {
      try {
        const decorator = get() as (...input: unknown[]) => unknown;
        if (key === undefined) return void decorator(model);
        const designType: unknown = Reflect.get(globalThis, type as string);
        (Reflect as Metadata).defineMetadata?.('design:type', designType, model.prototype, key);
        decorator(model.prototype, key);
      } catch (error) {
        const title = key === undefined ? model.name : `${model.name}.${key}`;
        observations.failures.push({ model, title, reason: reasonOf(error) });
      }
    },
  };
  Object.defineProperty(globalThis, OBSERVER, { value: observer, configurable: true });
  return observations;
};
