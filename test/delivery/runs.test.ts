import { afterEach, describe, expect, test } from 'vitest';
import { sealSecrets } from '../../activities/engine/access/vault.ts';
import { advanceClosing, startClosing } from '../../activities/engine/closing/run-closing.ts';
import { runMasked } from '../../activities/engine/delivery/access.ts';
import { advanceRun, finishRun } from '../../activities/engine/delivery/make-run.ts';
import { openDueRuns, openRunNow } from '../../activities/engine/delivery/open-runs.ts';
import { findRuns, readRun, reprint } from '../../activities/engine/delivery/read-runs.ts';
import {
  addRequest,
  changeRequest,
  pauseRequest,
  resumeRequest,
} from '../../activities/engine/delivery/save-request.ts';
import { sendDueMail } from '../../activities/engine/notices/send-mail.ts';
import type { Letter } from '../../activities/engine/notices/smtp.ts';
import { tidyNotices } from '../../activities/engine/notices/tidy-notices.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { countUnreadRuns } from '../../db/engine/delivery/notices.ts';
import { MOST_ATTACHED_BYTES } from '../../domain/engine/delivery/run.ts';
import { text } from '../../domain/engine/fields.ts';
import { sha256 } from '../../domain/engine/history/digest.ts';
import { openMailServer } from '../notices/mail-server.ts';
import { openBooks, voucherFor } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { arrange } from '../support/databases.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { forSuite } from '../support/site.ts';

const office = forSuite(async () => {
  const opened = await openBooks('2026-07-10');
  await opened.spend(voucherFor('CHEM-OPS', '111.00', '7010', { description: 'Beakers' }));
  await opened.spend(voucherFor('MARINE-OPS', '222.00', '7010', { description: 'Nets' }));
  return opened;
});
const server = forSuite(openMailServer);

const REGISTER = { name: 'Spending', report: 'transaction-register', frequency: 'on-demand', formats: ['csv'] };
const JULY = { fiscalYear: 2027, period: 1, register: 'expenditures' };

const save = async (more = {}) => addRequest(office.context, await office.user('controller'), { ...REGISTER, ...more });
const read = async (user: string, id: string) => readRun(office.context, await office.user(user), id);
const open = async (id: string) => openRunNow(office.context, await office.user('controller'), id);

async function make(id: string, mostBytes?: number): Promise<string> {
  while (await advanceRun(office.context, id, mostBytes));
  return id;
}

const run = async (more = {}) => make(await open(await save({ parameters: JULY, ...more })));

async function round(): Promise<void> {
  for (const id of await openDueRuns(office.context)) await make(id);
}

const runsOf = async (request: string) =>
  (await findRuns(office.context, office.admin, { request }, { limit: 50, sort: 'started' })).items;

async function fileOf(user: string, id: string): Promise<Buffer> {
  const [{ files }] = (await read(user, id)).copies;
  return (await reprint(office.context, await office.user(user), id, files[0].id)).content;
}

/** Someone new with an address, and a way to take their role away. */
async function hire(code: string, role: object, more = {}) {
  await addTables(office.context, {
    users: [{ code, name: code, email: `${code}@example.edu`, ...more }],
    roles: [{ user: code, ...role }],
  });
  const [grant] = await office.sql`select code from roles where user_name = ${code}`;
  return () => changeRow(office.context, 'roles', grant.code, { frozen: true });
}

afterEach(async () => {
  await arrange(office, (own) => own`update report_requests set is_paused = true`);
  await tidyNotices(office.context, 'off');
});

describe('access', () => {
  test('each scope gets a copy of its own, and only auditors open all of them', async () => {
    const id = await run({ recipients: ['treasurer', 'coast-accountant', 'disburser'] });
    const [whole, coast] = [String(await fileOf('treasurer', id)), String(await fileOf('coast-accountant', id))];
    expect([whole.includes('111.00'), whole.includes('222.00')]).toEqual([true, true]);
    expect([coast.includes('111.00'), coast.includes('222.00')]).toEqual([false, true]);

    const { run: made, copies } = await read('auditor', id);
    expect([made.status, copies.length, made.rows]).toEqual(['done', 2, copies[0].rows + copies[1].rows]);
    const colin = await office.user('coast-accountant');
    expect(await refusalCodes(reprint(office.context, colin, id, copies[0].files[0].id))).toEqual(['not_found']);
    expect((await read('coast-accountant', id)).deliveries).toHaveLength(1);
    expect(await refusalCodes(read('property', id))).toEqual(['not_found']);
  });

  test.each([
    ['runs no reports', 'clerk', {}],
    ['does not exist', 'nobody', {}],
    ['lacks the report’s permission', 'property', { report: 'form-1099' }],
  ])('a recipient who %s is refused', async (_, user, more) => {
    expect(await refusalCodes(save({ ...more, recipients: ['auditor', user] }))).toEqual(['recipient_refused']);
  });

  test('a permission that depends on the options binds recipients and auditors too', async () => {
    const people = { name: 'People', report: 'table-listing', parameters: { table: 'users' } };
    const add = (recipients: string[]) =>
      addRequest(office.context, office.admin, { ...REGISTER, ...people, recipients });
    expect(await refusalCodes(add(['treasurer']))).toEqual(['recipient_refused']);
    const id = await make(await openRunNow(office.context, office.admin, await add(['auditor'])));
    expect(await read('controller', id)).toMatchObject({ copies: [], isWithheld: true });
  });

  test('a report whose rows depend on its reader is made for each, and opened only by someone who sees as much', async () => {
    await hire('chief', { role: 'auditor' });
    await addTables(office.context, { roles: [{ user: 'chief', role: 'pay-viewer' }] });
    const id = await run({ report: 'audit-checks', parameters: {}, recipients: ['auditor', 'controller'] });
    const opened = async (user: string) => (await read(user, id)).copies.map(({ scope }) => scope.onlyFor);
    expect(await Promise.all(['controller', 'auditor', 'chief'].map(opened))).toEqual([
      ['controller'],
      ['auditor'],
      ['auditor', 'controller'],
    ]);
  });

  test('someone who has lost the right is skipped, and the owner is told', async () => {
    const dismiss = await hire('leaver', { role: 'auditor' });
    const request = await save({ recipients: ['leaver', 'auditor'] });
    await dismiss();
    const unread = await countUnreadRuns(office.context.db, 'controller');
    const { run: made, deliveries } = await read('controller', await make(await open(request)));
    expect(made.status).toBe('partial');
    expect(deliveries.find(({ user }) => user === 'leaver')).toMatchObject({
      copyId: null,
      problem: expect.stringContaining('Skipped. leaver may not run'),
    });
    expect(await countUnreadRuns(office.context.db, 'controller')).toBe(unread + 1);
    expect(await countUnreadRuns(office.context.db, 'leaver')).toBe(0);
  });

  test('someone whose scope has shrunk can no longer open their copy', async () => {
    const demote = await hire('mover', { role: 'accountant' });
    const id = await run({ recipients: ['mover'] });
    const [{ files }] = (await read('mover', id)).copies;
    await demote();
    await addTables(office.context, { roles: [{ user: 'mover', role: 'accountant', member: '02' }] });
    const reprinting = reprint(office.context, await office.user('mover'), id, files[0].id);
    expect(await refusalCodes(reprinting)).toEqual(['not_permitted']);
  });

  test('secrets are masked, even for someone who may see them', async () => {
    const taxId = { ...text('Tax id', 20), secret: 'tax-id' };
    const sealed = await sealSecrets(office.context, { taxId }, { taxId: '123456789' });
    const report = {
      name: 'secrets',
      title: 'Secrets',
      hasSecrets: true,
      parameters: {},
      query: async (_db, _given, _lookups, _scope, show) => ({
        rows: [{ cells: { id: show('tax-id', sealed.taxId) } }],
      }),
    };
    const treasurer = await office.user('treasurer');
    const shownBy = async (how) => (await gridAsJson(await how(office.context, treasurer, report, {}))).rows[0].id;
    expect(await shownBy(runReport)).toContain('3456789');
    expect(await shownBy(runMasked)).toMatch(/^\D+6789$/);
  });
});

describe('what is kept', () => {
  test('is as it was after more has posted, and has its hash in the history', async () => {
    const id = await run();
    const first = await fileOf('controller', id);
    await office.spend(voucherFor('CHEM-OPS', '333.00'));
    expect(await fileOf('auditor', id)).toEqual(first);
    const events = await office.sql`select action, detail from history where subject = ${id} order by sequence`;
    expect(events.map(({ action }) => action)).toEqual(['deliver', 'run', 'reprint', 'reprint']);
    const [{ id: fileId, sha256: hash }] = events[0].detail.files;
    expect(hash).toBe(sha256(first));

    await arrange(office, async (own) => {
      await own`update file_chunks set content = 'forged' where file_id = ${fileId}`;
      await own`update files set size = 6, sha256 = ${sha256('forged')} where id = ${fileId}`;
    });
    expect(await refusalCodes(fileOf('auditor', id))).toEqual(['file_altered']);
  });

  test('two attempts at one run deliver it once', async () => {
    const id = await open(await save({ recipients: ['treasurer', 'coast-accountant'] }));
    await Promise.all([make(id), make(id)]);
    await finishRun(office.context, id, 'Too late.');
    const { run: made, copies } = await read('auditor', id);
    expect([made.status, made.problem, copies.length]).toEqual(['done', null, 2]);
  });
});

describe('mail', () => {
  const letters: Letter[] = [];

  function deliver(laterMs = 0) {
    const mailer = server.mailer('https://countersign.example.edu');
    const now = () => new Date(office.context.now().getTime() + laterMs);
    const send: typeof mailer.send = (letter, signal) => {
      letters.push(letter);
      return mailer.send(letter, signal);
    };
    return sendDueMail({ ...office.context, now }, { ...mailer, send });
  }

  test('goes once, with the file and a link, and its name stays text', async () => {
    await hire('reader', { role: 'auditor' });
    const id = await run({ name: '<script>\nBcc: x@example.edu', recipients: ['reader'] });
    expect([await deliver(), await deliver()]).toEqual([null, null]);
    expect(server.to('reader')).toHaveLength(1);
    const [{ headers, text: words, html, recipients }] = server.to('reader');
    expect([recipients, headers.includes('multipart/mixed')]).toEqual([['reader@example.edu'], true]);
    expect(words).toContain(`https://countersign.example.edu/reports/-/runs/${id}`);
    expect(html).toContain('&lt;script&gt;');
    expect(letters.at(-1).attachments.map(({ content }) => content)).toEqual([await fileOf('reader', id)]);
  });

  test('has only a link for a file that is too large', async () => {
    await hire('linked', { role: 'auditor' });
    const id = await run({ recipients: ['linked'], formats: ['csv', 'xlsx'] });
    const [{ files }] = (await read('linked', id)).copies;
    const growBy = (bytes: number) =>
      arrange(office, (own) => own`update files set size = size + ${bytes} where id = ${files[0].id}`);
    await growBy(MOST_ATTACHED_BYTES);
    await deliver();
    // A later test closes a period, which needs sound books.
    await growBy(-MOST_ATTACHED_BYTES);
    expect(server.to('linked')[0].text).toContain('At the link: CSV, too large to attach');
    expect(letters.at(-1).attachments.map(({ filename }) => filename)).toEqual([files[1].name]);
  });

  test('follows each person’s choice, is tried again, and stops for someone who has lost the right', async () => {
    await hire('busy', { role: 'auditor' });
    await hire('digest', { role: 'auditor' }, { mail: 'digest' });
    await hire('never', { role: 'auditor' }, { mail: 'never' });
    const dismiss = await hire('gone', { role: 'auditor' });
    const people = ['busy', 'digest', 'never', 'gone'];
    const counts = () => people.map((user) => server.to(user).length);
    await run({ recipients: people });
    await dismiss();
    server.refusing.set('busy@example.edu', 451);
    expect([await deliver(), counts()]).toEqual([15_000, [0, 0, 0, 0]]);
    server.refusing.clear();
    const untilDigest = await deliver(15_000);
    expect(counts()).toEqual([1, 0, 0, 0]);
    expect([await deliver(15_000 + untilDigest), counts()]).toEqual([null, [1, 1, 0, 0]]);
  });

  test('tells the owner why a run was refused', async () => {
    await changeRow(office.context, 'users', 'controller', { email: 'controller@example.edu' });
    const id = await make(await open(await save({ parameters: JULY, recipients: ['auditor'] })), 2 ** 7);
    expect(await read('controller', id)).toMatchObject({ run: { status: 'failed' }, copies: [] });
    await deliver();
    const [{ headers, text: words }] = server.to('controller');
    expect(headers).toContain('Subject: Spending could not be delivered');
    expect(words).toContain('For Audrey Okafor: The CSV could not be made. A kept file may have at most');
  });
});

describe('the schedule', () => {
  test('makes up each missed day once, for the day that it was meant to cover', async () => {
    const daily = {
      frequency: 'daily',
      parameters: { when: 'yesterday' },
      startsOn: '2026-07-11',
      endsOn: '2026-07-13',
    };
    const request = await save(daily);
    await round();
    expect(await runsOf(request)).toEqual([]);
    await office.goTo('2026-07-20');
    await Promise.all([openDueRuns(office.context), openDueRuns(office.context)]);
    await round();
    const runs = await runsOf(request);
    expect(runs.map(({ dueOn, parameters, rows }) => [dueOn, parameters.day, rows > 0])).toEqual([
      ['2026-07-11', '2026-07-10', true],
      ['2026-07-12', '2026-07-11', false],
      ['2026-07-13', '2026-07-12', false],
    ]);
  });

  test('owes nothing for a pause, and does not run twice on a day that it is retimed', async () => {
    const [request, owner] = [await save({ frequency: 'daily' }), await office.user('controller')];
    await round();
    await changeRequest(office.context, owner, request, {
      ...REGISTER,
      version: 1,
      frequency: 'daily',
      endsOn: '2027-01-01',
    });
    await round();
    await pauseRequest(office.context, owner, request);
    await office.goTo('2026-07-25');
    await round();
    await resumeRequest(office.context, owner, request);
    await round();
    expect((await runsOf(request)).map(({ dueOn }) => dueOn)).toEqual(['2026-07-20', '2026-07-25']);
  });

  test('runs once for each real close since it was saved, for the period that was closed', async () => {
    async function close(period: number, isDryRun = false) {
      const id = await startClosing(office.context, office.admin, { fiscalYear: 2027, period, isDryRun });
      while (await advanceClosing(office.context, id));
      await round();
      return id;
    }
    const request = await save({ frequency: 'period-close' });
    await office.goTo('2026-09-05');
    await close(1, true);
    expect(await runsOf(request)).toEqual([]);
    const closingId = await close(1);
    await office.goTo('2026-09-06');
    const later = await save({ frequency: 'period-close' });
    await round();
    const runs = await runsOf(request);
    expect(runs).toMatchObject([{ closingId, status: 'done', parameters: { fiscalYear: '2027', period: '1' } }]);
    expect(String(await fileOf('controller', runs[0].id))).toContain('111.00');
    expect(await runsOf(later)).toEqual([]);
  });
});

test('a report control binds a request when it is saved, and again when it runs', async () => {
  const cash = { report: 'cash-status', frequency: 'daily', parameters: { member: '01' } };
  const earlier = await save(cash);
  const control = {
    code: 'cash-status',
    name: 'Cash',
    monthly: true,
    requiredOptions: 'fund',
    barredOptions: 'member',
  };
  await addTables(office.context, { 'report-controls': [control] });
  expect(await refusalCodes(save(cash))).toEqual(['frequency_not_allowed', 'option_required', 'option_not_allowed']);
  expect(await refusalCodes(save({ ...cash, frequency: 'monthly', parameters: { fund: 'AUX' } }))).toEqual([]);
  await round();
  expect(await runsOf(earlier)).toMatchObject([{ status: 'failed', problem: expect.stringContaining('run daily') }]);
});
