import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

/** A file's text without its byte-order mark, and what it takes to write the same bytes again. */
export type Decoded = { readonly text: string; readonly encoding: Encoding; readonly mark: string };

const MARK = '\uFEFF';

// Latin-1 gives each byte a character of its own, so a file in any legacy code page survives it.
const encodingOf = (bytes: Buffer): Encoding => {
  const start = bytes.length % 2 === 0 && bytes.toString('hex', 0, 2);
  if (start === 'fffe') return 'utf16le';
  if (start === 'feff') return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'latin1';
};

export const decode = (bytes: Buffer): Decoded => {
  const encoding = encodingOf(bytes);
  const whole =
    encoding === 'utf16be'
      ? Buffer.from(bytes).swap16().toString('utf16le')
      : bytes.toString(encoding);
  const mark = [MARK, Buffer.from(MARK).toString('latin1')].find((each) => whole.startsWith(each));
  return { text: whole.slice(mark?.length), encoding, mark: mark ?? '' };
};

export const encode = ({ text, encoding, mark }: Decoded): Buffer =>
  encoding === 'utf16be'
    ? Buffer.from(mark + text, 'utf16le').swap16()
    : Buffer.from(mark + text, encoding);
