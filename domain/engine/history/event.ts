export type Detail = Readonly<Record<string, unknown>>;

/** One line of the history: who did what to which thing. */
export interface HistoryEvent {
  readonly id: string;
  /** An ISO instant, to the millisecond. */
  readonly at: string;
  /** A user name, or null when Countersign itself acted. */
  readonly actor: string | null;
  /** `documents`, `imports`, or the name of a reference table. */
  readonly subjectType: string;
  readonly subject: string;
  readonly action: string;
  readonly comment: string | null;
  readonly detail: Detail;
}

export type Naming = (user: unknown) => string;
export type Words = (detail: Detail, nameOf: Naming) => string;

/** By action: what a history row says that its actor did. */
export type HistoryWords = Readonly<Record<string, Words | string>>;
