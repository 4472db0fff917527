import { importKindNamed } from '../../../../activities/engine/catalog.ts';
import { readSetUpProgress, type SetUpStep } from '../../../../db/engine/set-up-progress.ts';
import { countRows } from '../../../../db/engine/tables/rows.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { listed, uncapitalize } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import type { Link } from '../kit/link.ts';

// What leads an administrator from an empty institution to its first posted document.
// docs/administrators/set-up.md follows it.

interface Step {
  readonly title: string;
  readonly text: string;
  readonly imports: readonly string[];
  readonly action?: Link;
}

/** In an order in which each file names only what is already there. */
const STEPS: Record<Exclude<SetUpStep, 'posted'>, Step> = {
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
  budget: {
    title: 'Load a budget',
    text: 'An account with no budget has nothing to spend. Opening balances bring in each fund’s cash.',
    imports: ['budget', 'opening-balances'],
  },
};

/** Every step with whether it is done. None once a document has posted, or for someone who does not set up. */
async function stepsFor({ context, catalog }: Services, actor: Actor): Promise<(Step & { done: boolean })[]> {
  // The first type in the catalog is the most ordinary one.
  const [first] = context.catalog.documentTypes;
  if (!first || !can(actor, 'people.write')) return [];
  const progress = await readSetUpProgress(context.db, first);
  if (progress.posted) return [];
  const counts = await countRows(
    context,
    catalog.setUpTables.map(({ table }) => table),
  );
  const own = (name: keyof typeof STEPS) => ({ ...STEPS[name], done: progress[name] });
  const unsigned = progress.signers ? '' : ` No approver signs yet at ${listed(progress.emptyDesks, 5)}.`;
  const noun = first.title.toLowerCase();
  return [
    own('departments'),
    own('accounts'),
    own('approvers'),
    { ...own('signers'), text: STEPS.signers.text + unsigned },
    ...catalog.setUpTables.map(({ table, title, text }) => ({
      title,
      text,
      imports: [table.name],
      done: Boolean(counts[table.name]),
    })),
    own('budget'),
    {
      title: `Send a first ${noun} through`,
      text: 'Nobody can approve what they prepared.',
      imports: [],
      action: { label: `New ${noun}`, href: `/documents/new/${first.name}` },
      done: false,
    },
  ];
}

const importLinkOf = ({ context }: Services, kind: string): Link => ({
  label: importKindNamed(context.catalog, kind).title,
  href: `/imports/new/${kind}`,
});

export async function checklistOf(services: Services, actor: Actor) {
  const steps = await stepsFor(services, actor);
  return steps.map((step) => ({ ...step, imports: step.imports.map((kind) => importLinkOf(services, kind)) }));
}

/** Where to go from a file that has just loaded, while the institution is being set up. */
export async function stepsAfter(services: Services, actor: Actor, kind: string): Promise<Link[]> {
  const kinds = (await stepsFor(services, actor)).flatMap((step) => step.imports);
  const index = kinds.indexOf(kind);
  if (index < 0) return [];
  const next = kinds.slice(index + 1, index + 2).map((one) => importLinkOf(services, one));
  return [
    { label: 'Back to getting started', href: '/' },
    ...next.map(({ label, href }) => ({ label: `Next: ${uncapitalize(label)}`, href })),
  ];
}
