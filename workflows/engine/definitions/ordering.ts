import { condition } from '@temporalio/workflow';

/** Handlers interleave at every `await`. Work that holds this lock does not. */
export class Lock {
  #last: Promise<void> = Promise.resolve();

  /** Waits for those who asked earlier, and returns the way to unlock. */
  take(): Promise<() => void> {
    const earlier = this.#last;
    let unlock = () => {};
    this.#last = new Promise((resolve) => {
      unlock = resolve;
    });
    return earlier.then(() => unlock);
  }
}

/** A condition is tried at once, and for the second time only when nothing else can run. */
export function afterAllThatIsReady(): Promise<void> {
  let tries = 0;
  return condition(() => ++tries > 1);
}
