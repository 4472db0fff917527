import { DefaultFailureConverter } from '@temporalio/common';

/** Moves a failure's message and stack trace into a payload, where the codec seals them. */
export const failureConverter = new DefaultFailureConverter({ encodeCommonAttributes: true });
