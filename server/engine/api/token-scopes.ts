import type { FastifyRequest } from 'fastify';
import type { FullContext } from '../../../activities/engine/catalog.ts';
import { type Context, isId } from '../../../activities/engine/context.ts';
import { findImport } from '../../../db/engine/imports/store.ts';
import type { Bearer } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/permissions.ts';
import { isRecord, readValues } from '../../../domain/engine/fields.ts';
import { forbidden } from '../../../domain/engine/problem.ts';
import type { Action } from '../../../domain/engine/routing/command.ts';
import { ACTION_FIELDS } from '../actions.ts';
import type { Services } from '../services.ts';

// Scopes are checked here, before any handler, because work that goes through Temporal carries only a user's name.

/** With these, a token could give out rights, or redirect someone's password link. So they need `all`. */
const GUARDED: readonly Permission[] = ['people.write', 'routing.write'];

const BOTH_SIDES: readonly string[] = ['prepare', 'approve'];

/** By `METHOD /route`. The first match counts, and a route with none needs `all`, or `read` if it only reads. */
function routeRulesOf({ context, catalog }: Services): typeof catalog.scopesOfRoutes {
  const guardedTables = context.catalog.tables
    .filter(({ group }) => GUARDED.includes(group.write))
    .map(({ name }) => name);
  return [
    [/^GET \/(documents|inbox|accounts)(\/|$)/, BOTH_SIDES],
    [/ \/documents\/:id\/(actions|notes|attachments)/, BOTH_SIDES],
    [/ \/(documents\/:id\/adjustments|inbox\/approvals)$/, ['approve']],
    [/ \/documents(\/:id)?$/, ['prepare']],
    [/ \/imports(\/|$)/, ['imports']],
    [new RegExp(` /tables/(${guardedTables.join('|')})(/|$)`), []],
    [/ \/tables(\/|$)/, ['tables']],
    [/ \/reports(\/|$)/, ['reports']],
    ...catalog.scopesOfRoutes,
  ];
}

const ACTIONS: Readonly<Record<Action, readonly string[]>> = {
  submit: ['prepare'],
  edit: ['prepare'],
  recall: ['prepare'],
  approve: ['approve'],
  reject: ['approve'],
  return: ['approve'],
  adjust: ['approve'],
  fra: ['approve'],
  claim: ['approve'],
  release: ['approve'],
  cancel: BOTH_SIDES,
  fyi: BOTH_SIDES,
  fya: BOTH_SIDES,
  acknowledge: BOTH_SIDES,
  revoke: BOTH_SIDES,
  reassign: [],
  override: [],
  'override-funds': [],
};

/** HEAD is a GET without its body. */
const routeOf = ({ method, routeOptions, server }: FastifyRequest): string =>
  `${method === 'HEAD' ? 'GET' : method} ${routeOptions.url?.slice(server.prefix.length)}`;

const scopesOf = ({ actor }: FastifyRequest) => (actor as Bearer).token.scopes;

function requireAny(request: FastifyRequest, enough: readonly string[]): void {
  const held = scopesOf(request);
  if (held.some((scope) => scope === 'all' || enough.includes(scope))) return;
  throw forbidden(
    'insufficient_scope',
    `This token is only for: ${held.join(', ')}.`,
    `Use one with the scope ${[...enough, 'all'].join(' or ')}.`,
  );
}

/** Needs no body, so a token that is refused here uploads nothing. */
export function requireScopeOfRoute(services: Services) {
  const rules = routeRulesOf(services);
  return async (request: FastifyRequest): Promise<void> => {
    const route = routeOf(request);
    const [, scopes = []] = rules.find(([pattern]) => pattern.test(route)) ?? [];
    requireAny(request, route.startsWith('GET ') ? ['read', ...scopes] : scopes);
  };
}

async function kindImported(context: Context, { params }: FastifyRequest, body: Record<string, unknown>) {
  const { id } = params as { id?: string };
  if (id === undefined) return body.kind;
  return isId(id) ? (await findImport(context.db, id))?.kind : undefined;
}

/** For the routes on which it depends on what is asked. Input that cannot be read is left for the handler to refuse. */
export const requireScopeOfInput = (context: FullContext) => async (request: FastifyRequest) => {
  if (scopesOf(request).includes('all')) return;
  const route = routeOf(request);
  const body = isRecord(request.body) ? request.body : {};
  if (route === 'POST /documents/:id/actions') {
    // Read as the handler reads it, which also takes an action by its label.
    const { action } = readValues(ACTION_FIELDS, body).values;
    if (action) requireAny(request, ACTIONS[action]);
  }
  if (!route.includes(' /imports')) return;
  const kind = await kindImported(context, request, body);
  if (context.catalog.imports.some(({ name, permission }) => name === String(kind) && GUARDED.includes(permission)))
    requireAny(request, route.startsWith('GET ') ? ['read'] : []);
};
