// Administrators type patterns, and a regular expression can take years to fail. These have no groups, and are matched
// without backtracking, in time proportional to the pattern's length times the value's.

interface Part {
  accepts(character: string): boolean;
  readonly least: number;
  readonly most: number;
}

/** Its alternatives. */
export type Pattern = readonly (readonly Part[])[];

export const MAX_PATTERN_LENGTH = 200;

const ATOM = String.raw`\[\^?[^[\]\\]+\]|\\[^A-Za-ce-z0-9]|[^[\]{}()\\|?*+^$]`;
const TOKEN = new RegExp(String.raw`\||(${ATOM})([?*+]|\{\d{1,3}(?:,\d{0,3})?\})?`, 'y');

const COUNTS: Readonly<Record<string, string>> = { '': '{1}', '?': '{0,1}', '*': '{0,}', '+': '{1,}' };

function testOf(atom: string): Part['accepts'] | undefined {
  if (atom === '.') return () => true;
  if (atom === '\\d') return testOf('[0-9]');
  if (!atom.startsWith('[')) return (character) => character === atom.at(-1);
  const excludes = atom.startsWith('[^');
  const ranges = [...atom.slice(excludes ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gs)].map(
    ([, first = '', last = first]) => ({ first, last }),
  );
  if (ranges.length === 0 || ranges.some(({ first, last }) => first > last)) return undefined;
  return (character) => ranges.some(({ first, last }) => first <= character && character <= last) !== excludes;
}

function partOf(atom: string, count = ''): Part | undefined {
  const [least = '', most = least] = (COUNTS[count] ?? count).slice(1, -1).split(',');
  const bounds = { least: Number(least), most: most === '' ? Number.POSITIVE_INFINITY : Number(most) };
  const accepts = testOf(atom);
  return accepts && bounds.least <= bounds.most ? { accepts, ...bounds } : undefined;
}

/** The pattern, or the place at which it stops making sense, counted from 1. */
export function readPattern(text: string): { pattern: Pattern } | { faultAt: number } {
  const pattern: Part[][] = [[]];
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const [token, atom, count] = TOKEN.exec(text) ?? [];
    const part = atom === undefined ? undefined : partOf(atom, count);
    if (part) pattern.at(-1)?.push(part);
    else if (token === '|') pattern.push([]);
    else return { faultAt: at + 1 };
  }
  return { pattern };
}

/** From the places at which a part can start, those at which it can end. */
function endsOf({ accepts, least, most }: Part, value: string, starts: readonly boolean[]): boolean[] {
  let accepted = 0;
  let nearestStart = -1;
  return starts.map((_, end) => {
    accepted = end > 0 && accepts(value.charAt(end - 1)) ? accepted + 1 : 0;
    if (starts[end - least]) nearestStart = end - least;
    return nearestStart >= 0 && end - nearestStart <= Math.min(accepted, most);
  });
}

/** Whether the whole of a value fits. */
export function fits(pattern: Pattern, value: string): boolean {
  const start = Array.from({ length: value.length + 1 }, (_, place) => place === 0);
  return pattern.some((parts) => parts.reduce((reached, part) => endsOf(part, value, reached), start).at(-1));
}
