import { groupBy } from '../../collections.ts';
import type { DocumentType, RoutedCharge } from '../../documents/document-type.ts';
import { isChangeRequest } from '../../documents/outline.ts';
import { ANY } from '../../fields.ts';
import { type Place, placeOf } from '../../ledger/coding.ts';
import type { Lookups } from '../../tables/lookups.ts';
import { departments, lineageOf, members } from '../../tables/organization.ts';
import type { Path } from './path.ts';

type CodedCharge = Place & Pick<RoutedCharge, 'object'>;

/** One department's or one member's part of a route. */
export interface Leg {
  readonly stage: Path['stage'];
  readonly name: string;
  readonly charges: readonly CodedCharge[];
  /** Absent if no path serves it. */
  readonly path: Path | undefined;
}

export const isSponsored = ({ grant }: Pick<Place, 'grant'>): boolean => grant !== null;

/** The nearest department decides first, then the member, then the type, its family and `*`. */
function pathFor(
  paths: readonly Path[],
  stage: Path['stage'],
  type: DocumentType,
  member: string,
  lineage: readonly string[] = [],
): Path | undefined {
  const rankOf = (path: Path) => {
    const ofMember = [member, ANY].indexOf(path.member);
    const ofType = [type.name, type.family.name, ANY].indexOf(path.documentType);
    // A change request is no member's own, so a path that is drawn for it comes first.
    return isChangeRequest(type) ? [ofType, ofMember] : [[...lineage, ANY].indexOf(path.department), ofMember, ofType];
  };
  const score = (path: Path) => rankOf(path).reduce((total, rank) => total * 3 + rank);
  return paths
    .filter((path) => path.stage === stage && !rankOf(path).includes(-1))
    .sort((a, b) => score(a) - score(b))[0];
}

/** Departments, then the research office of each member with a sponsored account, then each member's processing office. */
export function legsOf(
  lookups: Lookups,
  paths: readonly Path[],
  type: DocumentType,
  charges: readonly RoutedCharge[],
): Leg[] {
  const coded = charges.map((charge) => ({ ...placeOf(lookups, charge), object: charge.object }));
  const toApprove = type.processingOnly ? [] : coded;
  const byMember = (some: CodedCharge[]) => [...groupBy(some, (charge) => charge.member)];
  const memberLeg = (stage: Path['stage'], member: string, own: CodedCharge[]): Leg => {
    // A member with no intermediate path does the same checks as when it is last, and passes the document on.
    const path =
      pathFor(paths, stage, type, member) ??
      (stage === 'intermediate' ? pathFor(paths, 'final', type, member) : undefined);
    return { stage, name: lookups.get(members, member).name, charges: own, path };
  };
  // A change request is the whole institution's, so it goes to the processing office of its default member.
  if (isChangeRequest(type))
    return [memberLeg('final', lookups.institution.defaultMember ?? lookups.all(members)[0]?.code ?? '', [])];

  return [
    ...[...groupBy(toApprove, (charge) => charge.department)].map(([code, own]): Leg => {
      const lineage = lineageOf(lookups, code).map((department) => department.code);
      return {
        stage: 'department',
        name: lookups.get(departments, code).name,
        charges: own,
        path: pathFor(paths, 'department', type, own[0].member, lineage),
      };
    }),
    ...byMember(toApprove.filter(isSponsored)).map(([member, own]) => memberLeg('research', member, own)),
    ...byMember(coded).map(([member, own], index, all) =>
      memberLeg(index === all.length - 1 ? 'final' : 'intermediate', member, own),
    ),
  ];
}
