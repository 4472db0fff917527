import type { TLSConfig } from '@temporalio/client';

export interface TemporalAccess {
  readonly namespace: string;
  readonly apiKey: string | undefined;
  readonly tls: TLSConfig | false;
}

/** Without the rest, it is the default namespace of a server that asks for nothing. */
export interface TemporalServer extends Partial<TemporalAccess> {
  readonly address: string;
}
