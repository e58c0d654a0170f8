// The shapes of Standard Schema v1, declared here so that users install nothing for them.

export type StandardIssue = {
  readonly message: string;
  readonly path?: readonly PropertyKey[];
};

export type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] };

export type StandardProps<Input, Output> = {
  readonly version: 1;
  readonly vendor: 'enumerant';
  readonly validate: (input: unknown) => StandardResult<Output>;
  readonly types?: { readonly input: Input; readonly output: Output };
};
