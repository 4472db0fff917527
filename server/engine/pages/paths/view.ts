import type { FastifyReply } from 'fastify';
import { definitionOf, listVersions, reviewPath } from '../../../../activities/engine/routing/paths/read-paths.ts';
import type { StoredPath } from '../../../../db/engine/routing/paths.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { isError, type Problem } from '../../../../domain/engine/problem.ts';
import { MAX_STEPS } from '../../../../domain/engine/routing/paths/path.ts';
import { approvalViewOf } from '../kit/approval.ts';
import type { Cell } from '../kit/cells.ts';
import { type Control, errorsOf } from '../kit/forms.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { addressOf, cardOf, PATHS_LINK, SIMULATOR } from './links.ts';
import { pictureOf } from './picture.ts';

/** The one form that is open in the picture. */
export interface Editor {
  readonly kind: 'settings' | 'insert' | 'replace';
  /** The number that its step has, or will have. */
  readonly number: number;
  readonly title: string;
  readonly button: string;
  readonly controls: readonly Control[];
}

export function flagOfPath({ live, draft }: StoredPath): Cell['flag'] {
  if (draft) return { text: 'Draft', tone: 'caution' };
  return live?.retired ? { text: 'Retired', tone: 'neutral' } : undefined;
}

export async function showPath(reply: FastifyReply, code: string, problems: readonly Problem[] = [], editor?: Editor) {
  const { context } = reply.server.services;
  const { actor } = reply.request;
  const path = await reviewPath(context, actor, code);
  const definition = definitionOf(path, 'draft');
  const lead = path.live ? `Version ${path.liveVersion} is live` : 'Not yet published';
  return render(reply, 'engine/paths/path', {
    title: definition.name,
    lead: `${code} · ${lead}${path.live && path.draft ? ', and this is a draft' : ''}`,
    trail: [PATHS_LINK],
    flag: flagOfPath(path),
    simulator: withQuery(SIMULATOR, { path: path.draft && code }),
    // Without a form, there is no field to link to.
    errors: errorsOf(problems).map((error) => (editor ? error : { ...error, href: null })),
    path,
    address: addressOf(code),
    writes: can(actor, 'routing.write'),
    hasRoom: definition.steps.length < MAX_STEPS,
    editor: editor ?? null,
    picture: await pictureOf(context, definition, path),
    checks: path.checks.map((found) => ({ ...found, card: cardOf(found) })),
    publishable: !path.checks.some(isError),
    approval: await approvalViewOf(context),
    versions: await listVersions(context, actor, code),
    shownVersion: path.draft ? null : path.liveVersion,
  });
}
