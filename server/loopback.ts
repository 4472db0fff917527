import type { FastifyRequest } from 'fastify';

export const isLoopback = (host: string): boolean =>
  /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/** The name matters as well as the address: a proxy, or a web page that rebinds its own name, also connects from here. */
export const isFromThisMachine = ({ ip, hostname, headers }: FastifyRequest): boolean =>
  isLoopback(ip) && isLoopback(hostname) && !headers.forwarded && !headers['x-forwarded-for'];
