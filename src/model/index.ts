export { enumAttribute, enumPreset, type EnumPreset } from './attribute.js';
export type { EnumFields } from './generated-types.js';
export {
  enumsOf,
  markEnumsSaved,
  validateEnums,
  type EnumAttributeInfo,
  type EnumIssue,
} from './inspect.js';
export type { EnumAttribute } from './types.js';
export { withEnums } from './with-enums.js';
