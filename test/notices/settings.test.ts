import { describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { smtpFor } from '../../cli/engine/settings/mail.ts';
import { readSettings } from '../../cli/engine/settings/settings.ts';

const MAIL_FROM = 'Finance <finance@example.edu>';

describe('the settings', () => {
  test('name no mail server unless one is given', () => {
    expect(readSettings({ SMTP_URL: '' }, CATALOG.limits)).toMatchObject({ smtp: null, siteUrl: null });
  });

  test('are read in full', () => {
    const SMTP_URL = 'smtp://mailer:p%40ss@mail.example.edu';
    expect(
      readSettings({ SMTP_URL, MAIL_FROM, COUNTERSIGN_URL: 'https://pay.example.edu/' }, CATALOG.limits),
    ).toMatchObject({
      smtp: {
        host: 'mail.example.edu',
        port: 587,
        tls: 'required',
        login: { user: 'mailer', pass: 'p@ss' },
        from: { name: 'Finance', address: 'finance@example.edu' },
      },
      siteUrl: 'https://pay.example.edu',
    });
  });

  test.each([
    ['SMTP_URL', { SMTP_URL: 'mail.example.edu:25' }],
    ['SMTP_URL', { SMTP_URL: 'https://mailer:swordfish@mail.example.edu' }],
    ['SMTP_URL', { SMTP_URL: 'smtp://mailer:swordfish%@mail.example.edu' }],
    ['SMTP_URL', { SMTP_URL: 'smtp://127.0.0.1?host=mail.example.edu' }],
    ['MAIL_FROM', { SMTP_URL: 'smtp://mail.example.edu' }],
    ['MAIL_FROM', { SMTP_URL: 'smtp://mail.example.edu', MAIL_FROM: 'Finance' }],
    ['COUNTERSIGN_URL', { COUNTERSIGN_URL: 'pay.example.edu' }],
    ['COUNTERSIGN_URL', { COUNTERSIGN_URL: 'https://example.edu/pay' }],
  ])('refuse a bad %s by name, without repeating it: %j', (name, env) => {
    expect(() => readSettings(env, CATALOG.limits)).toThrow(new RegExp(`^${name} (?!.*swordfish)`));
  });

  test.each([
    ['smtp://mail.example.edu', false],
    ['smtp://127.0.0.1:2525', true],
    ['smtp://[::1]:2525', true],
  ])('let the demo use %s: %s', (SMTP_URL, allowed) => {
    const settings = readSettings({ SMTP_URL, MAIL_FROM }, CATALOG.limits);
    expect(smtpFor(settings, { demo: true })).toBe(allowed ? settings.smtp : null);
    expect(smtpFor(settings, { demo: false })).toBe(settings.smtp);
  });
});
