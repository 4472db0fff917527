import { pino } from 'pino';
import { withoutQuery } from '../../db/engine/connection.ts';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const MOST_CAUSES = 3;

/** Only these parts of an error, since drivers hang the query's values and the connection's password on theirs. */
function describe(thrown: unknown, causes = MOST_CAUSES): object {
  const error = withoutQuery(thrown);
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, cause, code } = error as NodeJS.ErrnoException;
  return { name, code, message, stack, cause: cause && causes > 0 ? describe(cause, causes - 1) : undefined };
}

/** The process's log: one JSON object a line, on standard error. It names things by id, and never quotes input. */
export const log = pino(
  {
    level: 'warn',
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: (error) => describe(error) },
  },
  process.stderr,
);
