import { certifyCount, correctPlaces, openCount, scanTag } from '../../../../activities/capabilities/assets/counts.ts';
import { findCountLines } from '../../../../activities/capabilities/assets/read-counts.ts';
import type { Demo } from '../../../demo/demo.ts';
import type { DepartmentCode } from '../../../demo/organization.ts';
import { preparerFor } from '../../../demo/people.ts';

/** One physical inventory. */
interface Scene {
  readonly workdaysAgo: number;
  readonly department: DepartmentCode;
  /** How many assets it gets to, if not all. */
  readonly reaches?: number;
  /** By tag: the room that it turns up in. */
  readonly moved: Readonly<Record<string, string>>;
  /** Tags that are scanned, but are not the department's. */
  readonly strays?: readonly string[];
  readonly certifier?: string;
}

const SCENES: readonly Scene[] = [
  { workdaysAgo: 42, department: 'NURS', moved: { '006112': 'B14' }, certifier: 'gtremont' },
  { workdaysAgo: 0.8, department: 'CHEM', reaches: 12, moved: { '002111': 'B06' }, strays: ['003123'] },
];

async function count(demo: Demo, { department, reaches = 100, moved, strays = [], certifier }: Scene): Promise<void> {
  const { tx, timeline } = demo;
  const counter = await demo.actor(preparerFor(department));
  const id = await openCount(tx, counter, { department });
  const { items } = await findCountLines(tx, counter, id, { result: 'missing' }, { limit: reaches });
  for (const { tag, building, room } of items)
    await scanTag(tx, counter, id, { tag, building, room: moved[tag] ?? room });
  for (const tag of strays) await scanTag(tx, counter, id, { tag });
  if (!certifier) return;
  await correctPlaces(tx, counter, id, {});
  timeline.at(timeline.hour + 3, async () => certifyCount(tx, await demo.actor(certifier), id, {}));
}

export function scheduleCounts(demo: Demo): void {
  for (const scene of SCENES) demo.timeline.at(demo.timeline.workdaysAgo(scene.workdaysAgo), () => count(demo, scene));
}
