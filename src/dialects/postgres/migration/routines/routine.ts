import { dollarQuoted } from '../../../sql/text.js';

/** A temporary PL/pgSQL function. A plan is made without a connection, so these read the catalog. */
export type Routine = {
  /** Other routines call it as `pg_temp.enumerant_<name>`. */
  readonly name: string;
  readonly parameters: string;
  readonly returns: string;
  readonly body: string;
};

export const nameOf = ({ name }: Routine): string => `pg_temp.enumerant_${name}`;

/** The bodies hold backslashes, and their catalog queries take far longer to compile than to run. */
export const createRoutine = (routine: Routine): string =>
  `CREATE FUNCTION ${nameOf(routine)}(${routine.parameters})
RETURNS ${routine.returns} LANGUAGE plpgsql SET standard_conforming_strings = on SET jit = off AS ${dollarQuoted(routine.body)}`;
