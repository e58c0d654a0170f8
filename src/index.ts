export * from './core/index.js';
export * from './flags/index.js';
export * from './toolkit/index.js';
