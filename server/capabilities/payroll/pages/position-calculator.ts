import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  calculateNetFunding,
  MAX_SHARES,
  PROPOSAL_FIELDS,
} from '../../../../activities/capabilities/payroll/positions/calculate.ts';
import { readPosition } from '../../../../activities/capabilities/payroll/positions/read-positions.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { SHARE_FIELDS } from '../../../../domain/capabilities/payroll/positions/costing.ts';
import type { NetFunding } from '../../../../domain/capabilities/payroll/positions/net-funding.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { isBlank, referencesIn } from '../../../../domain/engine/fields.ts';
import { money, sum, toAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import {
  controlsOf,
  errorsOf,
  inputOf,
  postedBy,
  queryOf,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { accountColumns, amountColumn, namedTableOf, POSITIONS, POSITIONS_TRAIL } from './position-columns.ts';

const CALCULATOR = `${POSITIONS}/-/calculator`;
const SPARE_LINES = 2;

interface Proposal {
  readonly header: object;
  readonly lines: readonly object[];
}

const COLUMNS: Column<NetFunding & { accountName: string | null }>[] = [
  ...accountColumns(),
  amountColumn('need', 'Needs'),
  amountColumn('encumbered', 'Already encumbered'),
  amountColumn('net', 'Net change'),
  amountColumn('available', 'Available'),
  amountColumn('shortfall', 'Shortfall'),
];

async function proposalIn(context: Context, typed: Typed): Promise<Proposal> {
  const lines: Typed[] = [];
  for (let index = 0; index < MAX_SHARES; index++)
    lines.push(await inputOf(context, SHARE_FIELDS, typed, `lines.${index}.`));
  const filled = lines.filter((line) => !Object.values(line).every(isBlank));
  // An empty first line is kept, so that each of its fields says what it lacks.
  return { header: await inputOf(context, PROPOSAL_FIELDS, typed), lines: filled.length > 0 ? filled : [{}] };
}

/** A position's own costing is the place to start from. */
async function presentCostingOf(context: Context, actor: Actor, position: string): Promise<Proposal> {
  const { costing } = (await readPosition(context, actor, position)).state;
  return { header: { ...costing.at(-1), position }, lines: costing };
}

async function resultOf(context: Context, actor: Actor, { header, lines }: Proposal) {
  const { lookups, from, accounts } = await calculateNetFunding(context, actor, { ...header, lines });
  const shortfall = toAmount(sum(accounts.map((account) => account.shortfall)));
  return { from, shortfall, isShort: !money(shortfall).isZero(), table: namedTableOf(lookups, COLUMNS, accounts) };
}

export function calculatorPage(app: FastifyInstance, { context }: Services): void {
  async function show(
    reply: FastifyReply,
    { header, lines }: Proposal,
    result: object | null,
    problems: readonly Problem[] = [],
  ) {
    requirePermission(reply.request.actor, 'pay.read', 'see pay');
    const lookups = await lookupsOf(context, [
      ...referencesIn(PROPOSAL_FIELDS, header),
      ...lines.flatMap((line) => referencesIn(SHARE_FIELDS, line)),
    ]);
    const length = Math.min(lines.length + SPARE_LINES, MAX_SHARES);
    return render(reply, 'capabilities/payroll/positions/calculator', {
      title: 'Net-funding calculator',
      lead: 'See whether the accounts could bear a new costing for a position. Nothing is saved.',
      trail: POSITIONS_TRAIL,
      errors: errorsOf(problems),
      controls: controlsOf(PROPOSAL_FIELDS, header, problems, lookups),
      lines: Array.from({ length }, (_, index) =>
        controlsOf(SHARE_FIELDS, lines[index] ?? {}, problems, lookups, `lines.${index}.`),
      ),
      result,
    });
  }

  app.get(CALCULATOR, async (request, reply) => {
    const { position } = queryOf(request);
    return show(
      reply,
      position ? await presentCostingOf(context, request.actor, position) : { header: {}, lines: [] },
      null,
    );
  });

  // A post, so that salaries stay out of addresses and logs.
  app.post(CALCULATOR, async (request, reply) => {
    const proposal = await proposalIn(context, postedBy(request).typed);
    return submitting(
      reply,
      async () => show(reply, proposal, await resultOf(context, request.actor, proposal)),
      (problems) => show(reply, proposal, null, problems),
    );
  });
}
