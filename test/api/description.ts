import Fastify from 'fastify';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { SERVER_CATALOG } from '../../server/capabilities/catalog.ts';
import { api } from '../../server/engine/api/api.ts';

export const PREFIX = '/api/v1';

/** From a server of its own, so that no test's server has a request to count, log or die under. */
async function readDescription() {
  const services = { context: { catalog: CATALOG }, catalog: SERVER_CATALOG };
  const app = Fastify().register(api(services, SERVER_CATALOG.api), { prefix: PREFIX });
  const answer = await app.inject(`${PREFIX}/openapi.json`);
  await app.close();
  return answer.json();
}

let reading: Promise<unknown> | undefined;

/** The OpenAPI description as it is published. It is made once in each process. */
export function publishedDescription() {
  reading ??= readDescription();
  return reading;
}

/** Each with its `name`, such as `GET /documents/{id}`. */
export const operationsIn = (description) =>
  Object.entries(description.paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, { responses }]) => ({
      name: `${method.toUpperCase()} ${path}`,
      responses,
    })),
  );
