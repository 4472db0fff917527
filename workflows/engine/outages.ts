import { activityInfo, heartbeat, sleep } from '@temporalio/activity';
import { isDatabaseDown } from '../../db/engine/connection.ts';

/**
 * A job has few attempts, so that one which can never work is given up. An outage of the database must not spend them.
 * A local activity does not wait, since a person is waiting for it.
 */
export async function outlastingOutages<Result>(run: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await run();
    } catch (error) {
      if (activityInfo().isLocal || !isDatabaseDown(error)) throw error;
      heartbeat();
      await sleep('1 second');
    }
  }
}
