import { CancellationScope, isCancellation, sleep } from '@temporalio/workflow';

/**
 * A durable timer that can be asked to ring by some time. If it is already set for sooner it is left alone, since
 * ringing early costs one activity, and setting it again would cost two history events at every desk.
 */
export class Alarm {
  hasRung = false;
  #set: { readonly for: number; readonly scope: CancellationScope } | undefined;

  ringBy(instant: string | null): void {
    const time = instant === null ? Number.POSITIVE_INFINITY : Date.parse(instant);
    if (time >= (this.#set?.for ?? Number.POSITIVE_INFINITY)) return;
    this.#set?.scope.cancel();
    const scope = new CancellationScope();
    this.#set = { for: time, scope };
    scope
      .run(() => sleep(Math.max(1, time - Date.now())))
      .then(
        () => {
          this.hasRung = true;
          this.#set = undefined;
        },
        (error: unknown) => {
          if (!isCancellation(error)) throw error;
        },
      );
  }
}
