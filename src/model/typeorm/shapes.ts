// The little that a model uses of TypeORM. It imports nothing, so it works with whichever copy runs.

export type MappedColumn = {
  readonly propertyName: string;
  readonly databaseName: string;
  readonly isPrimary: boolean;
  readonly embeddedMetadata?: MappedEmbedded | undefined;
};

export type MappedEmbedded = {
  readonly type: unknown;
  readonly propertyName: string;
  readonly parentPropertyNames: readonly string[];
  /** Itself, and each that it is embedded in. */
  readonly embeddedMetadataTree: readonly MappedEmbedded[];
  readonly embeddeds: readonly MappedEmbedded[];
};

export type MappedEntity = {
  readonly target: unknown;
  readonly columns: readonly MappedColumn[];
  readonly embeddeds: readonly MappedEmbedded[];
};

export type Source = {
  readonly options: { readonly type: string };
  readonly manager: object;
  readonly entityMetadatas: readonly MappedEntity[];
  readonly subscribers: object[];
  createQueryBuilder(): { insert(): object; update(): object };
};

/** What the decorators of every copy of TypeORM have recorded. */
export type Decorations = {
  readonly embeddeds: readonly { readonly target: unknown; readonly type: () => unknown }[];
};
