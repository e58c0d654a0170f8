export { enumSchema, toJsonSchema } from './enum-schema.js';
export type { EnumSchema, SchemaInput, SchemaOutput } from './types.js';
