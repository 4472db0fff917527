import type { RecordList } from '../../../../activities/engine/documents/hooks.ts';
import type { Register } from '../../additions.ts';

/** Those that have anything in them, each record with its link. */
export const recordListsOf = (registers: Readonly<Record<string, Register>>, lists: readonly RecordList[]) =>
  lists
    .filter(({ records }) => records.length > 0)
    .map((list) => ({
      ...list,
      records: list.records.map((record) => ({ ...record, href: registers[list.register]?.pathOf?.(record.code) })),
    }));
