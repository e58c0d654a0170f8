import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

/** A file's text without its byte-order mark, and what it takes to write the same bytes again. */
export type Decoded = { readonly text: string; readonly encoding: Encoding; readonly bom: string };

const BOM = '\uFEFF';

const utf16ByBom = ([first, second]: Uint8Array): Encoding | undefined => {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
};

/** JSON or code starts with an ASCII character, so a zero byte gives UTF-16 away even without a BOM. */
export const encodingOf = (bytes: Uint8Array): Encoding =>
  utf16ByBom(bytes) ?? (bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0 ? 'utf-16be' : 'utf-8');

/**
 * Decodes any bytes so that `encode` gives them back. As in tsc, UTF-16 needs its BOM. Latin-1 gives
 * each byte a character of its own, so a file in any legacy code page survives it.
 */
export const decode = (bytes: Buffer): Decoded => {
  const utf16 = bytes.length % 2 === 0 ? utf16ByBom(bytes) : undefined;
  const encoding = utf16 ?? (isUtf8(bytes) ? 'utf-8' : 'latin1');
  const whole =
    encoding === 'utf-16be'
      ? Buffer.from(bytes).swap16().toString('utf-16le')
      : bytes.toString(encoding);
  const bom = [BOM, Buffer.from(BOM).toString('latin1')].find((each) => whole.startsWith(each));
  return { text: whole.slice(bom?.length), encoding, bom: bom ?? '' };
};

export const encode = ({ text, encoding, bom }: Decoded): Buffer =>
  encoding === 'utf-16be'
    ? Buffer.from(bom + text, 'utf-16le').swap16()
    : Buffer.from(bom + text, encoding);
