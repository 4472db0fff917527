import { groupBy, isPresent, unique } from '../collections.ts';
import type { DocumentType } from '../documents/document-type.ts';
import type { Amount } from '../money.ts';
import type { Problem } from '../problem.ts';
import { problem } from '../problem.ts';
import { planRoute } from '../routing/paths/plan-route.ts';
import type { Lookups } from '../tables/lookups.ts';

/** Whether one type of change request could be approved, whoever made it. */
export interface Readiness {
  readonly type: string;
  readonly title: string;
  readonly description: string;
  /** The desks that it can go to, and who decides at each. */
  readonly desks: readonly { readonly desk: string; readonly name: string; readonly signers: readonly string[] }[];
  readonly problems: readonly Problem[];
}

export interface Staff {
  readonly signersByDesk: ReadonlyMap<string, readonly string[]>;
  /** Those who can make a request of this type. */
  readonly requesters: readonly string[];
}

/** One amount from each range that the paths' steps tell apart. */
const amountsToTry = ({ paths }: Lookups): Amount[] =>
  unique([
    '0.00',
    ...paths.flatMap(({ steps }) => steps.flatMap((step) => [step.minimumAmount, step.belowAmount])).filter(isPresent),
  ]);

export function readinessOf(lookups: Lookups, type: DocumentType, { signersByDesk, requesters }: Staff): Readiness {
  const plans = amountsToTry(lookups).map((gross) =>
    planRoute(lookups, type, { routeBy: [], gross, chargeDate: null }),
  );
  const steps = plans.flatMap(({ route }) =>
    route.filter(({ asks, stage }) => asks === 'approval' && stage !== 'posting'),
  );
  const asked = [...groupBy(steps, ({ desk }) => desk)].map(([desk, [{ deskName }]]) => ({
    desk,
    name: deskName,
    signers: signersByDesk.get(desk) ?? [],
  }));

  const unapprovable = (why: string, remedy: string) =>
    problem('no_second_person', null, `${type.title}: ${why}`, remedy);
  const unrouted = plans.some(({ problems }) => problems.length > 0)
    ? [unapprovable('no path takes it to a desk.', 'Publish a final path for change requests.')]
    : [];
  const unstaffed = asked.flatMap(({ name, signers: [only, another] }) => {
    if (only === undefined) return [unapprovable(`nobody signs at ${name}.`, 'Add a signer who is an approver.')];
    if (another !== undefined || !requesters.includes(only)) return [];
    return [unapprovable(`only ${only} signs at ${name}, and nobody approves their own.`, 'Add another signer.')];
  });
  return {
    type: type.name,
    title: type.title,
    description: type.description,
    desks: asked,
    problems: [...unrouted, ...unstaffed],
  };
}
