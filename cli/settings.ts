import type { Mailbox, SmtpSettings } from '../activities/notices/smtp.ts';
import { isMailbox } from '../domain/notices/mail-plan.ts';
import { invalid } from '../domain/problem.ts';
import { isLoopback } from '../server/loopback.ts';

/** What the server takes from its environment. */
export interface Settings {
  readonly smtp: SmtpSettings | null;
  /** Where people reach the pages, if not at the listening address. */
  readonly siteUrl: string | null;
}

/** Never repeats the value, which may hold a password. */
const badSetting = (name: string, fault: string, remedy: string) =>
  invalid('invalid_setting', name, `${name} ${fault}.`, remedy);

const badSmtpUrl = () =>
  badSetting(
    'SMTP_URL',
    'is not the address of a mail server',
    'Write it like smtp://user:password@mail.example.edu:587, or with smtps://. Percent-encode any punctuation in the password. Its only option is ?ignoreTLS=true.',
  );

function loginOf({ username, password }: URL): SmtpSettings['login'] {
  try {
    return username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : null;
  } catch {
    throw badSmtpUrl();
  }
}

function tlsOf({ protocol, hostname, username, search }: URL): SmtpSettings['tls'] {
  if (protocol === 'smtps:') return 'implicit';
  if (search) return 'none';
  if (isLoopback(hostname)) return 'unverified';
  return username ? 'required' : 'offered';
}

function senderOf(text: string | undefined, host: string): Mailbox {
  const remedy = 'Write it like finance@example.edu, or Finance <finance@example.edu>.';
  if (!text) {
    if (isLoopback(host)) return { name: 'Countersign', address: 'countersign@localhost' };
    throw badSetting('MAIL_FROM', 'is needed with SMTP_URL', remedy);
  }
  const [, name, address = text] = /^"?([^"<>\p{Cc}]*?)"? *<(.*)>$/u.exec(text) ?? [];
  if (!isMailbox(address)) throw badSetting('MAIL_FROM', 'is not an e-mail address', remedy);
  return { name: name || 'Countersign', address };
}

function smtpOf(text: string, from: string | undefined): SmtpSettings {
  const url = URL.parse(text);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol)) throw badSmtpUrl();
  if (!/^\/?(\?ignoreTLS=true)?$/.test(url.pathname + url.search + url.hash)) throw badSmtpUrl();
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port) || (url.protocol === 'smtps:' ? 465 : 587);
  return { host, port, tls: tlsOf(url), login: loginOf(url), from: senderOf(from, host) };
}

function siteUrlOf(text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  const remedy = 'Write it like https://countersign.example.edu, with no path.';
  throw badSetting('COUNTERSIGN_URL', 'is not the address of a site', remedy);
}

export function readSettings({ SMTP_URL, MAIL_FROM, COUNTERSIGN_URL }: NodeJS.ProcessEnv): Settings {
  return {
    smtp: SMTP_URL ? smtpOf(SMTP_URL, MAIL_FROM?.trim()) : null,
    siteUrl: COUNTERSIGN_URL ? siteUrlOf(COUNTERSIGN_URL) : null,
  };
}

/** The demo's people are invented, so their mail may go only to a server on this machine. */
export const smtpFor = ({ smtp }: Settings, { demo }: { demo: boolean }): SmtpSettings | null =>
  smtp && (!demo || isLoopback(smtp.host)) ? smtp : null;
