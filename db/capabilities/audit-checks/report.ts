import assert from 'node:assert';
import { AUDIT_SPAN_FIELDS } from '../../../domain/capabilities/audit-checks/audit-span.ts';
import { othersInWords } from '../../../domain/capabilities/audit-checks/flag.ts';
import { handsInWords } from '../../../domain/capabilities/audit-checks/hands.ts';
import { fieldsOfSettings, valuesOfSettings } from '../../../domain/capabilities/audit-checks/settings.ts';
import { choice, optional } from '../../../domain/engine/fields.ts';
import type { GridRow } from '../../../domain/engine/reports/grid.ts';
import { spanOf, spanWords } from '../../../domain/engine/reports/span.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import { capitalize, listed } from '../../../domain/engine/words.ts';
import { columnsOf, defineReport } from '../../engine/reports/report.ts';
import { readDepartments } from '../../engine/tables/rows.ts';
import { CHECKS } from './checks.ts';
import { type Finding, findingsInSpan } from './findings.ts';

function linksOf({ document, others: [other, another] }: Finding): Record<string, string> {
  if (!document) return other && !another ? { others: `/documents/${other.id}` } : {};
  const number = `/documents/${document.id}`;
  // A cell has one link, and the document's own page links to each of several.
  return { number, ...(other && { others: another ? `${number}#flags` : `/documents/${other.id}` }) };
}

async function* rowsOf(findings: AsyncIterable<Finding>): AsyncGenerator<GridRow> {
  for await (const finding of findings) {
    const { title, document, day, party, amount, reason, hands } = finding;
    yield {
      cells: {
        check: title,
        number: document?.number ?? null,
        date: day,
        party,
        amount,
        reason,
        others: othersInWords(finding),
        people: handsInWords(hands),
      },
      links: linksOf(finding),
    };
  }
}

export const auditChecks = defineReport({
  name: 'audit-checks',
  title: 'Audit checks',
  description:
    'Likely duplicates, split purchases, changed payees, overrides, and what was done without a second person.',
  group: 'Audit',
  permission: 'books.audit',
  parameters: {
    check: optional(
      choice('Check', Object.fromEntries(CHECKS.map(({ name, title }) => [name, title])), { blankLabel: 'All checks' }),
    ),
    ...AUDIT_SPAN_FIELDS,
    ...fieldsOfSettings(Object.assign({}, ...CHECKS.map(({ settings }) => settings))),
  },
  columns: [
    { name: 'check', label: 'Check', type: 'text', groups: true },
    ...columnsOf('text', { number: 'Document' }),
    ...columnsOf('date', { date: 'Date' }),
    ...columnsOf('text', { party: 'Who' }),
    // One document can be found several times.
    { name: 'amount', label: 'Amount', type: 'amount', untotalled: true },
    ...columnsOf('text', { reason: 'Reason', others: 'Also involved', people: 'Who did what' }),
  ],

  isPersonal: true,

  async query(db, parameters, lookups, _scope, _show, reader) {
    assert(reader, 'A personal report is told who reads it.');
    const span = spanOf(lookups, parameters);
    const checks = CHECKS.filter(({ name }) => name === (parameters.check ?? name));
    const terms = checks.flatMap((check) => check.terms?.(valuesOfSettings(check.settings, parameters)) ?? []);
    const withheld = checks.flatMap((check) => check.withholds?.(reader) ?? []);
    const sentences = [
      spanWords(span),
      capitalize(terms.join('; ')),
      withheld.length > 0 && `Without ${listed(withheld)}`,
    ];
    const everyDepartment = new Map((await readDepartments(db)).map((row) => [row.code, row]));
    const inquiry = { lookups: lookups.with(departments, everyDepartment), reader, about: span };
    return {
      subtitle: sentences.filter(Boolean).join('. '),
      rows: rowsOf(findingsInSpan(db, checks, inquiry, parameters)),
    };
  },
});
