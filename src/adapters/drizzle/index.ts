export { enumCheck } from './check.js';
export { pgEnumColumn, sqliteEnumColumn } from './columns.js';
export { enumIn, enumNotIn, enumScopes, flagsInclude, flagsIncludeAny } from './filters.js';
