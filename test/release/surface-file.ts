import { groupBy, unique } from '../../domain/engine/collections.ts';
import { NEEDS, type Surface } from './surface.ts';

// A surface as text: `heading: name name`, a line each. `field=a|b` stands for `field=a field=b`, and a list that was
// written out earlier is `same as heading`.

const SAME = 'same as ';
const LEAST_WORTH_SHARING = 60;

function foldChoices(names: string[]): string[] {
  return [...groupBy(unique(names), (name) => name.split('=')[0])].map(([field, alike]) =>
    alike[0] === field ? field : `${field}=${alike.map((name) => name.slice(field.length + 1)).join('|')}`,
  );
}

function unfoldChoices(name: string): string[] {
  const [field, choices] = name.split('=');
  return choices === undefined ? [name] : choices.split('|').map((choice) => `${field}=${choice}`);
}

export function writeSurface(surface: Surface): string {
  const firstWith = new Map<string, string>();
  const lines = Object.entries(surface).flatMap(([heading, names]) => {
    // The heading of what is taken is always kept, since it says that the operation is there.
    if (names.length === 0 && (heading.endsWith(NEEDS) || heading.endsWith(' gives'))) return [];
    const list = foldChoices(names).join(' ');
    const earlier = firstWith.get(list);
    if (!earlier && list.length >= LEAST_WORTH_SHARING) firstWith.set(list, heading);
    return `${heading}: ${earlier ? SAME + earlier : list}`.trimEnd();
  });
  return `${lines.join('\n')}\n`;
}

export function readSurface(text: string): Surface {
  const surface = {};
  for (const line of text.trimEnd().split('\n')) {
    const [, heading, list] = /^(.*?):(?: |$)(.*)$/.exec(line);
    surface[heading] = list.startsWith(SAME)
      ? surface[list.slice(SAME.length)]
      : list.split(' ').filter(Boolean).flatMap(unfoldChoices);
  }
  return surface;
}

/** What a program written against `released` would now miss, or be refused for. */
export function breaksBetween(released: Surface, present: Surface): string[] {
  const lost = Object.entries(released)
    .filter(([heading]) => !heading.endsWith(NEEDS))
    .flatMap(([heading, names]) => {
      const now = present[heading];
      if (!now) return [`${heading}: gone`];
      // A field may gain choices or fields of its own, and one that had choices may come to take anything.
      const isKept = (name: string) =>
        now.includes(name) ||
        now.includes(name.split('=')[0]) ||
        now.some((other) => other.startsWith(`${name}.`) || other.startsWith(`${name}[]`));
      return names.filter((name) => !isKept(name)).map((name) => `${heading}: ${name} is gone`);
    });
  const demanded = Object.entries(present)
    .filter(([heading]) => heading.endsWith(NEEDS))
    .flatMap(([heading, names]) => {
      const subject = heading.slice(0, -NEEDS.length);
      const taken = released[`${subject} takes`] ?? released[subject];
      if (!taken) return [];
      // What a new type of document needs was never sent by an old program.
      const isOfNewType = (name: string) =>
        name.includes('.') && !taken.some((old) => old.startsWith(`${name.split('.')[0]}.`));
      return names
        .filter((name) => !released[heading]?.includes(name) && !isOfNewType(name))
        .map((name) => `${subject}: ${name} is now required`);
    });
  return [...lost, ...demanded];
}
