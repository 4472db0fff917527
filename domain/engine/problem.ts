export type Severity = 'error' | 'warning';

/** One thing that is wrong, in words that its reader can act on. */
export interface Problem {
  /** Stable: programs match on it. */
  readonly code: string;
  /** A path into the input, such as `lines.0.account`, or null when the whole input is meant. */
  readonly field: string | null;
  readonly message: string;
  readonly remedy: string;
  readonly severity: Severity;
}

export function problem(code: string, field: string | null, message: string, remedy: string): Problem {
  return { code, field, message, remedy, severity: 'error' };
}

export function warning(code: string, field: string | null, message: string, remedy: string): Problem {
  return { code, field, message, remedy, severity: 'warning' };
}

export const isError = (found: { readonly severity: Severity }): boolean => found.severity === 'error';

export type RefusalKind = 'invalid' | 'forbidden' | 'conflict' | 'not-found' | 'throttled' | 'unconfirmed';

/** An expected "no". Throwing it rolls the transaction back; each edge turns it into its own kind of answer. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly kind: RefusalKind;
  readonly problems: readonly Problem[];

  constructor(kind: RefusalKind, problems: readonly Problem[]) {
    super(
      problems
        .filter(isError)
        .map((found) => found.message)
        .join(' '),
    );
    this.kind = kind;
    this.problems = problems;
  }
}

export const invalid = (code: string, field: string | null, message: string, remedy: string): Refusal =>
  new Refusal('invalid', [problem(code, field, message, remedy)]);

export const conflict = (code: string, message: string, remedy: string): Refusal =>
  new Refusal('conflict', [problem(code, null, message, remedy)]);

export const forbidden = (code: string, message: string, remedy: string): Refusal =>
  new Refusal('forbidden', [problem(code, null, message, remedy)]);

export const notFound = (what: string): Refusal =>
  new Refusal('not-found', [problem('not_found', null, `There is no ${what}.`, 'Check the name or the address.')]);

export const throttled = (code: string, message: string, remedy: string): Refusal =>
  new Refusal('throttled', [problem(code, null, message, remedy)]);

const outage = (cause: unknown, code: string, message: string, remedy: string): Refusal =>
  Object.assign(new Refusal('unconfirmed', [problem(code, null, message, remedy)]), { cause });

/** For a write whose answer was lost. */
export const unconfirmed = (cause: unknown): Refusal =>
  outage(
    cause,
    'not_confirmed',
    'This is not confirmed yet: it may or may not have gone through.',
    'It is safe to try again, and it will not be done twice.',
  );

/** For a read. */
export const unavailable = (cause: unknown): Refusal =>
  outage(cause, 'unavailable', 'The database is not answering.', 'Try again in a moment.');

/** Refuses with every problem at once if any is an error; otherwise returns the warnings. */
export function refuseErrors(problems: readonly Problem[]): readonly Problem[] {
  if (problems.some(isError)) throw new Refusal('invalid', problems);
  return problems;
}
