import type { FastifyRequest } from 'fastify';
import type { BareServices } from './services.ts';

export const isLoopback = (host: string): boolean =>
  /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/** The name matters as well as the address: a proxy, or a web page that rebinds its own name, also connects from here. */
export const isFromThisMachine = ({ ip, hostname, headers }: FastifyRequest): boolean =>
  isLoopback(ip) && isLoopback(hostname) && !headers.forwarded && !headers['x-forwarded-for'];

/** A proxy need not say that it is one, so where one is known to stand, no request proves that it is the operator's. */
export const isFromOperator = (request: FastifyRequest, { proxies = [], siteUrl }: BareServices): boolean =>
  isFromThisMachine(request) && proxies.length === 0 && (!siteUrl || isLoopback(new URL(siteUrl).hostname));
