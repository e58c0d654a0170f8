// Resolves each argument to an HTTP status: a number, a name, or a name as people type it.
import { defineEnum, EnumError } from 'enumerant';
import { StatusCodes } from 'http-status-codes';

const HttpStatus = defineEnum(StatusCodes, { name: 'HttpStatus' });

const given = process.argv.slice(2);
for (const input of given.length > 0 ? given : ['404', 'not found', 'Not-Found', 'not fuond']) {
  try {
    const status = HttpStatus.coerce(input);
    console.log(`${JSON.stringify(input)} is ${status} ${HttpStatus.keyOf(status)}`);
  } catch (error) {
    if (!(error instanceof EnumError)) throw error;
    console.log(error.message);
  }
}
