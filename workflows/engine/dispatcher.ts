import { randomUUID } from 'node:crypto';
import {
  Client,
  Connection,
  isGrpcServiceError,
  ScheduleAlreadyRunning,
  WithStartWorkflowOperation,
  type Workflow,
  type WorkflowHandle,
} from '@temporalio/client';
import type { DataConverter } from '@temporalio/common';
import type { MailStatus } from '../../activities/engine/notices/tidy-notices.ts';
import type { ImportRunId } from '../../domain/engine/imports/import.ts';
import { Refusal, unconfirmed } from '../../domain/engine/problem.ts';
import type { Command } from '../../domain/engine/routing/command.ts';
import { coalesced } from './coalesced.ts';
import { sealingConverter } from './codec.ts';
import { actUpdate, wakeSignal } from './definitions/messages.ts';
import { Orders } from './orders.ts';
import type { Recurring } from './schedules.ts';
import type { TemporalServer } from './temporal-server.ts';

/** Leaves a busy server time to show the page within ten seconds. */
const ANSWER_WITHIN_MS = 8000;
const BETWEEN_MAIL_WAKES_MS = 1000;

// gRPC's codes for a wrong argument, an unknown namespace, a lack of rights and a wrong key.
const REFUSALS = [3, 5, 7, 16];

export const isTemporalDown = (error: unknown): boolean =>
  !(isGrpcServiceError(error) && REFUSALS.includes(error.code));

export interface Installation {
  readonly id: string;
  readonly payloadKey: string;
}

/** How the rest of Countersign reaches its workflows. */
export class Dispatcher {
  readonly client: Client;
  readonly taskQueue: string;
  /** Mail has a queue of its own, so that a slow mail server takes nothing that a document needs. */
  readonly mailQueue: string;
  readonly mail: MailStatus;
  /** Its workers need the same. */
  readonly dataConverter: DataConverter;
  readonly orders: Orders;

  /** It connects when it is first used, and again whenever it must. */
  constructor(
    { namespace, ...server }: TemporalServer,
    { id, payloadKey }: Installation,
    mail: MailStatus = 'unknown',
  ) {
    // Left alone, gRPC waits up to two minutes before it tries a server that has been down.
    const connection = Connection.lazy({ ...server, channelArgs: { 'grpc.max_reconnect_backoff_ms': 1000 } });
    this.dataConverter = sealingConverter(payloadKey);
    this.orders = new Orders(payloadKey);
    this.client = new Client({ connection, namespace, dataConverter: this.dataConverter });
    this.taskQueue = `countersign-${id}`;
    this.mailQueue = `${this.taskQueue}-mail`;
    this.mail = mail;
  }

  /** Rejects unless Temporal answers in time, lets us in and has the namespace. */
  async ping(withinMs: number): Promise<void> {
    const { namespace } = this.client.options;
    await this.#within(withinMs, () => this.client.workflowService.describeNamespace({ namespace }));
  }

  close(): Promise<void> {
    return this.client.connection.close();
  }

  #routing(documentId: string) {
    return {
      workflowId: documentId,
      taskQueue: this.taskQueue,
      workflowIdConflictPolicy: 'USE_EXISTING',
      // How long a document is held up by a worker that died with it in hand.
      workflowTaskTimeout: '5 seconds',
    } as const;
  }

  /** The client's own retries can outlast its deadline, so the wait is bounded here as well. */
  async #within<Result>(ms: number, call: () => Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('No answer came in time.')), ms);
    });
    return Promise.race([this.client.withDeadline(Date.now() + ms, call), late]).finally(() => clearTimeout(timer));
  }

  #promptly<Result>(call: () => Promise<Result>): Promise<Result> {
    return this.#within(ANSWER_WITHIN_MS, call).catch((error) => Promise.reject(unconfirmed(error)));
  }

  /**
   * Has a document's workflow carry out an action, starting the workflow if need be. Repeats are recognised in
   * Postgres and not by update id, since Temporal would answer a retry with the failure that prompted it.
   */
  async act(command: Command): Promise<void> {
    const refusal = await this.#promptly(() =>
      this.client.workflow.executeUpdateWithStart(actUpdate, {
        args: [this.orders.issue(command)],
        startWorkflowOperation: new WithStartWorkflowOperation<Workflow>(
          'routeDocument',
          this.#routing(command.documentId),
        ),
      }),
    );
    if (refusal) throw new Refusal(refusal.kind, refusal.problems);
  }

  async wake(documentId: string): Promise<void> {
    const options = { ...this.#routing(documentId), signal: wakeSignal };
    await this.#promptly(() => this.client.workflow.signalWithStart<Workflow>('routeDocument', options));
  }

  readonly #signalMail = coalesced(async () => {
    const signalling = this.#promptly(() =>
      this.client.workflow.signalWithStart<Workflow>('deliverMail', {
        workflowId: this.mailQueue,
        taskQueue: this.mailQueue,
        signal: wakeSignal,
      }),
    );
    // Upkeep wakes it again within a minute.
    await signalling.catch(() => {});
  }, BETWEEN_MAIL_WAKES_MS);

  /** Says that there may be notices to mail. It neither waits nor fails. */
  readonly wakeMail = (): void => {
    if (this.mail === 'on') this.#signalMail();
  };

  async runningDocuments(): Promise<Set<string>> {
    const query = `WorkflowType = 'routeDocument' and ExecutionStatus = 'Running' and TaskQueue = '${this.taskQueue}'`;
    const ids = new Set<string>();
    for await (const { workflowId } of this.client.workflow.list({ query, pageSize: 1000 })) ids.add(workflowId);
    return ids;
  }

  /** Starts the workflow of a long job, unless it is running already. */
  startJob(workflowType: string, workflowId: string, subject: unknown): Promise<WorkflowHandle> {
    const { taskQueue } = this;
    const options = { workflowId, taskQueue, args: [subject], workflowIdConflictPolicy: 'USE_EXISTING' as const };
    return this.#promptly(() => this.client.workflow.start<Workflow>(workflowType, options));
  }

  /** Tells a long job that PostgreSQL has news for it, and starts its workflow if need be. */
  wakeJob(workflowType: string, workflowId: string, subject: unknown): Promise<WorkflowHandle> {
    const options = { workflowId, taskQueue: this.taskQueue, args: [subject], signal: wakeSignal };
    return this.#promptly(() => this.client.workflow.signalWithStart<Workflow>(workflowType, options));
  }

  startImport(run: ImportRunId): Promise<WorkflowHandle> {
    return this.startJob('importFile', `import-${run.importId}-${run.run}`, run);
  }

  startClosing(closingId: string): Promise<WorkflowHandle> {
    return this.startJob('closeBooks', `closing-${closingId}`, closingId);
  }

  startReport(runId: string): Promise<WorkflowHandle> {
    return this.startJob('deliverReport', `report-run-${runId}`, runId);
  }

  /** Runs upkeep now, and puts it and the other recurring work on their Schedules. */
  async startUpkeep(schedules: readonly Recurring[]): Promise<void> {
    const { taskQueue } = this;
    await this.client.workflow.start<Workflow>('upkeep', {
      workflowId: `upkeep-${randomUUID()}`,
      taskQueue,
    });
    for (const { name, workflowType, spec, catchupWindow } of schedules) {
      try {
        await this.client.schedule.create({
          scheduleId: `${taskQueue}-${name}`,
          spec,
          policies: { overlap: 'SKIP', catchupWindow },
          action: { type: 'startWorkflow', workflowType, taskQueue },
        });
      } catch (error) {
        if (!(error instanceof ScheduleAlreadyRunning)) throw error;
      }
    }
  }
}
