import { describe, expect, test } from 'vitest';
import { setPasswordOf } from '../../activities/engine/access/passwords.ts';
import {
  actorOfSession,
  changePassword,
  SESSION_MS,
  signIn,
  signOut,
} from '../../activities/engine/access/sessions.ts';
import { THROTTLE_MINUTES } from '../../activities/engine/access/throttle.ts';
import { activeUser, actorOfToken, issueToken, revokeToken } from '../../activities/engine/access/tokens.ts';
import { setUp } from '../../activities/engine/set-up.ts';
import { listTokens } from '../../db/engine/access/tokens.ts';
import { refusalCodes } from '../support/activities.ts';
import { changeRow, PASSWORD } from '../support/fixture.ts';
import { forTest, openStore, useStore } from '../support/site.ts';

const store = useStore();

const NEW_PASSWORD = 'another long phrase';

const credentials = (user, password = PASSWORD) => ({ user, password, address: '127.0.0.1' });
const attempt = async (user, password, context = store.context) =>
  (await signIn(context, credentials(user, password))).secret;
const userOf = async (secret) => (await actorOfSession(store.context, secret))?.user;
const shiftedBy = (ms) => ({ ...store.context, now: () => new Date(Date.now() + ms) });
const failTimes = (times, user) =>
  Promise.all(Array.from({ length: times }, () => refusalCodes(attempt(user, 'wrong'))));

describe('signing in', () => {
  test('opens a session, however the name is typed, until the person signs out', async () => {
    const secret = await attempt(' Clerk ');
    expect(await userOf(secret)).toBe('clerk');
    await signOut(store.context, secret);
    expect(await userOf(secret)).toBeUndefined();
  });

  test('gives one answer for a wrong password and an unknown user', async () => {
    expect([await failTimes(1, 'clerk'), await failTimes(1, 'stranger')].flat(2)).toEqual([
      'sign_in_failed',
      'sign_in_failed',
    ]);
  });

  test('allows five failures, even if they come at once, and then waits', async () => {
    expect((await failTimes(8, 'dean')).flat().sort()).toEqual([
      ...Array(5).fill('sign_in_failed'),
      ...Array(3).fill('too_many_attempts'),
    ]);
    expect(await refusalCodes(attempt('dean'))).toEqual(['too_many_attempts']);
    expect(await userOf(await attempt('dean', PASSWORD, shiftedBy((THROTTLE_MINUTES + 1) * 60_000)))).toBe('dean');
  });

  test('forgives earlier failures', async () => {
    await failTimes(4, 'manager');
    await attempt('manager');
    expect((await failTimes(5, 'manager')).flat()).not.toContain('too_many_attempts');
  });

  test('is let through again by a new password from an administrator, and from nobody else', async () => {
    await failTimes(5, 'poster');
    const setBy = async (user) =>
      setPasswordOf(store.context, await activeUser(store.context, user), 'poster', NEW_PASSWORD);
    expect(await refusalCodes(setBy('auditor'))).toEqual(['not_permitted']);
    await setBy('admin');
    expect(await userOf(await attempt('poster', NEW_PASSWORD))).toBe('poster');
  });
});

describe('a session ends', () => {
  test('when its time is up', async () => {
    expect(await userOf(await attempt('clerk', PASSWORD, shiftedBy(-SESSION_MS - 60_000)))).toBeUndefined();
  });

  test('by the clock that opened it, whatever time the database has', async () => {
    const past = -10 * SESSION_MS;
    const secret = await attempt('clerk', PASSWORD, shiftedBy(past));
    expect(await actorOfSession(shiftedBy(past), secret)).toMatchObject({ user: 'clerk' });
    expect(await actorOfSession(shiftedBy(past + SESSION_MS), secret)).toBeUndefined();
  });

  test('when the password is changed, which needs the old one and a long new one', async () => {
    const earlier = await attempt('payables');
    const change = (from, to) => changePassword(store.context, credentials('payables', from), to);
    expect(await refusalCodes(change('wrong', NEW_PASSWORD))).toEqual(['wrong_password']);
    expect(await refusalCodes(change(PASSWORD, 'short'))).toEqual(['weak_password']);
    expect(await userOf(await change(PASSWORD, NEW_PASSWORD))).toBe('payables');
    expect(await userOf(earlier)).toBeUndefined();
  });

  test('for good when its user is frozen', async () => {
    const secret = await attempt('phys-head');
    await changeRow(store.context, 'users', 'phys-head', { frozen: true });
    expect(await userOf(secret)).toBeUndefined();
    expect(await refusalCodes(attempt('phys-head'))).toEqual(['sign_in_failed']);
    await changeRow(store.context, 'users', 'phys-head', { frozen: false });
    expect(await userOf(secret)).toBeUndefined();
  });
});

describe('secrets', () => {
  const tokenOf = (actor) => issueToken(store.context, actor.user, actor, { name: 'Script' });

  test('are stored only as hashes', async () => {
    const secrets = [PASSWORD, await attempt('auditor'), await tokenOf(await activeUser(store.context, 'auditor'))];
    const tables = ['passwords', 'sessions', 'api_tokens', 'history'];
    const stored = JSON.stringify(await Promise.all(tables.map((table) => store.sql`table ${store.sql(table)}`)));
    expect(stored).toContain('$argon2id$');
    expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
  });

  test('of the API work until their owner revokes them', async () => {
    const [owner, other] = await Promise.all(['chem-clerk', 'clerk'].map((user) => activeUser(store.context, user)));
    const token = await tokenOf(owner);
    const [{ id }] = await listTokens(store.context.db, owner.user);
    expect(await refusalCodes(revokeToken(store.context, other, other.user, id))).toEqual(['not_found']);
    expect((await actorOfToken(store.context, token))?.user).toBe('chem-clerk');
    await revokeToken(store.context, owner, owner.user, id);
    expect(await actorOfToken(store.context, token)).toBeUndefined();
  });
});

test('of two people who set up an empty installation at once, one becomes its administrator', async () => {
  const { context, sql } = await forTest(openStore({ template: 'empty' }));
  const input = { institution: 'City', timeZone: 'UTC', firstMonth: '1', name: 'First' };
  const refusals = await Promise.all(
    ['ann', 'bob'].map((code) => refusalCodes(setUp(context, { ...input, code }, PASSWORD))),
  );
  expect(refusals.flat()).toEqual(['already_set_up']);
  expect(await sql`select role from roles`).toEqual([{ role: 'administrator' }]);
});
