import { describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import {
  checkDefinition,
  definitionFrom,
  discardDraft,
  publishDraft,
  readPath,
  saveDraft,
} from '../../activities/engine/routing/paths/publish.ts';
import { refusalCodes } from '../support/activities.ts';
import { pathOf } from '../support/fixture.ts';
import { beside, newOffice, REASON, routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { desksOf, reread, submit } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy } = routingOn(site);

const admin = () => activeUser(site.context, 'admin');
const publish = async (code) => publishDraft(site.context, await admin(), { code });

async function save({ code, ...definition }: ReturnType<typeof pathOf>, revision?: number) {
  await saveDraft(site.context, await admin(), { code, revision }, definition);
}

describe('a new version of a path', () => {
  test('is taken by new documents once it is published, and never by one under way', async () => {
    const { a, b, c, code, body, route } = await newOffice(site);
    const underWay = await route([a, b]);
    await save(pathOf(code, { department: code }, [c]));
    expect((await submit(site, body())).waitingOn).toEqual([a]);

    await publish(code);
    expect((await submit(site, body())).route[0]).toMatchObject({ desk: c, pathVersion: 2 });
    expect(await reread(site, underWay)).toEqual(underWay);
    expect(await approvedBy(underWay, a)).toMatchObject({ waitingOn: [b], route: [{}, { pathVersion: 1 }, {}, {}] });
  });

  test('is taken after a return to the preparer, but not after a return to a desk', async () => {
    const { a, b, c, route, publish } = await newOffice(site);
    const document = await approvedBy(await route([a, b]), a);
    await publish([c]);
    const atDesk = await take(b, document, 'return', { ...REASON, to: a });
    expect(desksOf(atDesk)).toEqual([a, b, 'REVIEW', 'POSTING']);
    expect(desksOf(await take('clerk', await take(a, atDesk, 'return', REASON), 'submit'))).toEqual([
      c,
      'REVIEW',
      'POSTING',
    ]);
  });

  test('cannot be altered once it is published, even in SQL', async () => {
    await expect(site.sql`update path_versions set definition = '{}'`).rejects.toThrow(/path_versions/);
  });
});

describe('a draft', () => {
  const LIBRARY = { department: '007' };
  const FINAL = { stage: 'final', member: '01' };

  test.each([
    ['no_steps', LIBRARY, []],
    ['no_posting_desk', FINAL, ['REVIEW']],
    ['not_allowed', { ...LIBRARY, postingDesk: 'POSTING' }, ['DEAN']],
    ['not_allowed', { ...FINAL, ...LIBRARY, postingDesk: 'POSTING' }, ['REVIEW']],
    ['clash', { department: 'CHEM' }, ['DEAN']],
    ['unreachable', { ...LIBRARY, member: '02' }, ['DEAN']],
    ['unreachable', LIBRARY, ['DEAN', { desk: 'PHYS', minimumAmount: '50.00', belowAmount: '50.00' }]],
    ['unreachable', LIBRARY, ['DEAN', { desk: 'PHYS', objects: '7010, X*' }]],
    ['unreachable', { stage: 'research', member: '01' }, ['DEAN', { desk: 'PHYS', sponsored: 'no' }]],
  ])('is saved but not published if its check finds %s: %j %j', async (code, serves, steps) => {
    await save(pathOf('TRIAL', serves, steps));
    expect(await refusalCodes(publish('TRIAL'))).toEqual([code]);
    expect((await readPath(site.context, 'TRIAL')).live).toBeNull();
  });

  test('is not published while one of its desks is empty', async () => {
    const { a, code, seat, unseat } = await newOffice(site);
    await Promise.all([unseat(a), save(pathOf(code, { department: code }, [a]))]);
    expect(await refusalCodes(publish(code))).toEqual(['empty_desk']);
    await seat(a, a);
    await publish(code);
    expect(await readPath(site.context, code)).toMatchObject({ liveVersion: 1, draft: null });
  });

  test.each([
    ['may_ask_nobody', pathOf('TRIAL', LIBRARY, [{ desk: 'DEAN', minimumAmount: '50.00' }])],
    ['asked_twice', pathOf('TRIAL', LIBRARY, ['DEAN', beside('DEAN')])],
    ['no_fallback', pathOf('DEPARTMENT', { retired: true }, [])],
  ])('is warned of %s', async (warned, { code, ...input }) => {
    const problems = await checkDefinition(site.context, code, await definitionFrom(site.context, code, input));
    expect(problems).toMatchObject([{ code: warned, severity: 'warning' }]);
  });

  test('cannot name an unknown desk, overwrite a change unseen, or be made by an approver', async () => {
    const path = pathOf('PHYS', { department: 'PHYS' }, ['DEAN']);
    const { revision } = await readPath(site.context, 'PHYS');
    expect(await refusalCodes(save({ ...path, steps: [{ desk: 'NONE' }] }))).toEqual(['unknown_code']);
    await save(path, revision);
    expect(await refusalCodes(save(path, revision))).toEqual(['stale_revision']);
    expect(await refusalCodes(save(path, 0))).toEqual(['exists']);
    const byDean = activeUser(site.context, 'dean').then((dean) => publishDraft(site.context, dean, path));
    expect(await refusalCodes(byDean)).toEqual(['not_permitted']);
  });

  test('that is discarded leaves the live version as it was', async () => {
    const { live } = await readPath(site.context, 'CHEM');
    await save(pathOf('CHEM', { department: 'CHEM' }, ['DEAN']));
    await discardDraft(site.context, await admin(), { code: 'CHEM' });
    expect(await readPath(site.context, 'CHEM')).toMatchObject({ live, liveVersion: 1, draft: null });
  });
});
