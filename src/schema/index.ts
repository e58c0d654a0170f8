export { enumSchema, toJsonSchema } from './enum-schema.js';
export type { EnumSchema } from './types.js';
