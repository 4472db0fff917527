import { heartbeat } from '@temporalio/activity';

/** Lets Temporal notice within seconds that the process doing a long job has died. */
export async function withHeartbeat<Result>(work: Promise<Result>): Promise<Result> {
  const timer = setInterval(heartbeat, 3000);
  return work.finally(() => clearInterval(timer));
}
