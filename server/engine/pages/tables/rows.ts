import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { removeRow, saveRow } from '../../../../activities/engine/tables/edit-row.ts';
import {
  historyOfRow,
  mayRead,
  mayWrite,
  readableTable,
  readRow,
} from '../../../../activities/engine/tables/read-rows.ts';
import type { ShownEvent } from '../../../../db/engine/history/events.ts';
import { listRows } from '../../../../db/engine/tables/rows.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { referencesIn } from '../../../../domain/engine/fields.ts';
import { changesIn } from '../../../../domain/engine/history/changes.ts';
import { referencesOfStories, storyOf } from '../../../../domain/engine/history/story.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { ReferenceTable } from '../../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../../domain/engine/tables/row.ts';
import type { Changes } from '../../../../domain/engine/tables/row-rules.ts';
import { tableNamed } from '../../../../domain/engine/vocabulary.ts';
import { uncapitalize } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import { approvalOfRow } from '../kit/approval.ts';
import { shownField } from '../kit/cells.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { errorsOf, inputOf, namedControlsOf, postedBy, queryOf, submitting } from '../kit/forms.ts';
import { marked } from '../kit/history-view.ts';
import { tableOf } from '../kit/lists.ts';
import { rowPath, withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { listedColumns, readFlagOf, withNames } from './pages.ts';

type ByCode = { Params: { table: string; code: string } };

/** The rows of other tables that refer to this one. Linking tables are shown even when empty, to invite a first row. */
async function relatedTo(context: Context, actor: Actor, table: ReferenceTable, { code }: Row) {
  const sections = [];
  for (const other of context.catalog.tables.filter((candidate) => !candidate.singleRow && mayRead(actor, candidate))) {
    for (const [name, field] of Object.entries(other.fields).filter(
      ([, candidate]) => candidate.table === table.name,
    )) {
      const { items, next } = await withNames(
        context,
        other,
        await listRows(context, other, { equal: { [name]: code } }, { limit: 10 }),
      );
      if (items.length === 0 && ('code' in other.fields || !field.required || uncapitalize(field.label) !== table.noun))
        continue;
      sections.push({
        title: uncapitalize(field.label) === table.noun ? other.title : `${other.title} (${uncapitalize(field.label)})`,
        table: tableOf(listedColumns(other, other.listed.filter((listed) => listed !== name).slice(0, 3)), items),
        all: next && withQuery(`/tables/${other.name}`, { [name]: code }),
        add: mayWrite(actor, other) && {
          label: `Add ${other.noun}`,
          href: withQuery(`/tables/${other.name}/new`, { [name]: code }),
        },
      });
    }
  }
  return sections;
}

async function historyViewOf(context: Context, table: ReferenceTable, { code }: Row) {
  const events = await historyOfRow(context, table, code);
  const sideOf = ({ action, detail }: ShownEvent, side: 'from' | 'to') =>
    Object.fromEntries(
      Object.entries(action === 'change' ? (detail.changes as Changes) : {}).map(([name, change]) => [
        name,
        change[side],
      ]),
    );
  const named = events.flatMap((event) => [
    ...referencesIn(table.fields, sideOf(event, 'from')),
    ...referencesIn(table.fields, sideOf(event, 'to')),
  ]);
  const lookups = await lookupsOf(context, [...named, ...referencesOfStories(events)]);
  return events.toReversed().map((event) =>
    marked({
      ...storyOf(event, lookups),
      changes: changesIn(table.fields, sideOf(event, 'from'), sideOf(event, 'to'), lookups),
    }),
  );
}

export function tableRowPages(app: FastifyInstance, { context, catalog }: Services): void {
  const trailOf = (table: ReferenceTable) => [
    { label: 'Tables', href: '/tables' },
    ...(table.singleRow ? [] : [{ label: table.title, href: `/tables/${table.name}` }]),
  ];

  function writableTable({ actor, params }: FastifyRequest<ByCode>): ReferenceTable {
    const table = tableNamed(context.catalog, params.table);
    requirePermission(actor, table.group.write, `change ${uncapitalize(table.title)}`);
    return table;
  }

  async function showRow(
    { actor, params }: FastifyRequest<ByCode>,
    reply: FastifyReply,
    problems: readonly Problem[] = [],
  ) {
    const table = readableTable(context, actor, params.table);
    const row = await readRow(context, table, params.code);
    const lookups = await lookupsOf(context, referencesIn(table.fields, row));
    const writes = mayWrite(actor, table);
    return render(reply, 'engine/tables/row', {
      title: row.name,
      trail: trailOf(table),
      errors: errorsOf(problems),
      table,
      writes,
      path: rowPath(table.name, row.code),
      flag: await readFlagOf(context, table, row, lookups),
      links: catalog.rowLinks[table.name]?.(row.code, writes) ?? [],
      details: Object.entries(table.fields)
        .filter(([name]) => row[name] !== null && row[name] !== false)
        .map(([name, field]) => ({
          label: field.label,
          cell: shownField(field, row[name], lookups, (other) => mayRead(actor, tableNamed(context.catalog, other))),
        })),
      related: await relatedTo(context, actor, table, row),
      history: await historyViewOf(context, table, row),
    });
  }

  async function showForm(
    reply: FastifyReply,
    table: ReferenceTable,
    row: Row | undefined,
    values: object,
    problems: readonly Problem[] = [],
  ) {
    const controls = await namedControlsOf(context, table.fields, values, problems);
    return render(reply, 'engine/form', {
      title: row ? `Edit ${row.name}` : `Add ${table.noun}`,
      lead: table.description,
      trail: [...trailOf(table), ...(row ? [{ label: row.name, href: rowPath(table.name, row.code) }] : [])],
      errors: errorsOf(problems),
      controls: controls.map((control) => ({ ...control, readOnly: row !== undefined && control.name === 'code' })),
      approval: await approvalOfRow(context, table, !row),
      hidden: row ? { revision: row.revision } : {},
      button: row ? 'Save changes' : `Add ${table.noun}`,
    });
  }

  async function save(request: FastifyRequest<ByCode>, reply: FastifyReply) {
    const table = writableTable(request);
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, table.fields, typed);
    const seen = request.params.code
      ? { ...(await readRow(context, table, request.params.code)), revision: Number(typed.revision) }
      : undefined;
    const existing = seen && { code: seen.code, revision: seen.revision };
    return submitting(
      reply,
      async () =>
        redirectSaying(
          reply,
          rowPath(table.name, await saveRow(context, request.actor, table, { input, existing }, key)),
          'Saved.',
        ),
      (problems) => showForm(reply, table, seen, input, problems),
    );
  }

  app.get<ByCode>('/tables/:table/new', (request, reply) =>
    showForm(reply, writableTable(request), undefined, queryOf(request)),
  );
  app.post<ByCode>('/tables/:table/new', save);
  app.get<ByCode>('/tables/:table/rows/:code', (request, reply) => showRow(request, reply));
  app.post<ByCode>('/tables/:table/rows/:code/edit', save);

  app.get<ByCode>('/tables/:table/rows/:code/edit', async (request, reply) => {
    const table = writableTable(request);
    const row = await readRow(context, table, request.params.code);
    return showForm(reply, table, row, row);
  });

  app.post<ByCode>('/tables/:table/rows/:code/delete', (request, reply) => {
    const table = writableTable(request);
    return submitting(
      reply,
      async () => {
        await removeRow(context, request.actor, table, request.params.code, postedBy(request).key);
        return redirectSaying(reply, `/tables/${table.name}`, 'Deleted.');
      },
      (problems) => showRow(request, reply, problems),
    );
  });
}
