import type { FastifyInstance, InjectOptions } from 'fastify';
import { PASSWORD } from './fixture.ts';

/** Reads pages and sends forms as a browser without scripts would, keeping its cookies. */
export function visitorOf({ app }: { app: FastifyInstance }, always: InjectOptions = {}) {
  const cookies: Record<string, string> = {};
  let csrf = '';

  async function send(options: InjectOptions) {
    const response = await app.inject({
      ...always,
      ...options,
      headers: { ...always.headers, ...options.headers },
      cookies,
    });
    for (const { name, value } of response.cookies) cookies[name] = value;
    csrf = /name="_csrf" value="([^"]+)"/.exec(response.body)?.[1] ?? csrf;
    return response;
  }

  const get = (url: string) => send({ url });

  const post = (url: string, fields: Record<string, string> = {}, headers = {}) =>
    send({
      method: 'POST',
      url,
      headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
      payload: String(new URLSearchParams({ _csrf: csrf, ...fields })),
    });

  async function signIn(user: string, password = PASSWORD, next = '/') {
    await get('/sign-in');
    return post('/sign-in', { user, password, next });
  }

  return { get, post, signIn, cookies };
}

export async function signedIn(site: { app: FastifyInstance }, user: string) {
  const visitor = visitorOf(site);
  await visitor.signIn(user);
  return visitor;
}
