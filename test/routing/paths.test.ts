import { beforeAll, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { outcomeOf } from '../support/api-client.ts';
import { addPaths, addTables, pathOf } from '../support/fixture.ts';
import { newOffice } from '../support/routing.ts';
import { forTest, openSite, useSite } from '../support/site.ts';
import { act, approve, desksOf, draft, fundsOf, line, submit, voucher } from '../support/vouchers.ts';

const routeOf = async (site, ...lines) => desksOf(await submit(site, voucher(lines)));

/** Who it waits on before each approval. */
async function turnsOf(site, ...lines) {
  const turns = [];
  let document = await submit(site, voucher(lines));
  for (; document.status === 'routing'; document = await approve(site, document))
    turns.push(document.waitingOn.join(' '));
  return turns;
}

const addSponsoredAccounts = ({ context }) =>
  addTables(context, {
    grants: [{ code: 'AWARD', name: 'An award' }],
    accounts: [{ code: 'CHEM-AWARD', name: 'Awarded', department: 'CHEM', fund: 'GIFTS', grant: 'AWARD' }],
  });

describe('a route', () => {
  const site = useSite();

  test('falls back on the * path for a department that has none', async () => {
    expect(await routeOf(site, line('0010', '10.00'))).toEqual(['DEPARTMENT', 'REVIEW', 'POSTING']);
  });

  test('takes in a desk from exactly its threshold', async () => {
    expect(await routeOf(site, line('CHEM-OPS', '4999.99'))).toEqual(['CHEM', 'REVIEW', 'POSTING']);
    expect(await routeOf(site, line('CHEM-OPS', '5000.00'))).toEqual(['CHEM', 'DEAN', 'REVIEW', 'POSTING']);
  });

  test('cannot be shortened by a credit line', async () => {
    expect(await routeOf(site, line('CHEM-OPS', '6000.00'), line('CHEM-GIFTS', '-5900.00'))).toContain('DEAN');
  });

  test('asks a department that is only credited', async () => {
    expect(await routeOf(site, line('CHEM-OPS', '60.00'), line('PHYS-OPS', '-10.00'))).toContain('PHYS');
  });

  test('asks each department in the order of the lines, and a desk that they share once, after both', async () => {
    const document = await submit(site, voucher([line('PHYS-OPS', '3000.00'), line('CHEM-LAB', '3000.00')]));
    expect(desksOf(document)).toEqual(['PHYS', 'CHEM', 'DEAN', 'REVIEW', 'POSTING']);
    expect(document.route[2].reason).toBe('It charges Physics and Chemistry, and it is 5,000.00 or more.');
  });

  test('asks every department before any member’s processing office', async () => {
    const route = await routeOf(site, line('MARINE-OPS', '10.00'), line('CHEM-OPS', '10.00'));
    expect(route).toEqual(['DEPARTMENT', 'CHEM', 'COAST', 'REVIEW', 'POSTING']);
  });
});

describe('a step with a condition', () => {
  const site = useSite();

  beforeAll(() => addSponsoredAccounts(site));

  const OPS = line('CHEM-OPS', '100.00');

  test.each([
    [{ belowAmount: '100.00' }, line('CHEM-OPS', '99.99'), OPS],
    [{ objects: '7020, 7030' }, { ...OPS, object: '7030' }, OPS],
    [{ objects: '72*' }, { ...OPS, object: '7220' }, { ...OPS, object: '7020' }],
    [{ fundType: 'designated' }, line('CHEM-GIFTS', '100.00'), OPS],
    [{ sponsored: 'yes' }, line('CHEM-AWARD', '100.00'), OPS],
    [{ sponsored: 'no' }, OPS, line('CHEM-AWARD', '100.00')],
    [{ minimumAmount: '100.00', fundType: 'general' }, OPS, line('CHEM-GIFTS', '100.00')],
  ])('%j is taken only when all of it holds', async (condition, taking, passing) => {
    await addPaths(site.context, pathOf('CHEM', { department: 'CHEM' }, ['CHEM', { desk: 'DEAN', ...condition }]));
    expect(await routeOf(site, taking)).toContain('DEAN');
    expect(await routeOf(site, passing)).not.toContain('DEAN');
  });

  test('on age is taken from the day after its limit', async () => {
    const { a, b, body, publish } = await newOffice(site);
    await publish([a, { desk: b, olderThanDays: 90 }]);
    const { today } = await lookupsOf(site.context);
    const aged = (days) => submit(site, body('5.00', { invoiceDate: addDays(today, -days) }));
    expect(desksOf(await aged(90))).not.toContain(b);
    expect((await aged(91)).route[1]).toMatchObject({ desk: b, reason: expect.stringContaining('over 90 days old') });
  });

  test('on an object code looks only at its own department’s lines', async () => {
    const { a, b, code, publish } = await newOffice(site);
    await publish([a, { desk: b, objects: '7210' }]);
    expect(await routeOf(site, line(code, '5.00'), line('PHYS-OPS', '5.00', '7210'))).not.toContain(b);
  });
});

describe('a desk on the paths of two departments', () => {
  const site = useSite();

  test.each([
    ['once, if their paths are the same', 'ab', 'ab', 'ab'],
    ['once, after the desks that lead to it', 'ac', 'bc', 'abc'],
    ['once, before a desk that follows it on one of them', 'ab', 'a', 'ab'],
    ['once, before the desks that follow it on each', 'ab', 'ac', 'abc'],
    ['twice, if the paths disagree about its place', 'ab', 'ba', 'aba'],
  ])('is asked %s', async (_, first, second, expected) => {
    const [one, other] = [await newOffice(site), await newOffice(site)];
    const desks = (letters) => [...letters].map((letter) => one[letter]);
    await Promise.all([one.publish(desks(first)), other.publish(desks(second))]);
    expect(await turnsOf(site, line(one.code, '5.00'), line(other.code, '5.00'))).toEqual([
      ...desks(expected),
      'payables',
    ]);
  });
});

describe('the processing paths', () => {
  const FINAL = { stage: 'final', postingDesk: 'POSTING' };

  test('can have departments asked side by side, each in its own order, and a desk that they share after both', async () => {
    const site = await forTest(openSite());
    await addPaths(site.context, pathOf('FINAL', { ...FINAL, sideBySide: true }, ['REVIEW']));
    const turns = await turnsOf(site, line('PHYS-OPS', '3000.00'), line('0010', '1.00'), line('CHEM-OPS', '3000.00'));
    expect(turns).toEqual([
      'phys-head manager chem-deputy chem-head',
      'manager chem-deputy chem-head',
      'chem-deputy chem-head',
      'dean',
      'payables',
    ]);
  });

  test('follow the research office, which follows every department when a sponsored account is charged', async () => {
    const site = await forTest(openSite());
    await addSponsoredAccounts(site);
    const { route } = await submit(site, voucher([line('CHEM-AWARD', '5.00'), line('PHYS-OPS', '5.00')]));
    expect(desksOf({ route })).toEqual(['CHEM', 'PHYS', 'RESEARCH', 'REVIEW', 'POSTING']);
    expect(route[2].reason).toBe('It charges a sponsored account at Main campus.');
  });

  test('are intermediate for each member but the last, whose final path alone ends at a posting desk', async () => {
    const site = await forTest(openSite());
    await addPaths(
      site.context,
      pathOf('PASSING', { stage: 'intermediate', member: '01' }, ['DEAN']),
      pathOf('COAST', { stage: 'final', member: '02', postingDesk: 'PHYS' }, ['COAST']),
    );
    const [main, coast] = [line('0010', '5.00'), line('MARINE-OPS', '5.00')];
    expect(await routeOf(site, main, coast)).toEqual(['DEPARTMENT', 'DEAN', 'COAST', 'PHYS']);
    expect(await routeOf(site, coast, main)).toEqual(['DEPARTMENT', 'COAST', 'REVIEW', 'POSTING']);
  });

  test('may name a desk that the department’s path names too, and one approval closes one step', async () => {
    const site = await forTest(openSite());
    await addPaths(site.context, pathOf('LIBRARY', { department: '007' }, ['DEAN', 'PHYS', 'REVIEW']));
    expect(await turnsOf(site, line('0010', '10.00'))).toEqual(['dean', 'phys-head', 'payables', 'payables']);
  });
});

describe('the choice of a path', () => {
  test('goes by nearest department, then member, then the type, its family and *', async () => {
    const site = await forTest(openSite());
    await addPaths(site.context, pathOf('CHEM', { department: 'CHEM', retired: true }, []));
    const chosen = [(await submit(site)).route[0].path];
    for (const [code, serves] of Object.entries({
      FAMILY: { documentType: 'payables' },
      TYPE: { documentType: 'voucher' },
      ELSEWHERE: { member: '02' },
      MEMBER: { member: '01' },
      COLLEGE: { department: 'SCI' },
      OWN: { department: 'CHEM' },
    })) {
      await addPaths(site.context, pathOf(code, serves, ['DEAN']));
      chosen.push((await submit(site)).route[0].path);
    }
    expect(chosen).toEqual(['DEPARTMENT', 'FAMILY', 'TYPE', 'TYPE', 'MEMBER', 'COLLEGE', 'OWN']);
  });

  test.each([
    ['no path serves', [pathOf('DEPARTMENT', { retired: true }, [])]],
    [
      'nobody would approve',
      [
        pathOf('DEPARTMENT', {}, [{ desk: 'DEPARTMENT', informOnly: true }]),
        pathOf('FINAL', { stage: 'final', postingDesk: 'POSTING' }, [{ desk: 'REVIEW', minimumAmount: '50.00' }]),
      ],
    ],
  ])('stops a submission that %s, and nothing is held', async (_, paths) => {
    const site = await forTest(openSite());
    await addPaths(site.context, ...paths);
    const document = await draft(site, voucher([line('0010', '10.00')]));
    expect(await outcomeOf(act(site, 'clerk', document, 'submit'))).toBe('422 no_path');
    expect((await fundsOf(site, '0010')).held).toBe('0.00');
  });
});
