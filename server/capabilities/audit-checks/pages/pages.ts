import type { FastifyInstance, FastifyReply } from 'fastify';
import { drawSample, requireSampler, samplePackets } from '../../../../activities/capabilities/audit-checks/sample.ts';
import { columnsOf, linkTo } from '../../../../db/engine/reports/report.ts';
import type { Sample } from '../../../../domain/capabilities/audit-checks/sample.ts';
import { auditSampleFieldsOf } from '../../../../domain/capabilities/audit-checks/sample.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Vocabulary } from '../../../../domain/engine/vocabulary.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { counted, listed, uncapitalize } from '../../../../domain/engine/words.ts';
import { sendPacket } from '../../../engine/downloads.ts';
import { shown } from '../../../engine/pages/kit/cells.ts';
import { controlsOf, errorsOf, inputOf, queryOf, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';

const PATH = '/audit-sample';
const USUAL_SIZE = '25';

const COLUMNS = [
  ...columnsOf('text', { number: 'Document', party: 'Who', title: 'What' }),
  ...columnsOf('date', { postedOn: 'Posted on' }),
  ...columnsOf('amount', { total: 'Amount' }),
];

function viewOf(vocabulary: Vocabulary, { filters, population, documents, method }: Sample, input: Typed) {
  const leftOut = filters.withoutTypes.map((name) => `${uncapitalize(documentTypeNamed(vocabulary, name).title)}s`);
  const rows = documents.map(({ id, number, type, title, party, postedOn, total }) => ({
    cells: [
      shown('text', { value: number, link: `/documents/${id}`, note: documentTypeNamed(vocabulary, type).title }),
      shown('text', { value: party }),
      shown('text', { value: title }),
      shown('date', { value: postedOn }),
      shown('amount', { value: total }),
    ],
  }));
  return {
    heading: `${documents.length} of ${counted(population.count, 'document')}`,
    population: `Posted from ${formatDate(filters.from)} to ${formatDate(filters.to)}, for ${formatAmount(population.total)} in all`,
    leftOut: listed(leftOut),
    method,
    table: { columns: COLUMNS, rows },
    download: linkTo(`${PATH}/packets`, input),
  };
}

export function auditCheckPages(app: FastifyInstance, { context }: Services): void {
  const show = (reply: FastifyReply, input: Typed, sample: Sample | null, problems: readonly Problem[] = []) =>
    render(reply, 'capabilities/audit-checks/sample', {
      title: 'Audit sample',
      lead: 'A random sample of posted documents, as audit packets. The same seed and filters draw the same documents.',
      errors: errorsOf(problems),
      controls: controlsOf(auditSampleFieldsOf(context.catalog), input, problems),
      sample: sample && viewOf(context.catalog, sample, input),
    });

  async function answering(reply: FastifyReply, work: (input: Typed) => Promise<FastifyReply>) {
    requireSampler(reply.request.actor);
    const query = queryOf(reply.request);
    if (Object.keys(query).length === 0) return show(reply, { size: USUAL_SIZE }, null);
    const input = await inputOf(context, auditSampleFieldsOf(context.catalog), query);
    return submitting(
      reply,
      () => work(input),
      async (problems) => show(reply, input, null, problems),
    );
  }

  app.get(PATH, ({ actor }, reply) =>
    answering(reply, async (input) => show(reply, input, await drawSample(context, actor, input))),
  );

  app.get(`${PATH}/packets`, ({ actor }, reply) =>
    answering(reply, async (input) => sendPacket(reply, await samplePackets(context, actor, input))),
  );
}
