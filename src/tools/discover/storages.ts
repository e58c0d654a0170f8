export type { CurrentEntry as Storage } from '../lock/current-entries.js';
