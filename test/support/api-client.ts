import { randomUUID } from 'node:crypto';
import { departureOf } from '../api/misfits.ts';

// biome-ignore lint/suspicious/noExplicitAny: the tests themselves say what shape an answer must have.
export type Json = any;

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Json;
}

export type ApiClient = ReturnType<typeof apiClient>;

/** Anything that has an API and users. */
export interface Served {
  as(user: string): ApiClient;
}

const MOST_TRIES = 5;

/** By this a site knows which answers need no check of its own. */
export const CLIENT_NAME = 'countersign-tests';

/**
 * Paths are under `/api/v1`. A body is sent as JSON, unless it is a form.
 * A success that departs from the OpenAPI description is thrown.
 */
export function apiClient(url: string, token: string | Promise<string>) {
  async function send(method: string, path: string, body?: unknown, key?: string, more = {}): Promise<Answer> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: {
        authorization: `Bearer ${await token}`,
        'user-agent': CLIENT_NAME,
        ...more,
        ...(isJson && { 'content-type': 'application/json' }),
        ...(key !== undefined && { 'idempotency-key': key }),
      },
      body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
    });
    const { status, headers } = response;
    const contentType = headers.get('content-type');
    const given = await response[contentType?.includes('json') ? 'json' : 'text']();
    const departure = response.ok && (await departureOf(method, path, { status, contentType, body: given }));
    if (departure) throw new Error(departure);
    return { status, headers, body: given };
  }

  /** On a busy machine the answer can be "not confirmed yet". Like any good client, this asks again with its key. */
  const write =
    (method: string) =>
    async (path: string, body?: unknown, key: string = randomUUID()): Promise<Answer> => {
      for (let tries = 1; ; tries++) {
        const answer = await send(method, path, body, key);
        if (answer.status !== 503 || tries === MOST_TRIES) return answer;
      }
    };

  return {
    send,
    get: (path: string) => send('GET', path),
    post: write('POST'),
    put: write('PUT'),
    patch: write('PATCH'),
    delete: write('DELETE'),
  };
}

/** The body of an answer that must be a success. */
export async function succeeded(asking: Promise<Answer>): Promise<Json> {
  const { status, body } = await asking;
  if (status >= 300) throw new Error(`The API answered ${status}: ${JSON.stringify(body)}`);
  return body;
}

/** An answer in short, such as `422 frozen`: its status, and the code of each problem. */
export async function outcomeOf(asking: Answer | Promise<Answer>): Promise<string> {
  const { status, body } = await asking;
  return [status, ...(status >= 400 ? body.problems.map((found: Json) => found.code) : [])].join(' ');
}

export async function everyItemOf(client: ApiClient, path: string): Promise<Json[]> {
  const items = [];
  let after = '';
  do {
    const page = await succeeded(client.get(path + after));
    items.push(...page.items);
    after = page.next && `${path.includes('?') ? '&' : '?'}cursor=${page.next}`;
  } while (after);
  return items;
}

export function formOf(name: string, content: string | Uint8Array, fields: Record<string, string> = {}): FormData {
  const form = new FormData();
  for (const [field, value] of Object.entries(fields)) form.set(field, value);
  form.set('file', new Blob([content]), name);
  return form;
}
