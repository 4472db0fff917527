import { masked } from '../access/secrets.ts';
import { formatDate } from '../calendar.ts';
import type { Body, DocumentType } from '../documents/document-type.ts';
import type { Field, Fields } from '../fields.ts';
import { formatAmount } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { labelOf } from '../tables/row.ts';
import { uncapitalize } from '../words.ts';

/** One difference, in words. An empty side was blank. */
export interface Change {
  readonly label: string;
  readonly from: string;
  readonly to: string;
}

function inWords({ kind, table, choices, secret }: Field, value: unknown, lookups: Lookups): string {
  if (kind === 'boolean') return value ? 'Yes' : 'No';
  if (value === null || value === undefined) return '';
  const text = String(value);
  if (secret) return masked(text);
  const row = table ? lookups.lookUp({ table, code: text }) : undefined;
  if (row) return labelOf(row);
  return kind === 'amount' ? formatAmount(text) : kind === 'date' ? formatDate(text) : (choices?.[text] ?? text);
}

type Values = Readonly<Record<string, unknown>>;

export function changesIn(fields: Fields, before: Values, after: Values, lookups: Lookups, prefix = ''): Change[] {
  return Object.entries(fields)
    .filter(([name, { blank }]) => (before[name] ?? blank) !== (after[name] ?? blank))
    .map(([name, field]) => ({
      label: prefix ? `${prefix}, ${uncapitalize(field.label)}` : field.label,
      from: inWords(field, before[name], lookups),
      to: inWords(field, after[name], lookups),
    }));
}

/** Lines that both versions have are set aside first, so that removing one does not look like changing all below it. */
export function changesBetweenBodies(type: DocumentType, before: Body, after: Body, lookups: Lookups): Change[] {
  const whole = (line: Values | undefined) =>
    line
      ? Object.entries(type.line)
          .map(([name, field]) => inWords(field, line[name], lookups))
          .filter(Boolean)
          .join(', ')
      : '';
  const gone = [...before.lines];
  const goneWords = gone.map(whole);
  const come = after.lines.filter((line) => {
    const twin = goneWords.indexOf(whole(line));
    if (twin >= 0) for (const list of [gone, goneWords]) list.splice(twin, 1);
    return twin < 0;
  });
  const ofLines = Array.from({ length: Math.max(gone.length, come.length) }, (_, index) => {
    const [old, fresh] = [gone[index], come[index]];
    const label = `Line ${fresh ? after.lines.indexOf(fresh) + 1 : old && before.lines.indexOf(old) + 1}`;
    return old && fresh
      ? changesIn(type.line, old, fresh, lookups, label)
      : [{ label, from: whole(old), to: whole(fresh) }];
  });
  return [...changesIn(type.header, before, after, lookups), ...ofLines.flat()];
}
