export type { EnumScopes } from '../scopes.js';
export { enumColumn, type EnumColumn } from './column.js';
export { enumIn, enumNotIn, enumScopes, flagsInclude, flagsIncludeAny } from './operators.js';
export { enumOrder } from './order.js';
export { enumSubscriber } from './subscriber.js';
