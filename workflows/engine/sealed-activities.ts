import {
  ApplicationFailure,
  CancelledFailure,
  defaultPayloadConverter,
  ensureApplicationFailure,
} from '@temporalio/common';
import { failureConverter } from './definitions/failure-converter.ts';
import type { ActivitySet } from './observed.ts';

/** The SDK must see these as they are, to tell Temporal that the activity was cancelled. */
const isCancellation = (error: unknown): boolean =>
  error instanceof CancelledFailure || (error instanceof Error && error.name === 'AbortError');

/** A worker loads a failure converter only with `require`, which takes no TypeScript. It does pass on a made failure. */
function withSealedWords(error: unknown): ApplicationFailure {
  const thrown = ensureApplicationFailure(error);
  thrown.failure = failureConverter.errorToFailure(thrown, defaultPayloadConverter);
  return thrown;
}

async function attempt(run: ActivitySet[string], args: never[]): Promise<unknown> {
  try {
    // No retry can open them. Once its workflow has failed, the sweep starts the job again.
    if (args.some((arg) => arg === undefined))
      throw ApplicationFailure.nonRetryable('Its arguments could not be opened with this installation’s payload key.');
    return await run(...args);
  } catch (error) {
    throw isCancellation(error) ? error : withSealedWords(error);
  }
}

/** The same activities, for a worker whose payloads are sealed. */
export const sealedActivities = (activities: ActivitySet): ActivitySet =>
  Object.fromEntries(Object.entries(activities).map(([name, run]) => [name, (...args: never[]) => attempt(run, args)]));
