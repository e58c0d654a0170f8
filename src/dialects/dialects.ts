import type { SqlDialect, Dialect } from './dialect.js';
import { mysql } from './mysql/dialect.js';
import { postgres } from './postgres/dialect.js';
import { sqlite } from './sqlite/dialect.js';

export const DIALECTS: Readonly<Record<Dialect, SqlDialect>> = { postgres, sqlite, mysql };

export const DIALECT_NAMES = /* @__PURE__ */ Object.keys(DIALECTS) as readonly Dialect[];
