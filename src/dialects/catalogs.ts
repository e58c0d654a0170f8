import type { Catalog } from './catalog.js';
import type { Dialect } from './dialect.js';
import { catalog as mysql } from './mysql/catalog/index.js';
import { catalog as postgres } from './postgres/catalog.js';
import { catalog as sqlite } from './sqlite/catalog.js';

export const CATALOGS: Readonly<Record<Dialect, Catalog>> = { postgres, sqlite, mysql };
