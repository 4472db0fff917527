import { isDeepStrictEqual } from 'node:util';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Catalog } from '../../../../activities/engine/catalog.ts';
import { importKindNamed } from '../../../../activities/engine/catalog.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import type { ImportKind } from '../../../../activities/engine/imports/import-kind.ts';
import { mayImport, requireImporter } from '../../../../activities/engine/imports/load-file.ts';
import { isRunning, readImport, receiveFile, runAgain } from '../../../../activities/engine/imports/stored-imports.ts';
import { listImports, type StoredImport } from '../../../../db/engine/imports/store.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { dateIn } from '../../../../domain/engine/calendar.ts';
import { IMPORT_STATUSES, type ImportOptions, type ImportStatus } from '../../../../domain/engine/imports/import.ts';
import { isError, type Problem } from '../../../../domain/engine/problem.ts';
import { ROUTING_TABLES } from '../../../../domain/engine/tables/outline.ts';
import { tableGroupsOf } from '../../../../domain/engine/vocabulary.ts';
import { uncapitalize } from '../../../../domain/engine/words.ts';
import { MAX_FILE_BYTES } from '../../../../formats/engine/spreadsheet/limits.ts';
import { sendGrid } from '../../downloads.ts';
import type { Services } from '../../services.ts';
import { stepsAfter } from '../home/getting-started.ts';
import { approvalViewOf } from '../kit/approval.ts';
import { columnTypeOf, type Tone } from '../kit/cells.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { errorAt, errorsOf, postedBy, submitting } from '../kit/forms.ts';
import { type Column, sendList } from '../kit/lists.ts';
import { render } from '../kit/render.ts';
import { optionsFormOf, optionsOf, settled, withoutFlags } from './options.ts';
import { recordsTableOf } from './records.ts';

const TRAIL = [{ label: 'Imports', href: '/imports' }];
const TONES: Record<ImportStatus, Tone> = {
  previewing: 'info',
  previewed: 'neutral',
  loading: 'info',
  waiting: 'caution',
  loaded: 'good',
  refused: 'bad',
};

const MONEY = 'Money';

const tableOfKind = ({ tables }: Catalog, kind: ImportKind) => tables.find((table) => table.name === kind.name);

function groupOf(catalog: Catalog, kind: ImportKind): string {
  const group = kind.name === 'paths' ? ROUTING_TABLES : tableOfKind(catalog, kind)?.group;
  return group?.title ?? MONEY;
}

function whereToLook({ context, catalog }: Services, kind: ImportKind): string {
  if (tableOfKind(context.catalog, kind)) return `/tables/${kind.name}`;
  return catalog.importResults[kind.name] ?? (kind.offers.includes('submit') ? '/documents' : '/ledger');
}

const wasPreviewed = ({ options: last, result }: StoredImport, options: ImportOptions): boolean =>
  result !== null &&
  isDeepStrictEqual(settled(options, options.map ?? {}, result.sheet), settled(last, result.mapping, result.sheet));

export function importPages(app: FastifyInstance, services: Services): void {
  const { context, dispatcher } = services;
  const kindsFor = (actor: Actor) => context.catalog.imports.filter((kind) => mayImport(actor, kind));

  app.get('/imports', async ({ actor }, reply) => {
    const { timeZone } = (await lookupsOf(context)).institution;
    type Item = Awaited<ReturnType<typeof listImports>>['items'][number];
    const columns: Column<Item>[] = [
      {
        name: 'file',
        label: 'File',
        type: 'text',
        cell: ({ id, fileName, kind }) => ({
          value: fileName,
          note: importKindNamed(context.catalog, kind).title,
          link: `/imports/${id}`,
        }),
      },
      {
        name: 'created',
        label: 'Uploaded',
        type: 'date',
        sort: 'created',
        cell: (one) => ({ value: dateIn(new Date(one.createdAt), timeZone), note: one.userName }),
      },
      {
        name: 'status',
        label: 'Status',
        type: 'text',
        cell: ({ status }) => ({ value: IMPORT_STATUSES[status], tone: TONES[status] }),
      },
      { name: 'rows', label: 'Rows', type: 'integer', cell: ({ rows }) => ({ value: rows?.toString() ?? null }) },
      { name: 'total', label: 'Control total', type: 'amount', cell: ({ total }) => ({ value: total }) },
    ];
    return sendList(reply, {
      title: 'Imports',
      lead: 'Files that have been uploaded. Each is checked in full before anything is loaded.',
      actions: kindsFor(actor).length > 0 ? [{ label: 'Import a file', href: '/imports/new' }] : [],
      filter: {},
      mainFilters: 0,
      columns,
      defaultSort: '-created',
      empty: { title: 'No imports yet', text: 'Vouchers, budgets and every table can be loaded from a spreadsheet.' },
      fetch: (_filter, request) => listImports(context.db, can(actor, 'books.audit') ? null : actor.user, request),
    });
  });

  app.get('/imports/new', ({ actor }, reply) => {
    const kinds = kindsFor(actor);
    const groups = [MONEY, ...tableGroupsOf(context.catalog).map(({ title }) => title)].map((title) => ({
      title,
      links: kinds
        .filter((kind) => groupOf(context.catalog, kind) === title)
        .map((kind) => ({ ...kind, href: `/imports/new/${kind.name}` })),
    }));
    return render(reply, 'engine/directory', {
      title: 'Import a file',
      lead: 'What does the file hold?',
      trail: TRAIL,
      groups,
    });
  });

  function showUpload(reply: FastifyReply, name: string, problems: readonly Problem[] = []) {
    const kind = importKindNamed(context.catalog, name);
    requireImporter(reply.request.actor, kind, {});
    const page = {
      kind,
      trail: TRAIL,
      errors: errorsOf(problems),
      fileError: errorAt(problems, 'file'),
      maxBytes: MAX_FILE_BYTES,
      table: tableOfKind(context.catalog, kind),
    };
    return render(reply, 'engine/imports/upload', { title: `Import ${uncapitalize(kind.title)}`, ...page });
  }

  app.get<{ Params: { kind: string } }>('/imports/new/:kind', ({ params }, reply) => showUpload(reply, params.kind));

  app.get<{ Params: { kind: string } }>('/imports/new/:kind/template', ({ params }, reply) => {
    const { title, fields } = importKindNamed(context.catalog, params.kind);
    const columns = Object.entries(fields).map(([name, field]) => ({
      name,
      label: field.label,
      type: columnTypeOf(field),
    }));
    return sendGrid(reply, { title, subtitle: '', columns, rows: [] }, 'csv');
  });

  app.post<{ Params: { kind: string } }>(
    '/imports/new/:kind',
    { config: { maxUploadBytes: MAX_FILE_BYTES } },
    (request, reply) =>
      submitting(
        reply,
        async () => {
          const { actor, params, upload } = request;
          const run = await receiveFile(
            context,
            actor,
            params.kind,
            upload,
            { mode: 'preview', options: {} },
            postedBy(request).key,
          );
          await dispatcher.startImport(run);
          return reply.redirect(`/imports/${run.importId}`, 303);
        },
        (problems) => showUpload(reply, request.params.kind, problems),
      ),
  );

  async function show(reply: FastifyReply, id: string, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const stored = await readImport(context, actor, id);
    const kind = importKindNamed(context.catalog, stored.kind);
    const { result, status } = stored;
    const page = {
      title: stored.file.name,
      trail: TRAIL,
      errors: errorsOf(problems),
      stored,
      kind,
      status: { label: IMPORT_STATUSES[status], tone: TONES[status] },
    };
    if (isRunning(stored) || !result) return render(reply, 'engine/imports/progress', page);
    const isOpen = status !== 'loaded' && status !== 'waiting';
    const isGoverned = kind.governedBy ?? tableOfKind(context.catalog, kind)?.governed ?? kind.name === 'paths';
    const approval = await approvalViewOf(context);
    return render(reply, 'engine/imports/result', {
      approval: (approval.isLive ? result.needsApproval : isGoverned) && approval,
      ...page,
      result,
      problems: result.problems.map((found) => ({ ...found, message: withoutFlags(found.message) })),
      errorCount: result.problems.filter(isError).length,
      records: recordsTableOf(kind, result.records ?? []),
      form: isOpen && stored.user === actor.user ? optionsFormOf(actor, kind, stored.options, result) : null,
      whereToLook: whereToLook(services, kind),
      nextSteps: status === 'loaded' ? await stepsAfter(services, actor, kind.name) : [],
    });
  }

  app.get<{ Params: { id: string } }>('/imports/:id', ({ params }, reply) => show(reply, params.id));

  app.post<{ Params: { id: string } }>('/imports/:id', (request, reply) => {
    const {
      actor,
      params: { id },
    } = request;
    const { typed, key } = postedBy(request);
    return submitting(
      reply,
      async () => {
        const stored = await readImport(context, actor, id);
        const options = optionsOf(importKindNamed(context.catalog, stored.kind), typed, stored.result);
        // Only what was previewed is ever loaded.
        const loads = typed.intent === 'load' || actor.proposal?.byChoice;
        const mode = loads && wasPreviewed(stored, options) ? 'load' : 'preview';
        await dispatcher.startImport(await runAgain(context, actor, id, { mode, options }, key));
        if (!loads || mode === 'load') return reply.redirect(`/imports/${id}`, 303);
        return redirectSaying(
          reply,
          `/imports/${id}`,
          'You changed how the file is read, so it is being checked again first.',
        );
      },
      (problems) => show(reply, id, problems),
    );
  });
}
