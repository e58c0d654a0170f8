/** What went wrong. A code keeps its meaning in every release; later ones may add codes. */
export type EnumErrorCode =
  | 'INVALID_DEFINITION'
  | 'DUPLICATE_KEY'
  | 'DUPLICATE_VALUE'
  | 'UNKNOWN_VALUE'
  | 'UNKNOWN_KEY'
  | 'AMBIGUOUS_INPUT'
  | 'UNHANDLED_MEMBER'
  | 'INVALID_ARGUMENT'
  | 'UNREPRESENTABLE'
  | 'UNKNOWN_STORED_VALUE'
  | 'FALLBACK_WRITE'
  | 'MISSING_VALUE'
  | 'INVALID_SNAPSHOT';

export type ErrorDetails = {
  readonly code: EnumErrorCode;
  readonly problem: string;
  readonly summary: string;
  readonly resolution: string;
  readonly enumName?: string | undefined;
  readonly input?: unknown;
  readonly suggestion?: string | undefined;
};

/**
 * Every error that enumerant throws. `instanceof` holds across the ESM and CommonJS builds.
 *
 * @example
 * ```ts
 * import { defineEnum, EnumError } from 'enumerant';
 *
 * try {
 *   defineEnum(['red', 'green']).coerce('grene');
 * } catch (error) {
 *   if (!(error instanceof EnumError)) throw error;
 *   error.suggestion; // => 'green'
 * }
 * ```
 */
export class EnumError extends Error {
  /** Stable, so that an application can translate it. */
  declare readonly code: EnumErrorCode;
  /** What happened. */
  declare readonly problem: string;
  /** What was expected. */
  declare readonly summary: string;
  /** What to do. */
  declare readonly resolution: string;
  /** The `name` option of the enum. */
  declare readonly enumName: string | undefined;
  /** The refused input, whole. */
  declare readonly input: unknown;
  /** The key of the nearest member, if one is near. */
  declare readonly suggestion: string | undefined;

  override name = 'EnumError';

  constructor(details: ErrorDetails) {
    super(
      `Problem: ${details.problem}\nSummary: ${details.summary}\nResolution: ${details.resolution}`,
    );
    Object.assign(this, details);
  }

  /** Goes by name, since each build has its own copy of the class. */
  // A getter, since Babel's loose mode assigns a method, and the inherited one is read-only.
  static override get [Symbol.hasInstance](): (input: unknown) => boolean {
    return (input) =>
      super[Symbol.hasInstance](input) ||
      (this === EnumError && (input as Error | undefined)?.name === 'EnumError');
  }
}

/** An error's details, with what was expected in place of the summary. */
export type Fault = Omit<ErrorDetails, 'summary'> & { readonly expected: string };

/** Throws an error whose summary is "Expected …". */
export const fail: (fault: Fault) => never = ({ expected, ...details }) => {
  throw new EnumError({ ...details, summary: `Expected ${expected}.` });
};

/** What `oneLine` gives for the error that `fail` would throw, without the cost of building one. */
export const faultLine = ({ problem, expected, resolution }: Fault): string =>
  `${problem} Expected ${expected}. ${resolution}`;

/** The message for an API client or a form. */
export const oneLine = (error: EnumError): string =>
  `${error.problem} ${error.summary} ${error.resolution}`;
