import { describe, expect, test } from 'vitest';
import { payOutside } from '../../activities/capabilities/payables/payments/pay-outside.ts';
import { issuePasswordLink, resetPassword } from '../../activities/engine/access/password-reset.ts';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { goLive, leaveLive, leaveLiveFromServer } from '../../activities/engine/changes/go-live.ts';
import { SentForApproval } from '../../activities/engine/changes/make-change.ts';
import { record } from '../../activities/engine/context.ts';
import { saveRow } from '../../activities/engine/tables/edit-row.ts';
import { employees } from '../../domain/capabilities/payees/employees.ts';
import { banks, funds } from '../../domain/engine/ledger/tables.ts';
import { tableNamed } from '../../domain/engine/vocabulary.ts';
import { transfersOn } from '../payroll/pct-support.ts';
import { addTables, changeRow, PASSWORD } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { openPayables } from '../support/payments.ts';
import { forSuite, forTest } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';
import { checkOn } from './support.ts';

const START = '2025-11-03';
const BALANCES = 'fund,gl,amount\nAUX,1100,-7777.00\nAUX,3100,7777.00';

const reasonsIn = (rows) => rows.map(({ reason }) => reason);

async function requestOf(work: Promise<unknown>) {
  const sent = await work.catch((error) => error);
  expect(sent).toBeInstanceOf(SentForApproval);
  return sent.request;
}

describe('changes made alone', () => {
  const office = forSuite(() => openPayables(START));
  const { report } = checkOn(office, 'lone-changes');
  const actor = (user: string) => activeUser(office.context, user);
  const save = async (user: string, table, input: Record<string, unknown>, code?: string) =>
    saveRow(office.context, await actor(user), table, { input, existing: code ? { code } : undefined });
  const inDecember = (user?: string) => report({ when: 'this-month' }, user);

  test('setting up is summed up, but for its files', async () => {
    await save('controller', funds, { control: 'account' }, 'GRANTS');
    await save('controller', funds, { control: 'account' }, 'STATE');
    await importFile(office, 'budget', 'account,object,amount\nCHEM-OPS,7210,500.00', { user: 'controller' });
    const own = (await report()).filter(({ party }) => party === 'Connie Adler');
    expect(own.map(({ reason, amount }) => [reason, amount]).sort()).toEqual([
      ['Connie Adler did this alone, while setting up: Load budget from file.csv.', '500.00'],
      ['Connie Adler made 2 changes alone, while setting up.', null],
    ]);
  });

  test('once a document has posted, each is listed with who, when and what', async () => {
    await office.owe(['10.00']);
    await office.goTo('2025-12-02');
    await importFile(office, 'opening-balances', BALANCES);
    await importFile(office, 'budget', 'account,object,amount\nCHEM-OPS,7010,1000000.00');
    await save('admin', funds, { control: 'none' }, 'GENERAL');
    await save('admin', banks, { accountNumber: '9900119999' }, 'MAIN');

    const rows = await inDecember();
    expect(
      rows.map(({ reason, amount }) => [reason.replace('Ada Minton did this alone: ', ''), amount]).sort(),
    ).toEqual([
      ['Change the bank Lakeside Bank (MAIN). Account number went from ••••2233 to ••••9999.', null],
      ['Change the fund General fund (GENERAL). Budget control went from Account to None.', null],
      ['Load budget from file.csv.', '1000000.00'],
      ['Load opening balances from file.csv.', '7777.00'],
    ]);
    for (const row of rows)
      expect(row).toMatchObject({ number: null, date: '2025-12-02', people: 'Ada Minton (admin) acted alone' });
    expect(await report({ when: 'last-month' })).not.toContainEqual(expect.objectContaining({ date: '2025-12-02' }));
  });

  test('changes to pay and to access are only counted, for a reader who may not see them', async () => {
    await addTables(office.context, {
      users: [
        { code: 'pay', name: 'Paz Roll' },
        { code: 'chief', name: 'Chi Ef' },
      ],
      roles: [
        { user: 'pay', role: 'payroll' },
        { user: 'chief', role: 'auditor' },
        { user: 'chief', role: 'pay-viewer' },
      ],
    });
    await save('pay', employees, { code: 'E7', name: 'Quill Seven' });
    await save('admin', tableNamed(office.context.catalog, 'roles'), { user: 'keyer', role: 'treasurer' });
    const told = async (user: string) => reasonsIn(await inDecember(user)).join('\n');

    expect(await told('chief')).toContain('Paz Roll did this alone: Add the employee Quill Seven (E7).');
    expect(await told('auditor')).toContain('Ada Minton did this alone: Add the role keyer as treasurer.');
    expect(await told('auditor')).not.toContain('Quill');
    expect(await told('controller')).not.toMatch(/Quill|keyer/);
    expect(await told('controller')).toContain(
      'Paz Roll made 1 change alone, which only a reader of payroll requests may see.',
    );
    expect(await told('controller')).toContain(
      'Ada Minton made 1 change alone, which only a reader of access requests may see.',
    );
  });

  test('release 1 left no marks, so its files and its changes to controls are read from the ordinary history', async () => {
    const old = await forTest(openPayables(START));
    await old.owe(['10.00']);
    await old.goTo('2025-12-02');
    const detail = { kind: 'budget', file: { name: 'more.csv' }, total: '900.00' };
    await record(old.context, [
      { actor: 'controller', subjectType: 'imports', subject: 'old', action: 'load', detail },
    ]);
    await changeRow(old.context, 'funds', 'AUX', { checkCash: false });
    await changeRow(old.context, 'funds', 'GIFTS', { name: 'Donations' });
    expect(await checkOn(old, 'lone-changes').report({ when: 'this-month' })).toMatchObject([
      { reason: 'Ada Minton did this alone: Change the fund AUX. Check cash went from Yes to No.' },
      { reason: 'Connie Adler did this alone: Load budget from more.csv.', amount: '900.00' },
    ]);
  });
});

describe('before going live, and after', () => {
  const office = forSuite(() => openPayables(START));
  const [outside, late, left, lone] = ['outside-payments', 'late-balances', 'left-live', 'lone-changes'].map((check) =>
    checkOn(office, check),
  );
  const wire = ({ id, total }) =>
    payOutside(office.context, office.disburser, id, { bank: 'MAIN', date: START, reference: 'W-1', amount: total });

  test('an outside payment is found only if nobody released it', async () => {
    const [alone, released] = [
      await office.owe(['12000.00']),
      await office.owe(['13.00'], { interest: 'refused', interestReason: 'Agreed' }),
    ];
    await wire(alone);
    await goLive(office.context, office.admin);
    await office.approveAndPost(await requestOf(wire(released)));
    expect([await outside.reasons(alone), await outside.reasons(released)]).toEqual([
      ['Dilys Bergman recorded payment W-1, made outside Countersign, and no second person released it.'],
      [],
    ]);
    expect(reasonsIn(await lone.report()).join()).not.toContain('Dilys');
    const [{ people }] = await checkOn(office, 'overrides').reported(released);
    expect(people).toContain('Dilys Bergman (disburser) recorded the payment of it');
    expect(people).toContain('approved the payment of it');
  });

  test('late opening balances are flagged to their approver, and name both people', async () => {
    await importFile(office, 'opening-balances', BALANCES);
    const [request] = await office.sql`select id, number from documents where type = 'books-request'`;
    expect(await late.flags(request, 'payables')).toHaveLength(1);
    await office.approveAndPost(request);
    expect(await late.reported(request)).toMatchObject([
      { amount: '7777.00', people: 'Ada Minton (admin) prepared it; Pat Murphy (payables) approved it' },
    ]);
    expect(reasonsIn(await lone.report()).join()).not.toContain('opening balances');
  });

  test('leaving live is found, whether by request or from the server', async () => {
    const request = await requestOf(leaveLive(office.context, office.admin, { reason: 'Conversion' }));
    await office.approveAndPost(request);
    await office.goTo('2025-11-04');
    await goLive(office.context, office.admin);
    await leaveLiveFromServer(office.context, { reason: 'Nobody left' });
    expect(await left.report()).toMatchObject([
      {
        date: START,
        reason: 'Ada Minton left live, so one person could make any change until Nov 4, 2025: “Conversion”',
        people: `Ada Minton (admin) left live, prepared ${request.number}; Pat Murphy (payables) approved ${request.number}`,
      },
      { reason: 'Someone on the server left live, so one person can make any change: “Nobody left”' },
    ]);
    expect((await left.report({}, 'controller'))[0]).toMatchObject({
      others: '1 document not shown',
      people: 'Ada Minton (admin) left live',
    });
  });
});

describe('credentials', () => {
  const office = forSuite(() => openPayables(START));
  const { take, draft } = transfersOn(office);
  const [server, known] = ['server-access', 'known-passwords'].map((check) => checkOn(office, check));
  const submitted = async (user: string) =>
    take(user, await draft(voucher([line('CHEM-GIFTS', '20.00')]), user), 'submit');
  const about = async (name: string) => (await known.report()).filter(({ party }) => party === name);

  test('what the command line gave is listed, to those who may see users', async () => {
    const dean = await activeUser(office.context, 'dean');
    await issueToken(office.context, null, dean, { name: 'Nightly' });
    await issueToken(office.context, 'dean', dean, { name: 'Her own' });
    await storePassword(office.context, null, 'dean', PASSWORD);
    expect(reasonsIn(await server.report()).sort()).toEqual([
      'Someone on the server made an API token for Dana Whitfield, named “Nightly”.',
      'Someone on the server set the password of Dana Whitfield.',
    ]);
    expect([await server.report({}, 'controller'), await server.report({ when: 'last-month' })]).toEqual([[], []]);
  });

  test('a document is flagged if its preparer set its approver’s password, until the approver changes it', async () => {
    const [own, another] = [await submitted('admin'), await submitted('clerk')];
    for (const document of [own, another]) await take('chem-head', document, 'approve');
    await storePassword(office.context, 'chem-head', 'chem-head', PASSWORD);
    const later = await take('chem-head', await submitted('admin'), 'approve');

    expect(await Promise.all([own, another, later].map(known.reasons))).toEqual([
      [
        'Ada Minton set the password of Hana Novak on Nov 3, 2025, and had a hand in this document. Hana Novak approved it without having changed that password.',
      ],
      [],
      [],
    ]);
    expect(await about('Hana Novak')).toMatchObject([
      {
        reason: expect.stringContaining('has approved or released 2 documents'),
        others: `${own.number} and ${another.number}`,
        people: expect.stringMatching(/^Ada Minton \(admin\) set the password, .*; Hana Novak \(chem-head\) kept the/),
      },
    ]);
  });

  test('a password that was chosen through another’s link counts as theirs', async () => {
    const { url } = await issuePasswordLink(office.context, office.admin, 'treasurer', 'http://localhost');
    await resetPassword(office.context, url.split('/').at(-1), PASSWORD);
    await office.owe(['21.00']);
    await office.pay();
    expect(reasonsIn(await about('Tomas Ruiz'))).toEqual([
      expect.stringMatching(/^Ada Minton made the password link of Tomas Ruiz .* released 1 document /),
    ]);
    expect(await known.report({ when: 'last-month' })).toEqual([]);
  });
});
