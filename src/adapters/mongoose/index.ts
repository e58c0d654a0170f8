export { enumPlugin } from './plugin.js';
export type { EnumModel, EnumPlugin } from './types.js';
