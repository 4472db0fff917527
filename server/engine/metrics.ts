import { collectDefaultMetrics, Gauge, Histogram, register } from 'prom-client';
import { readBacklog } from '../../db/engine/backlog.ts';
import { countExceptions } from '../../db/engine/routing/inbox.ts';
import type { BareServices } from './services.ts';

export const requestDurations = new Histogram({
  name: 'countersign_request_duration_seconds',
  help: 'HTTP requests, by the pattern of their route.',
  labelNames: ['method', 'route', 'status'],
  buckets: [0.025, 0.1, 0.25, 1, 2.5, 10],
});

const up = new Gauge({ name: 'countersign_service_up', help: 'Whether it answers.', labelNames: ['service'] });

const waiting = new Gauge({
  name: 'countersign_waiting',
  help: 'Work that waits, in the whole installation. Every process reports the same.',
  labelNames: ['queue'],
});

let measuresProcess = false;

/** In Prometheus's text format. */
export async function readMetrics({ db }: BareServices['context'], { postgres, temporal }: Health) {
  // Sampling the event loop has a cost, which a process that nobody scrapes need not pay.
  if (!measuresProcess) collectDefaultMetrics();
  measuresProcess = true;
  for (const [service, isUp] of Object.entries({ postgres, temporal })) up.set({ service }, Number(isUp));
  const [backlog, exceptions] = postgres ? await Promise.all([readBacklog(db), countExceptions(db)]) : [];
  waiting.reset();
  if (backlog) {
    const { routing, postingOwed: posting, unsealed: sealing, mailDue: mail } = backlog;
    for (const [queue, count] of Object.entries({ routing, posting, sealing, mail, exceptions }))
      waiting.set({ queue }, count ?? 0);
  }
  return { contentType: register.contentType, text: await register.metrics() };
}

export interface Health {
  readonly postgres: boolean;
  readonly temporal: boolean;
}
