import { expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { writesIn } from '../../chaos/lone-actor/description.ts';
import { useSite } from '../support/site.ts';

const site = useSite();

/** By why they need no change request. A new write is either marked `GOVERNED`, or goes here. */
const UNGOVERNED_WRITES = {
  'It writes or moves a document, which needs approvals of its own': `
    POST /documents; PUT /documents/{id}; POST /documents/{id}/actions; POST /documents/{id}/adjustments;
    POST /inbox/approvals; POST /assets/-/counts/{id}/corrections;
    POST /batches; PATCH /batches/{id}; POST /batches/{id}/lines; POST /batches/{id}/edit; POST /batches/{id}/hold;
    POST /batches/{id}/delete; POST /batches/{id}/release`,
  'It is one half of something that takes two people already': `
    POST /payments/-/runs; POST /payments/-/runs/{id}/release; POST /documents/{id}/confirm-payee;
    POST /documents/{id}/release-hold; POST /orders/{number}/receipts; PUT /paths/{code}/draft; DELETE /paths/{code}/draft`,
  'It only stops a payment, or takes a right away': `
    POST /documents/{id}/hold; POST /payments/-/runs/{id}/cancel; POST /payments/-/runs/{id}/payments/{payment}/remove;
    POST /payments/{id}/void; POST /payments/{id}/stale-date; POST /payments/-/stale-date; POST /go-live;
    DELETE /users/{user}/identity; DELETE /users/{user}/sessions; DELETE /users/{user}/tokens/{id};
    DELETE /delegations/{code}; POST /closing/retention/archive`,
  'It concerns only what is the caller’s own': `
    POST /tokens; DELETE /tokens/{id}; POST /delegations; PUT /notices/mail; POST /notices/read`,
  'It books what follows by rule from what others approved': `
    POST /closing/runs; POST /assets/-/depreciation; POST /feeds/runs;
    POST /payroll/positions/-/auto-adjust; POST /payroll/positions/-/queue/retry`,
  'It keeps records that send no money out, and give no budget or right': `
    POST /documents/{id}/notes; POST /documents/{id}/attachments; DELETE /documents/{id}/attachments/{fileId};
    POST /assets; PATCH /assets/{tag}; DELETE /assets/{tag}; POST /assets/{tag}/readings;
    POST /assets/-/hold-file/dismiss; POST /assets/-/hold-file/restore; POST /assets/-/counts;
    POST /assets/-/counts/{id}/scans; DELETE /assets/-/counts/{id}/scans/{tag};
    POST /assets/-/counts/{id}/certification; POST /assets/-/counts/{id}/cancellation;
    POST /bank/lines/{id}/explain; POST /bank/lines/{id}/match; POST /bank/lines/{id}/unmatch;
    POST /inventory/transactions; POST /inventory/records; POST /inventory/records/{id}/discard;
    POST /inventory/records/{id}/resubmission; POST /payroll/aa/copy; POST /payroll/aa/range; POST /payroll/aa/suggest;
    POST /closing/retention/restore; POST /reports/-/requests; PUT /reports/-/requests/{id};
    DELETE /reports/-/requests/{id}; POST /reports/-/requests/{id}/pause; POST /reports/-/requests/{id}/resume;
    POST /reports/-/requests/{id}/run`,
  'It changes nothing': `
    POST /paths/simulate; POST /payroll/positions/-/calculator; POST /verify/head; POST /vendors/{code}/reveal`,
};

const UNGOVERNED_TABLES = {
  'They name or date things': `
    members periods holidays object-categories programs tasks locations title-codes buildings
    justifications`,
  'They say how what was approved is booked or reported': `
    organization-controls report-controls feed-profiles feed-fields feed-rules feed-values asset-classes
    capital-thresholds stock-items stock-conditions stock-fund-codes`,
  'They are used only by a load or a document whose approvers see what it posts': `
    positions aa-codes aa-benefits aa-overrides earning-codes work-study benefits allocation-pools allocation-targets`,
};

const UNGOVERNED_IMPORTS = {
  'They write documents, or a batch that a document releases': 'vouchers batch',
  'They record what a bank or a warehouse has done, and send nothing out':
    'bank-statement ach-returns warehouse-records',
  'Each path that it publishes is governed': 'paths',
};

const namesIn = (reasons, between) =>
  Object.values(reasons)
    .flatMap((names) => names.trim().split(between))
    .sort();

test('every write of the API says that it is governed, or why it is not', async () => {
  const writes = writesIn((await site.app.inject('/api/v1/openapi.json')).json());
  const ungoverned = writes.filter(({ isGoverned }) => !isGoverned).map(({ method, path }) => `${method} ${path}`);

  expect(ungoverned.sort()).toEqual(namesIn(UNGOVERNED_WRITES, /;\s*/));
});

test('so does every table', () => {
  const ungoverned = CATALOG.tables.filter(({ governed }) => !governed).map(({ name }) => name);

  expect(ungoverned.sort()).toEqual(namesIn(UNGOVERNED_TABLES, /\s+/));
});

test('and every kind of import', () => {
  const ofTables = CATALOG.tables.map(({ name }) => name);
  const ungoverned = CATALOG.imports.filter(({ name, governedBy }) => !governedBy && !ofTables.includes(name));

  expect(ungoverned.map(({ name }) => name).sort()).toEqual(namesIn(UNGOVERNED_IMPORTS, /\s+/));
});

test('what a table says is governed names fields that it has', () => {
  const strays = CATALOG.tables.flatMap(({ name, fields, governed = {} }) => {
    const { fields: deciding = [], whenAdding = [], concerns = [], favours = [], narrows = {} } = governed;
    const named = [...deciding, ...whenAdding, ...concerns, ...favours, ...Object.keys(narrows)];
    return named.filter((field) => !(field in fields)).map((field) => `${name}.${field}`);
  });

  expect(strays).toEqual([]);
});
