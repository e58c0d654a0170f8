// Makes projects of the TypeScript source that four libraries publish.
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWithLibrary } from '../install.js';

const modules = fileURLToPath(new URL('node_modules', import.meta.url));
const DOM = ['es2022', 'dom', 'dom.iterable', 'dom.asynciterable'];

export const libraries = {
  signalr: { name: '@microsoft/signalr', options: { lib: DOM } },
  'grpc-js': { name: '@grpc/grpc-js', options: { lib: ['es2022'] } },
  'livekit-client': {
    name: 'livekit-client',
    options: {
      lib: DOM,
      types: ['node', 'dom-mediacapture-record'],
      useUnknownInCatchVariables: false,
    },
  },
  xterm: {
    name: '@xterm/xterm',
    options: {
      lib: DOM,
      experimentalDecorators: true,
      useUnknownInCatchVariables: false,
      paths: Object.fromEntries(
        ['common', 'browser', 'vs'].map((folder) => [`${folder}/*`, [`./src/${folder}/*`]]),
      ),
    },
  },
};

const isSource = (path) => !/\.test\.ts$|[\\/]src[\\/]test$/.test(path);

/** A fresh project of a library, or of several copies of it, and the path of its folder. */
export function prepare(library, { label = library, copies = 1 } = {}) {
  const { name, options } = libraries[library];
  const folder = folderWithLibrary(`convert-${label}`);
  for (const entry of readdirSync(modules).filter((each) => !each.startsWith('.')))
    symlinkSync(join(modules, entry), join(folder, 'node_modules', entry), 'junction');
  for (let copy = 0; copy < copies; copy++) {
    for (const part of ['src', 'typings', 'proto', 'package.json']) {
      const source = join(modules, name, part);
      const target = join(folder, copy === 0 ? '' : `copy${copy}`, part);
      if (existsSync(source)) cpSync(source, target, { recursive: true, filter: isSource });
    }
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    moduleResolution: 'bundler',
    useDefineForClassFields: false,
    types: ['node'],
    ...options,
  };
  const include = ['src', 'typings', 'copy*/src'];
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include }));
  return folder;
}
