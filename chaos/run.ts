import { setTimeout as sleep } from 'node:timers/promises';
import { activeUser, issueToken } from '../activities/engine/access/tokens.ts';
import { APPROVERS, setUpInstitution } from '../bench/institution.ts';
import { Random } from '../cli/demo/random.ts';
import { connectDispatcher, type Runtime } from '../cli/engine/runtime.ts';
import { sha256 } from '../domain/engine/history/digest.ts';
import { Caller } from './caller.ts';
import { compareWithNotebook, failedVerifications, findStranded, readFunds } from './checks.ts';
import { type Cluster, VICTIMS, withCluster } from './cluster.ts';
import { Keyboard, type Notebook, type Outcome } from './load.ts';

const KEYBOARDS = 8;
/** Between one recovery and the next kill, so that every kill finds work under way. */
const LEAST_WRITES_BETWEEN_KILLS = 12;

export interface Trial {
  readonly dataDir: string;
  readonly kills: number;
  readonly seed: number;
  onProgress(message: string): void;
}

/** Through a hash, since seeds that are near each other would make the same choices a step apart. */
const randomFor = ({ seed }: Trial, who: string) =>
  new Random(Number.parseInt(sha256(`${seed} ${who}`).slice(0, 8), 16));

const countOf = ({ documents }: Notebook, wanted: Outcome): number =>
  documents.flatMap(({ writes }) => [...writes.values()]).filter((outcome) => outcome === wanted).length;

async function wreakHavoc(
  { processes }: Cluster,
  notebook: Notebook,
  trial: Trial,
  signal: AbortSignal,
): Promise<void> {
  const random = randomFor(trial, 'kills');
  for (let kill = 0; kill < trial.kills; kill++) {
    const enough = countOf(notebook, 'acknowledged') + LEAST_WRITES_BETWEEN_KILLS;
    while (countOf(notebook, 'acknowledged') < enough) await sleep(50, null, { signal });
    await sleep(random.integer(0, 500));
    const victim = VICTIMS[kill % VICTIMS.length] ?? 'web';
    trial.onProgress(`Kill ${kill + 1} of ${trial.kills}: ${victim}`);
    await processes[victim].kill();
    await sleep(random.integer(0, 1000));
    await processes[victim].revive();
    const dead = VICTIMS.find((name) => !processes[name].isRunning());
    if (dead) throw new Error(`The ${dead} process died, and nobody killed it.`);
  }
}

async function callerOf({ context }: Runtime, url: string): Promise<Caller> {
  const tokens = new Map<string, string>();
  for (const user of ['admin', 'clerk', ...Object.keys(APPROVERS)])
    tokens.set(user, await issueToken(context, null, await activeUser(context, user), { name: 'Chaos' }));
  return new Caller(url, tokens);
}

async function tryOn(cluster: Cluster, runtime: Runtime, trial: Trial) {
  await setUpInstitution(runtime.context);
  const caller = await callerOf(runtime, cluster.url);
  const before = await readFunds(caller);
  const notebook: Notebook = { documents: [], imports: [] };
  const over = new AbortController();
  const working = Array.from({ length: KEYBOARDS }, (_, index) =>
    new Keyboard(`K${index}`, randomFor(trial, `K${index}`), caller, notebook).workUntil(over.signal),
  );
  const everything = [...working, wreakHavoc(cluster, notebook, trial, over.signal)];
  await Promise.all(everything.map((part) => part.finally(() => over.abort())));

  trial.onProgress('Checking…');
  const stranded = await findStranded(runtime.context, await connectDispatcher(runtime, 'off'));
  const { lost, doubled, stuck, misposted } = await compareWithNotebook(caller, notebook, before);
  const checks = Object.entries({
    'nothing-lost': lost,
    'nothing-doubled': doubled,
    'nothing-stranded': [...stranded, ...stuck],
    'funds-match': misposted,
    'no-server-errors': caller.errors,
    verify: await failedVerifications(runtime.context),
  }).map(([name, faults]) => ({ name, ok: faults.length === 0, faults }));
  const figures = {
    documents: notebook.documents.length,
    imports: notebook.imports.length,
    acknowledged: countOf(notebook, 'acknowledged'),
    refused: countOf(notebook, 'refused'),
    walkedAwayFrom: countOf(notebook, 'unknown'),
    unconfirmedTries: caller.unconfirmed,
    slowestAnswerMs: Math.round(caller.slowestMs),
  };
  return { ok: checks.every(({ ok }) => ok), seed: trial.seed, kills: trial.kills, figures, checks };
}

/** Kills each process of a deployment in turn under a mixed load, and then looks for harm. */
export const runChaos = (trial: Trial) =>
  withCluster(trial.dataDir, (cluster, runtime) => tryOn(cluster, runtime, trial));
