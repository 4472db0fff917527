import type { FastifyInstance } from 'fastify';
import { editsCoded, findEdits, severitiesOf } from '../../../../activities/engine/edits/read-edits.ts';
import { mayRead, mayWrite } from '../../../../activities/engine/tables/read-rows.ts';
import { EDIT_KINDS, type EditRule } from '../../../../domain/engine/edits/edit-rule.ts';
import { EDIT_FILTER } from '../../../../domain/engine/edits/search.ts';
import { editSeverities } from '../../../../domain/engine/ledger/severities.ts';
import type { Services } from '../../services.ts';
import { type Cell, shown } from '../kit/cells.ts';
import { sendList, tableOf } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import {
  EDITS,
  editPath,
  LEGACY_COLUMNS,
  legacyRowsOf,
  MEMBER_COLUMNS,
  RULE_COLUMNS,
  severityCell,
} from './columns.ts';

const TITLE = 'Edit rules';
const SEVERITIES = `/tables/${editSeverities.name}`;

function detailsOf({ kind, subject, severity, adjustable }: EditRule) {
  const cells: Record<string, Cell> = {
    Kind: { value: EDIT_KINDS[kind], link: withQuery(EDITS, { kind }) },
    Subject: { value: subject },
    Severity: severityCell(severity),
    'A member can change it': { value: adjustable ? 'Yes' : 'No' },
  };
  return Object.entries(cells).map(([label, cell]) => ({ label, cell: shown('text', cell) }));
}

export function editPages(app: FastifyInstance, { context }: Services): void {
  app.get(EDITS, ({ actor }, reply) =>
    sendList(reply, {
      title: TITLE,
      lead: 'What each problem means, and what to do about it. Codes from FAMIS, STARS and USAS are found too.',
      actions: mayRead(actor, editSeverities) ? [{ label: 'Severities by member', href: SEVERITIES }] : [],
      filter: EDIT_FILTER,
      mainFilters: 3,
      columns: RULE_COLUMNS,
      defaultSort: 'code',
      empty: { title: 'Nothing matches', text: 'Try fewer words or filters.' },
      fetch: async (filter, request) => findEdits(context, filter, request),
    }),
  );

  app.get<{ Params: { code: string } }>(`${EDITS}/:code`, async ({ actor, params: { code } }, reply) => {
    const [rule, ...others] = editsCoded(context, code);
    if (others.length > 0) return reply.redirect(withQuery(EDITS, { q: code }));
    if (rule.code !== code) return reply.redirect(editPath(rule.code));
    const severities = rule.adjustable ? await severitiesOf(context, actor, rule) : null;
    const changing = { label: 'Change its severity', href: withQuery(`${SEVERITIES}/new`, { rule: code }) };
    return render(reply, 'engine/edits/rule', {
      title: code,
      flag: rule.kind === 'no-rule' && { text: EDIT_KINDS[rule.kind], tone: 'neutral' },
      trail: [{ label: TITLE, href: EDITS }],
      actions: rule.adjustable && mayWrite(actor, editSeverities) ? [changing] : [],
      rule,
      details: detailsOf(rule),
      severities: severities && tableOf(MEMBER_COLUMNS, severities),
      allSeverities: withQuery(SEVERITIES, { rule: code }),
      legacy: tableOf(LEGACY_COLUMNS, legacyRowsOf(rule)),
    });
  });
}
