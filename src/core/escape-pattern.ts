/** Text as a regular expression that matches only itself, in JavaScript, JSON Schema and MySQL. */
export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
