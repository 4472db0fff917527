import type { Context } from '../../../../activities/engine/context.ts';
import { importKindNamed } from '../../../../activities/engine/imports/catalog.ts';
import { readSetUpProgress, type SetUpStep } from '../../../../db/engine/set-up-progress.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { listed, uncapitalize } from '../../../../domain/engine/words.ts';
import type { Link } from '../kit/lists.ts';

// What leads an administrator from an empty institution to its first posted voucher. docs/administrators/set-up.md follows it.

interface Step {
  readonly title: string;
  readonly text: string;
  readonly imports: readonly string[];
  readonly action?: Link;
}

/** In an order in which each file names only what is already there. */
const STEPS: Record<SetUpStep, Step> = {
  departments: {
    title: 'Add departments',
    text: 'Each belongs to a member: a campus or agency with books of its own. One member is there already.',
    imports: ['members', 'departments'],
  },
  accounts: {
    title: 'Add accounts',
    text: 'Each belongs to a department and a fund. A general fund and standard object codes are there already.',
    imports: ['banks', 'funds', 'objects', 'accounts'],
  },
  approvers: {
    title: 'Add people, and their roles',
    text: 'Whoever signs needs the approver role. Each person’s page lets you give them a way to sign in.',
    imports: ['users', 'roles'],
  },
  signers: {
    title: 'Say who approves',
    text: 'A simple path is there already, so desks and paths of your own can wait.',
    imports: ['desks', 'signers', 'paths'],
  },
  vendors: { title: 'Add vendors', text: 'Those whom vouchers will pay.', imports: ['vendors'] },
  budget: {
    title: 'Load a budget',
    text: 'An account with no budget has nothing to spend. Opening balances bring in each fund’s cash.',
    imports: ['budget', 'opening-balances'],
  },
  posted: {
    title: 'Send a first voucher through',
    text: 'Nobody can approve what they prepared.',
    imports: [],
    action: { label: 'New voucher', href: '/documents/new/voucher' },
  },
};

const IMPORTS_IN_ORDER = Object.values(STEPS).flatMap((step) => step.imports);

const importLinkOf = (kind: string): Link => ({ label: importKindNamed(kind).title, href: `/imports/new/${kind}` });

/** Nothing once a document has posted, or for someone who does not set up. */
async function progressFor(context: Context, actor: Actor) {
  const progress = can(actor, 'people.write') ? await readSetUpProgress(context.db) : undefined;
  return progress?.posted ? undefined : progress;
}

export async function checklistOf(context: Context, actor: Actor) {
  const progress = await progressFor(context, actor);
  if (!progress) return [];
  const unsigned = progress.signers ? '' : ` No approver signs yet at ${listed(progress.emptyDesks, 5)}.`;
  return Object.entries(STEPS).map(([name, step]) => ({
    ...step,
    text: name === 'signers' ? step.text + unsigned : step.text,
    imports: step.imports.map(importLinkOf),
    done: progress[name as SetUpStep],
  }));
}

/** Where to go from a file that has just loaded, while the institution is being set up. */
export async function stepsAfter(context: Context, actor: Actor, kind: string): Promise<Link[]> {
  const index = IMPORTS_IN_ORDER.indexOf(kind);
  if (index < 0 || !(await progressFor(context, actor))) return [];
  const next = IMPORTS_IN_ORDER.slice(index + 1, index + 2).map(importLinkOf);
  return [
    { label: 'Back to getting started', href: '/' },
    ...next.map(({ label, href }) => ({ label: `Next: ${uncapitalize(label)}`, href })),
  ];
}
