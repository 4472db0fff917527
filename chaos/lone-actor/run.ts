import { activeUser } from '../../activities/engine/access/tokens.ts';
import { goLive } from '../../activities/engine/changes/go-live.ts';
import { CLI_MANIFESTS } from '../../cli/capabilities/catalog.ts';
import { loadDemo } from '../../cli/demo/load-demo.ts';
import { failedVerifications } from '../checks.ts';
import { withCluster } from '../cluster.ts';
import type { Play } from './play.ts';
import { playAlone } from './play.ts';

/** On a deployment of its own, with the demo's books, gone live. */
export async function runLoneActor(trial: Omit<Play, 'context' | 'url'> & { readonly dataDir: string }) {
  return withCluster(trial.dataDir, async ({ url }, { context }) => {
    await loadDemo(context, CLI_MANIFESTS, (message) => trial.onProgress?.(message));
    await goLive(context, await activeUser(context, 'admin'));
    const { gains, serverErrors, accepted, sentForApproval, ...counts } = await playAlone({ ...trial, context, url });
    const faults = {
      'nothing-gained': gains,
      'no-errors-alone': serverErrors,
      'verify-alone': await failedVerifications(context),
    };
    return {
      figures: { ...counts, acceptedAtOnce: accepted.length, sentForApproval: sentForApproval.length },
      checks: Object.entries(faults).map(([name, found]) => ({ name, ok: found.length === 0, faults: found })),
    };
  });
}
