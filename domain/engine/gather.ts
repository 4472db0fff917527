// Each layer's catalog is its manifests, gathered part by part in the order of its list.

/** A name that came twice would hide the first in silence. */
export function requireUnique(what: string, names: readonly string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) throw new Error(`More than one manifest brings the ${what} "${repeated}".`);
}

export function distinct<Item extends { readonly name: string }>(
  what: string,
  items: readonly Item[],
): readonly Item[] {
  requireUnique(
    what,
    items.map(({ name }) => name),
  );
  return items;
}

/** One part of every manifest, where that part is a list. */
export const listsIn = <Manifest, Part extends keyof Manifest>(manifests: readonly Manifest[], part: Part) =>
  manifests.flatMap((manifest) => manifest[part] ?? []) as NonNullable<Manifest[Part]>;

/** One part of every manifest, where that part is a record by name. */
export function recordsIn<Manifest, Part extends keyof Manifest & string>(manifests: readonly Manifest[], part: Part) {
  const entries = manifests.flatMap((manifest) => Object.entries(manifest[part] ?? {}));
  requireUnique(
    `${part} entry`,
    entries.map(([name]) => name),
  );
  return Object.fromEntries(entries) as NonNullable<Manifest[Part]>;
}
