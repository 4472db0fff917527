import { fileURLToPath } from 'node:url';
import { Eta } from 'eta';
import { formatAmount } from '../../../domain/engine/money.ts';
import type { DueNotice, Message } from '../../../domain/engine/notices/mail-plan.ts';
import { headlineOf, subjectOf } from '../../../domain/engine/notices/summary.ts';
import type { Vocabulary } from '../../../domain/engine/vocabulary.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { counted } from '../../../domain/engine/words.ts';
import type { Letter } from './smtp.ts';

const MOST_LISTED = 100;

const eta = new Eta({ views: fileURLToPath(new URL('../../../views/engine/notices', import.meta.url)), cache: true });

export interface Letterhead {
  readonly institution: string;
  /** Where people reach the pages, with no slash at the end. */
  readonly siteUrl: string;
}

/** One thing that a letter tells of. */
interface Item {
  readonly headline: string;
  readonly facts: readonly (readonly [label: string, value: string | null])[];
  readonly quote: { readonly by: string; readonly comment: string } | null;
  readonly link: { readonly label: string; readonly href: string };
}

function itemOf(vocabulary: Vocabulary, notice: DueNotice, siteUrl: string): Item {
  const { actorName, comment } = notice;
  const facts = {
    [documentTypeNamed(vocabulary, notice.type).title]: [notice.party, notice.title].filter(Boolean).join(' · '),
    Amount: formatAmount(notice.total),
    'Prepared by': notice.preparerName,
    'Last action by': comment || actorName === notice.preparerName ? null : actorName,
    'Your desk': notice.deskName,
    'In place of': notice.actingForName,
  };
  return {
    headline: headlineOf(notice),
    facts: Object.entries(facts).filter(([, value]) => value),
    quote: comment ? { by: actorName ? `${actorName} wrote` : 'Reason', comment } : null,
    link: { label: `Open ${notice.number}`, href: `${siteUrl}/documents/${notice.documentId}` },
  };
}

function contentOf(vocabulary: Vocabulary, { form, notices }: Message, { institution, siteUrl }: Letterhead) {
  const headings = {
    single: null,
    digest: `Your daily digest: ${counted(notices.length, 'notice')}`,
    bundle: counted(notices.length, 'new notice'),
  };
  return {
    institution,
    subject: headings[form] ?? subjectOf(notices[0]),
    heading: headings[form],
    items: notices.slice(0, MOST_LISTED).map((notice) => itemOf(vocabulary, notice, siteUrl)),
    more: notices.length > MOST_LISTED ? `And ${counted(notices.length - MOST_LISTED, 'more notice')}.` : null,
    noticesUrl: `${siteUrl}/notices`,
  };
}

function plainTextOf({ institution, heading, items, more, noticesUrl }: ReturnType<typeof contentOf>): string {
  const paragraphs = items.flatMap(({ headline, facts, quote, link }) => [
    `${headline}.`,
    facts.map(([label, value]) => `  ${label}: ${value}`).join('\n'),
    // Marked line by line, so that nobody's words can pass for ours.
    quote && `${quote.by}:\n${quote.comment.replace(/^/gm, '> ')}`,
    `${link.label}: ${link.href}`,
  ]);
  const signature = `-- \nCountersign at ${institution}\nSee all your notices, or choose how you get them: ${noticesUrl}\n`;
  return [heading, ...paragraphs, more, signature].filter(Boolean).join('\n\n');
}

const wordsOf = (content: ReturnType<typeof contentOf>) => ({
  subject: content.subject,
  text: plainTextOf(content),
  html: eta.render('mail', content),
});

/** The words of a letter about something other than a document. */
export const composeItem = (item: Item, { institution, siteUrl }: Letterhead) =>
  wordsOf({
    institution,
    subject: item.headline,
    heading: null,
    items: [item],
    more: null,
    noticesUrl: `${siteUrl}/notices`,
  });

export function compose(vocabulary: Vocabulary, message: Message, letterhead: Letterhead): Letter {
  const content = contentOf(vocabulary, message, letterhead);
  const [{ id, documentId }] = message.notices;
  return {
    id: `${id}.${message.notices.length}.${documentId}`,
    to: message.to,
    ...wordsOf(content),
  };
}
