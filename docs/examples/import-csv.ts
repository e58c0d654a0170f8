// Reads the status column of a CSV file, and reports each bad row with its line.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { defineEnum, EnumError } from 'enumerant';

const Status = defineEnum({ NEW: 0, IN_PROGRESS: 1, SHIPPED: 2, CANCELLED: 3 }, { name: 'Status' });

type Row = { record: string[]; info: { lines: number } };

/** UTF-16 shows in its mark or its zero bytes. A legacy code page reads as UTF-8 does for ASCII. */
function decode(bytes: Buffer): string {
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const isBig = bytes[0] === 0xfe || bytes[0] === 0;
  return new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8').decode(bytes);
}

const isStatusHeading = (cell: string) => cell.trim().toLowerCase() === 'status';

/** The delimiter is the one under which a row has a status heading. Rows above that one are titles. */
function readColumn(text: string): { line: number; cell: string }[] {
  const unified = text.replace(/\r\n?/g, '\n');
  const delimiter =
    /([,;\t|])[ "]*status[ "]*(?:\1|$)|^[ "]*status[ "]*([,;\t|])/im
      .exec(unified)
      ?.slice(1)
      .find(Boolean) ?? ',';
  const rows = parse(unified, {
    delimiter,
    info: true,
    trim: true,
    relax_column_count: true,
    skip_records_with_empty_values: true,
  }) as unknown as Row[];
  const heading = rows.findIndex(({ record }) => record.some(isStatusHeading));
  if (heading < 0) throw new Error('No column is headed "status".');
  const column = rows[heading].record.findIndex(isStatusHeading);
  return rows
    .slice(heading + 1)
    .map(({ record, info }) => ({ line: info.lines, cell: record[column] ?? '' }));
}

try {
  const file = process.argv[2] ?? new URL('orders.csv', import.meta.url);
  for (const { line, cell } of readColumn(decode(readFileSync(file)))) {
    try {
      const status = Status.coerce(cell);
      console.log(`${status} ${Status.keyOf(status)}`);
    } catch (error) {
      if (!(error instanceof EnumError)) throw error;
      console.error(
        `Line ${line}: ${error.problem} ${error.suggestion ? error.resolution : error.summary}`,
      );
      process.exitCode = 1;
    }
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
