export type { EnumScopes } from '../scopes.js';
export { enumCheck } from './check.js';
export { enumIn, enumNotIn, enumScopes, flagsInclude, flagsIncludeAny } from './filters.js';
export { mysqlEnumColumn } from './mysql.js';
export { enumOrder } from './order.js';
export { pgEnumColumn } from './postgres.js';
export { sqliteEnumColumn } from './sqlite.js';
