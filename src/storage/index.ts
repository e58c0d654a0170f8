export { enumCodec } from './codec.js';
export type { EnumCodec, StoredOf } from './types.js';
