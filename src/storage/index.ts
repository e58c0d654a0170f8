export { enumCodec } from './codec.js';
export type { EnumCodec } from './types.js';
