import { customType, numeric } from 'drizzle-orm/pg-core';

export const amount = () => numeric({ precision: 20, scale: 2 });

/** ISO text in code, so that it crosses Temporal and goes into hashes unchanged. */
export const instant = customType<{ data: string; driverData: string }>({
  dataType: () => 'timestamp (3) with time zone',
  fromDriver: (value) => new Date(value).toISOString(),
});

export const bytes = customType<{ data: Uint8Array }>({ dataType: () => 'bytea' });

export const integerRanges = customType<{ data: string }>({ dataType: () => 'int4multirange' });
