import type { Dialect } from './dialect.js';
import { tooling as mysql } from './mysql/tooling.js';
import { tooling as postgres } from './postgres/tooling.js';
import { tooling as sqlite } from './sqlite/tooling.js';
import type { Tooling } from './tooling.js';

export const TOOLINGS: Readonly<Record<Dialect, Tooling>> = { postgres, sqlite, mysql };
