import { condition } from '@temporalio/workflow';

/** Handlers interleave at every `await`. Work that is done in a turn does not. */
export class Turns {
  #last: Promise<void> = Promise.resolve();

  /** Waits for those who asked earlier, and returns the way to end this turn. */
  take(): Promise<() => void> {
    const earlier = this.#last;
    let end = () => {};
    this.#last = new Promise((resolve) => {
      end = resolve;
    });
    return earlier.then(() => end);
  }
}

/** A condition is tried at once, and for the second time only when nothing else can run. */
export function afterAllThatIsReady(): Promise<void> {
  let tries = 0;
  return condition(() => ++tries > 1);
}
