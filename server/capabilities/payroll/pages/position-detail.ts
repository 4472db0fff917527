import type { FastifyInstance, FastifyReply } from 'fastify';
import { adjustPosition } from '../../../../activities/capabilities/payroll/positions/adjust.ts';
import {
  findChanges,
  findQueued,
  readPosition,
} from '../../../../activities/capabilities/payroll/positions/read-positions.ts';
import { ADJUSTMENT_FIELDS } from '../../../../domain/capabilities/payroll/positions/adjustment.ts';
import type { Costing } from '../../../../domain/capabilities/payroll/positions/costing.ts';
import { positions } from '../../../../domain/capabilities/payroll/tables.ts';
import { can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { shownField } from '../../../engine/pages/kit/cells.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import {
  errorsOf,
  inputOf,
  namedControlsOf,
  postedBy,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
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
    return render(reply, 'capabilities/payroll/positions/position', {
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
