import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  findSettlements,
  nextMonthEnd,
  readSettlement,
} from '../../../../activities/capabilities/payroll/office/read-settlements.ts';
import { previewSettlement, settleMonth } from '../../../../activities/capabilities/payroll/office/settle.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { SETTLEMENT_FIELDS, type Settlement } from '../../../../domain/capabilities/payroll/office/settlement.ts';
import {
  FILE_FIELD,
  SETTLEMENT_FILES,
  type Settled,
} from '../../../../domain/capabilities/payroll/office/settlement-files.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import type { GridFormat } from '../../../../formats/engine/grid/write-grid.ts';
import { isGridFormat, sendGrid } from '../../../engine/downloads.ts';
import { nameIn } from '../../../engine/pages/documents/route-view.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { type Column, downloadsOf, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { tableOfListed } from './office-kit.ts';
import { PAYROLL_TRAIL } from './pages.ts';

const PATH = '/payroll/settlements';
const TITLE = 'Month-end settlement';
const PAST_PER_PAGE = 24;
const UNDER = { appropriation: 'bank', stateFund: 'bank', aa: 'account', object: 'account' };

const PAST_COLUMNS: Column<Settlement>[] = [
  {
    name: 'number',
    label: 'Settlement',
    type: 'text',
    cell: ({ id, number }) => ({ value: `Settlement ${number}`, link: `${PATH}/${id}` }),
  },
  { name: 'through', label: 'Through', type: 'date', cell: ({ through }) => ({ value: through }) },
  { name: 'transfers', label: 'Transfers', type: 'integer', cell: ({ transfers }) => ({ value: String(transfers) }) },
  { name: 'stateNet', label: 'Net to state funds', type: 'amount', cell: ({ stateNet }) => ({ value: stateNet }) },
  { name: 'membersNet', label: 'Between members', type: 'amount', cell: ({ membersNet }) => ({ value: membersNet }) },
];

const filesOf = (settled: Settled, path: string, query: Typed = {}) =>
  (['members', 'state'] as const).map((file) => ({
    heading: FILE_FIELD.file.choices?.[file],
    table: tableOfListed(SETTLEMENT_FILES[file](settled), UNDER),
    // As cards on a phone, payer and payee would lose the headings that tell them apart.
    isWide: file === 'members',
    downloads: downloadsOf(path, { ...query, file }),
  }));

const sendFileOf = (reply: FastifyReply, settled: Settled, file: string | undefined, format: GridFormat) =>
  sendGrid(reply, SETTLEMENT_FILES[requireValues(FILE_FIELD, { file }).file](settled), format);

export function settlementPages(app: FastifyInstance, { context }: Services): void {
  /** `refused` is why an earlier preview was not settled. */
  async function show(reply: FastifyReply, through: string, refused: readonly Problem[] = []) {
    const { actor } = reply.request;
    const past = await findSettlements(context, actor, { limit: PAST_PER_PAGE, cursor: queryOf(reply.request).cursor });
    const maySettle = can(actor, 'payroll.write');
    const page = (preview: Settled | null, problems: readonly Problem[]) =>
      render(reply, 'capabilities/payroll/office/settlements', {
        title: TITLE,
        lead: 'Settles what posted payroll cost transfers leave owing, with the state and between members.',
        trail: PAYROLL_TRAIL,
        errors: errorsOf(problems),
        controls: maySettle ? controlsOf(SETTLEMENT_FIELDS, { through }, problems) : [],
        preview,
        files: preview && filesOf(preview, PATH, { through }),
        past: tableOf(PAST_COLUMNS, past.items),
        older: past.next && withQuery(PATH, { cursor: past.next }),
      });
    return submitting(
      reply,
      async () => page(maySettle ? await previewSettlement(context, actor, { through }) : null, refused),
      (problems) => page(null, problems),
    );
  }

  app.get(PATH, async (request, reply) => {
    const { through = await nextMonthEnd(context), file, format } = queryOf(request);
    if (!isGridFormat(format)) return show(reply, through);
    return sendFileOf(reply, await previewSettlement(context, request.actor, { through }), file, format);
  });

  app.post(PATH, (request, reply) => {
    const { typed, key } = postedBy(request);
    return submitting(
      reply,
      async () => {
        const settlement = await settleMonth(context, request.actor, typed, key);
        return settlement
          ? redirectSaying(reply, `${PATH}/${settlement.id}`, 'It is settled. Its files are ready to download.')
          : redirectSaying(reply, PATH, 'Nothing was outstanding.');
      },
      (problems) => show(reply, typed.through ?? '', problems),
    );
  });

  app.get<{ Params: { id: string } }>(`${PATH}/:id`, async (request, reply) => {
    const settlement = await readSettlement(context, request.actor, request.params.id);
    const { file, format } = queryOf(request);
    if (isGridFormat(format)) return sendFileOf(reply, settlement, file, format);
    const { id, number, through, transfers, postedOn, user } = settlement;
    const settler = nameIn(await lookupsOf(context, [{ table: users.name, code: user }]), user);
    return render(reply, 'capabilities/payroll/office/settlement', {
      title: `Settlement ${number}`,
      lead: `${counted(transfers, 'transfer')} through ${formatDate(through)}, settled by ${settler}. Its entries are dated ${formatDate(postedOn)}.`,
      trail: [...PAYROLL_TRAIL, { label: TITLE, href: PATH }],
      files: filesOf(settlement, `${PATH}/${id}`),
    });
  });
}
