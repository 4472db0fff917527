/** What one check looked at, and the first of the faults that it found, each in words that name the record. */
export interface Finding {
  readonly examined: number;
  readonly faults: readonly string[];
  /** What a reader must know of it, whether it passed or not. */
  readonly notes?: readonly string[];
}

export const MOST_FAULTS = 20;

/** What a check is called, what it means to pass it, and what it counts. */
export interface Claim {
  readonly name: string;
  readonly passed: string;
  readonly unit: string;
  /** Release 1 let sound books fail this, so it stops a close only once the institution is live. */
  readonly warnsUntilLive?: boolean;
}

export interface Check {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
}

export interface Verification {
  readonly ok: boolean;
  readonly checks: readonly Check[];
}

export function checkOf({ name, passed, unit }: Claim, { examined, faults, notes = [] }: Finding): Check {
  const ok = faults.length === 0;
  const found = ok ? [passed, `${unit} checked: ${examined.toLocaleString('en-US')}.`] : faults.slice(0, MOST_FAULTS);
  return { name, ok, detail: [...found, ...notes].join(' ') };
}

export const verificationOf = (checks: readonly Check[]): Verification => ({
  ok: checks.every((check) => check.ok),
  checks,
});
