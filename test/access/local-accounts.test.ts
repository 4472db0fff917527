import { Secret, TOTP } from 'otpauth';
import { describe, expect, test } from 'vitest';
import { THROTTLE_MINUTES } from '../../activities/engine/access/throttle.ts';
import { sendDueMail } from '../../activities/engine/notices/send-mail.ts';
import { openMailServer } from '../notices/mail-server.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { changeRow, PASSWORD } from '../support/fixture.ts';
import { forSuite, useSite } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';

// The clock moves only when a test moves it, so that no code runs out on a slow machine.
let time = Date.now();
const wait = (minutes) => {
  time += minutes * 60_000;
};
const site = useSite({ now: () => new Date(time) });
const mail = forSuite(openMailServer);

const NEW_PASSWORD = 'another long phrase';

const fieldIn = ({ body }, name) => new RegExp(`name="${name}" value="([^"]+)"`).exec(body)?.[1];
const secretsIn = ({ body }) => [...body.matchAll(/<code>(.*?)<\/code>/g)].map(([, secret]) => secret);
const isIn = async (visitor) => (await visitor.get('/profile')).statusCode === 200;

async function everythingStored() {
  const tables = [
    'authenticators',
    'recovery_codes',
    'sign_in_tickets',
    'reset_requests',
    'idempotency_keys',
    'history',
  ];
  const rows = await Promise.all(tables.map((table) => site.sql`select one::text from ${site.sql(table)} as one`));
  return JSON.stringify(rows);
}

async function offerTo(visitor) {
  const page = await visitor.get('/profile/two-step');
  const secret = Secret.fromBase32(secretsIn(page)[0].replaceAll(' ', ''));
  const codeAt = (steps = 0) => TOTP.generate({ secret, timestamp: time + steps * 30_000 });
  const confirm = (code, current = PASSWORD) =>
    visitor.post('/profile/two-step', { offer: fieldIn(page, 'offer'), code, current });
  return { secret, codeAt, confirm };
}

async function enrol(user) {
  const visitor = await signedIn(site, user);
  const offer = await offerTo(visitor);
  const recovery = secretsIn(await offer.confirm(offer.codeAt()));
  wait(2);
  return { ...offer, visitor, recovery };
}

/** Gets past the password, and returns a way to try codes. */
async function halfIn(user, password = PASSWORD) {
  const visitor = visitorOf(site);
  const ticket = fieldIn(await visitor.signIn(user, password), 'ticket');
  expect([typeof ticket, await isIn(visitor)]).toEqual(['string', false]);
  return async (code) => (await visitor.post('/sign-in/code', { ticket, code })).statusCode;
}

describe('two-step sign-in', () => {
  test('is on only once the password and a code are right, and ends other sessions', async () => {
    const [visitor, elsewhere] = [await signedIn(site, 'clerk'), await signedIn(site, 'clerk')];
    const { secret, codeAt, confirm } = await offerTo(visitor);
    expect((await confirm(codeAt(), 'wrong')).statusCode).toBe(422);
    const again = await confirm(codeAt(5));
    expect([again.statusCode, secretsIn(again)[0].replaceAll(' ', '')]).toEqual([422, secret.base32]);
    expect(await site.sql`select from authenticators`).toHaveLength(0);

    const recovery = secretsIn(await confirm(codeAt()));
    expect([recovery.length, await isIn(visitor), await isIn(elsewhere)]).toEqual([10, true, false]);
    expect(await (await halfIn('clerk'))(codeAt())).toBe(422);
    const stored = (await everythingStored()).toUpperCase();
    const secrets = [secret.base32, secret.hex, ...recovery, ...recovery.map((code) => code.replaceAll('-', ''))];
    expect(secrets.filter((one) => stored.includes(one))).toEqual([]);
  });

  test('takes each code once, even from two at once, and none that is older or far off', async () => {
    const { codeAt } = await enrol('dean');
    const tries = [await halfIn('dean'), await halfIn('dean')];
    expect((await Promise.all(tries.map((enter) => enter(codeAt())))).sort()).toEqual([303, 422]);
    const enter = await halfIn('dean');
    expect([await enter(codeAt(-1)), await enter(codeAt(2)), await enter(codeAt(1))]).toEqual([422, 422, 303]);
    wait(2);
    expect(await enter(codeAt())).toBe(422);
  });

  test('takes each recovery code once, and none from before they were renewed', async () => {
    const { visitor, recovery, codeAt } = await enrol('manager');
    expect(await (await halfIn('manager'))(recovery[0].toLowerCase().replaceAll('o', '0'))).toBe(303);
    const enter = await halfIn('manager');
    expect(await enter(recovery[0])).toBe(422);
    const renewed = secretsIn(await visitor.post('/profile/two-step/codes', { current: PASSWORD, code: codeAt() }));
    expect([await enter(recovery[1]), await enter(renewed[0])]).toEqual([422, 303]);
  });

  test('allows five wrong codes, however often the password is right, and a ticket runs out', async () => {
    const { codeAt } = await enrol('poster');
    const first = await halfIn('poster');
    for (let tries = 0; tries < 5; tries++) expect(await first('nonsense')).toBe(422);
    expect(await (await halfIn('poster'))(codeAt())).toBe(429);
    wait(THROTTLE_MINUTES + 1);
    expect([await first(codeAt()), await (await halfIn('poster'))(codeAt())]).toEqual([422, 303]);
  });

  test('is turned off by its owner with a code, or by an administrator', async () => {
    const { visitor, codeAt } = await enrol('research');
    const turnOff = async (code) =>
      (await visitor.post('/profile/two-step/off', { current: PASSWORD, code })).statusCode;
    expect([await turnOff(''), await turnOff(codeAt()), await isIn(visitor)]).toEqual([422, 303, true]);
    await enrol('research');
    await succeeded(site.as('admin').delete('/users/research/authenticator'));
    expect(await isIn(await signedIn(site, 'research'))).toBe(true);
  });
});

describe('a forgotten password', () => {
  const SITE = 'https://books.example.edu';
  const deliver = () => sendDueMail(site.context, mail.mailer(SITE));

  async function ask(user) {
    const visitor = visitorOf(site, { headers: { host: 'elsewhere.example.org' } });
    await visitor.get('/sign-in/forgotten');
    const { statusCode, body } = await visitor.post('/sign-in/forgotten', { user });
    return { statusCode, body };
  }

  async function mailedTo(user) {
    await changeRow(site.context, 'users', user, { email: `${user}@example.edu` });
    await ask(` ${user.toUpperCase()}@example.edu`);
    await deliver();
    return new RegExp(`${SITE}(/sign-in/reset/\\S+)`).exec(mail.to(user).at(-1).text)[1];
  }

  async function choose(path, password = NEW_PASSWORD) {
    const visitor = visitorOf(site);
    await visitor.get(path);
    return (await visitor.post(path, { password })).statusCode;
  }

  test('is replaced through a link that works once, is stored nowhere, and ends their sessions', async () => {
    const earlier = await signedIn(site, 'keyer');
    const path = await mailedTo('keyer');
    expect((await everythingStored()) + mail.logged).not.toContain(path.split('/').at(-1));
    expect(await choose(path, 'short')).toBe(422);
    expect((await Promise.all([choose(path), choose(path)])).sort()).toEqual([303, 422]);
    expect(await isIn(earlier)).toBe(false);
    expect((await visitorOf(site).signIn('keyer', NEW_PASSWORD)).statusCode).toBe(303);
  });

  test('gets one answer for anyone, and mail only for an active local user', async () => {
    for (const user of ['treasurer', 'controller', 'disburser'])
      await changeRow(site.context, 'users', user, { email: `${user}@example.edu` });
    await changeRow(site.context, 'users', 'controller', { frozen: true });
    await site.sql`insert into identities values ('disburser', 'issuer', 'subject', now())`;
    const before = mail.received.length;
    const answers = await Promise.all(['treasurer', 'controller', 'disburser', 'auditor', 'stranger'].map(ask));
    expect(answers).toEqual(Array(5).fill({ statusCode: 200, body: answers[0].body }));
    expect(await deliver()).toBeNull();
    expect(mail.received.slice(before).flatMap(({ recipients }) => recipients)).toEqual(['treasurer@example.edu']);
    for (const user of ['auditor', 'stranger'])
      expect([await ask(user), await ask(user), await ask(user)].map(({ statusCode }) => statusCode)).toEqual([
        200, 200, 429,
      ]);
  });

  test('is mailed later if the mail server puts it off', async () => {
    await changeRow(site.context, 'users', 'property', { email: 'property@example.edu' });
    mail.refusing.set('property@example.edu', 451);
    await ask('property');
    expect(await deliver()).toBeGreaterThan(0);
    mail.refusing.clear();
    wait(1);
    await deliver();
    expect(mail.to('property')).toHaveLength(1);
  });

  test('has a link that dies after an hour, or when their address changes', async () => {
    const old = await mailedTo('payables');
    wait(61);
    expect(await choose(old)).toBe(422);
    const misdirected = await mailedTo('payables');
    await changeRow(site.context, 'users', 'payables', { email: 'pat@example.edu' });
    expect(await choose(misdirected)).toBe(422);
  });

  test('is no way round two-step sign-in', async () => {
    const { codeAt } = await enrol('phys-head');
    const begunBefore = await halfIn('phys-head');
    expect(await choose(await mailedTo('phys-head'))).toBe(303);
    expect([await begunBefore(codeAt()), await (await halfIn('phys-head', NEW_PASSWORD))(codeAt())]).toEqual([
      422, 303,
    ]);
  });

  test('can have its link from an administrator, of which only the latest works', async () => {
    const issue = (key) => site.as('admin').post('/users/chem-clerk/password-link', undefined, key);
    const first = await succeeded(issue('one'));
    expect(await outcomeOf(issue('one'))).toBe('409 already_shown');
    const admin = visitorOf(site, { headers: { host: 'elsewhere.example.org' } });
    await admin.signIn('admin');
    const [url] = secretsIn(await admin.post('/tables/users/rows/chem-clerk/password-link'));
    expect(new URL(url).origin).toBe(site.url);
    expect([await choose(new URL(first.url).pathname), await choose(new URL(url).pathname)]).toEqual([422, 303]);
  });
});
