export * from './migrations/index.js';
export * from './storage/index.js';
