import type { FastifyInstance, FastifyReply } from 'fastify';
import { adjustPosition } from '../../../activities/payroll/positions/adjust.ts';
import { findChanges, findQueued, readPosition } from '../../../activities/payroll/positions/read-positions.ts';
import { can, requirePermission } from '../../../domain/access/actor.ts';
import { ADJUSTMENT_FIELDS } from '../../../domain/payroll/positions/adjustment.ts';
import type { Costing } from '../../../domain/payroll/positions/costing.ts';
import { positions } from '../../../domain/payroll/tables.ts';
import type { Problem } from '../../../domain/problem.ts';
import type { Services } from '../../services.ts';
import { shownField } from '../kit/cells.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { errorsOf, inputOf, namedControlsOf, postedBy, submitting, type Typed } from '../kit/forms.ts';
import { type Column, tableOf } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import {
  accountColumns,
  CHANGE_COLUMNS,
  namedTableOf,
  PART_COLUMNS,
  POSITIONS,
  POSITIONS_TRAIL,
  positionPath,
  TOTAL_COLUMN,
  YEAR_COLUMN,
} from './position-columns.ts';

const LATEST = { limit: 20 };

const SHARE_COLUMNS: Column<Costing>[] = [
  { name: 'percent', label: 'Percent', type: 'amount', cell: ({ percent }) => ({ value: percent }) },
  { name: 'from', label: 'From', type: 'date', cell: ({ from }) => ({ value: from }) },
  { name: 'to', label: 'To', type: 'date', cell: ({ to }) => ({ value: to }) },
];

export function positionDetailPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, code: string, input?: Typed, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const { position, lookups, state } = await readPosition(context, actor, code);
    const filter = { position: code, employee: null, account: null, fiscalYear: null };
    const [changes, queued] = await Promise.all([
      findChanges(context, actor, filter, LATEST),
      findQueued(context, actor, filter, LATEST),
    ]);
    return render(reply, 'positions/position', {
      title: position.name,
      lead: `Position ${code}`,
      flag: position.employee === null && { text: 'Vacant', tone: 'caution' },
      trail: POSITIONS_TRAIL,
      actions: [{ label: 'Try another costing', href: withQuery(`${POSITIONS}/-/calculator`, { position: code }) }],
      errors: errorsOf(problems),
      details: (['employee', 'department', 'titleCode'] as const)
        .filter((name) => position[name] !== null)
        .map((name) => ({
          label: positions.fields[name].label,
          cell: shownField(positions.fields[name], position[name], lookups),
        })),
      queued: queued.items,
      balances: namedTableOf(
        lookups,
        [...accountColumns(), YEAR_COLUMN, ...PART_COLUMNS, TOTAL_COLUMN],
        state.encumbrances,
      ),
      costing: namedTableOf(lookups, [...accountColumns(), ...SHARE_COLUMNS, ...PART_COLUMNS], state.costing),
      changes: tableOf(CHANGE_COLUMNS, changes.items),
      allChanges: withQuery(`${POSITIONS}/-/changes`, { position: code }),
      adjusting: can(actor, 'payroll.write') && {
        action: `${positionPath(code)}/adjustments`,
        controls: await namedControlsOf(
          context,
          ADJUSTMENT_FIELDS,
          input ?? { account: state.costing[0]?.account },
          problems,
        ),
      },
    });
  }

  app.get<{ Params: { code: string } }>(`${POSITIONS}/:code`, ({ params }, reply) => show(reply, params.code));

  app.post<{ Params: { code: string } }>(`${POSITIONS}/:code/adjustments`, async (request, reply) => {
    requirePermission(request.actor, 'payroll.write', 'adjust an encumbrance');
    const { code } = request.params;
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, ADJUSTMENT_FIELDS, typed);
    return submitting(
      reply,
      async () => {
        await adjustPosition(context, request.actor, code, input, key);
        return redirectSaying(reply, positionPath(code), 'The encumbrance is adjusted.');
      },
      (problems) => show(reply, code, input, problems),
    );
  });
}
