import type { HeadReaders } from '../../../activities/engine/audit/mail-head.ts';
import type { Mailbox, SmtpSettings } from '../../../activities/engine/notices/smtp.ts';
import { isMailbox } from '../../../domain/engine/notices/mail-plan.ts';
import { isLoopback } from '../../../server/engine/loopback.ts';
import { badSetting } from './read.ts';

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

export function smtpOf({ SMTP_URL, MAIL_FROM }: NodeJS.ProcessEnv): SmtpSettings | null {
  if (!SMTP_URL) return null;
  const url = URL.parse(SMTP_URL);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol)) throw badSmtpUrl();
  if (!/^\/?(\?ignoreTLS=true)?$/.test(url.pathname + url.search + url.hash)) throw badSmtpUrl();
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port) || (url.protocol === 'smtps:' ? 465 : 587);
  return { host, port, tls: tlsOf(url), login: loginOf(url), from: senderOf(MAIL_FROM?.trim(), host) };
}

const AUDITORS = 'auditors';
const MAX_HEAD_READERS = 50;

/** Who is mailed the chain's head each day. */
export function headReadersOf({ COUNTERSIGN_MAIL_HEAD, SMTP_URL }: NodeJS.ProcessEnv): HeadReaders | null {
  if (!COUNTERSIGN_MAIL_HEAD) return null;
  const readers = COUNTERSIGN_MAIL_HEAD.split(',').map((reader) => reader.trim());
  const addresses = readers.filter((reader) => reader !== AUDITORS);
  if (addresses.length > MAX_HEAD_READERS || !addresses.every(isMailbox))
    throw badSetting(
      'COUNTERSIGN_MAIL_HEAD',
      `is not a list of up to ${MAX_HEAD_READERS} e-mail addresses`,
      `Separate them with commas. The word ${AUDITORS} stands for every user with that role.`,
    );
  if (!SMTP_URL) throw badSetting('COUNTERSIGN_MAIL_HEAD', 'needs SMTP_URL', 'Name a mail server, or leave it unset.');
  return { auditors: readers.includes(AUDITORS), addresses };
}

/** The demo's people are invented, so their mail may go only to a server on this machine. */
export const smtpFor = ({ smtp }: { smtp: SmtpSettings | null }, { demo }: { demo: boolean }): SmtpSettings | null =>
  smtp && (!demo || isLoopback(smtp.host)) ? smtp : null;
