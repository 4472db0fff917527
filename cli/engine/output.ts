import { Refusal } from '../../domain/engine/problem.ts';

export interface CommonOptions {
  readonly data: string;
  readonly json?: boolean;
}

/** Standard output carries only results, so everything else goes to standard error. */
export const progress = (message: string): void => console.error(message);

export function print({ json }: Pick<CommonOptions, 'json'>, value: unknown, forPeople: string): void {
  console.log(json ? JSON.stringify(value, null, 2) : forPeople);
}

function reasonsOf(error: unknown): string[] {
  if (error instanceof Refusal) return error.problems.map(({ message, remedy }) => `${message} ${remedy}`);
  // Drizzle's own message is the whole query, and the reason is in its cause.
  const reason = error instanceof Error && 'query' in error && error.cause instanceof Error ? error.cause : error;
  return [(reason instanceof Error && reason.message) || String(reason)];
}

export function printFailure({ json }: Pick<CommonOptions, 'json'>, error: unknown): void {
  const reasons = reasonsOf(error);
  for (const reason of reasons) console.error(reason);
  if (process.env.COUNTERSIGN_DEBUG) console.error(error);
  const problems =
    error instanceof Refusal
      ? error.problems
      : reasons.map((message) => ({ code: 'failed', severity: 'error', message }));
  if (json) print({ json }, { ok: false, problems }, '');
}
