import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createSecureServer, type ServerHttp2Session } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';

export const API_KEY = 'key-of-the-gateway';
const NAME = 'temporal.example.test';
const UNAUTHENTICATED = 16;

function makeCertificates(folder: string): void {
  const make = (name: string, ...more: string[]) =>
    execFileSync(
      'openssl',
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`
        .split(' ')
        .concat(more),
      { cwd: folder, stdio: 'pipe' },
    );
  make('ca');
  const signed = ['-CA', 'ca.pem', '-CAkey', 'ca.key', '-addext', 'basicConstraints=CA:FALSE'];
  for (const name of ['server', 'client']) make(name, ...signed, '-addext', `subjectAltName=DNS:${NAME}`);
}

/** Stands before the real Temporal as a hosted one's front door does: TLS, a client certificate and an API key. */
export async function openGateway(temporalAddress: string, folder: string) {
  makeCertificates(folder);
  const read = (name: string) => readFileSync(join(folder, name));
  const server = createSecureServer({
    key: read('server.key'),
    cert: read('server.pem'),
    ca: read('ca.pem'),
    requestCert: true,
    rejectUnauthorized: true,
  });
  const sessions = new Set<ServerHttp2Session>();
  const ignore = () => {};

  server.on('session', (session) => {
    const upstream = connect(`http://${temporalAddress}`).on('error', ignore);
    sessions.add(session.on('error', ignore).on('close', () => upstream.destroy()));
    session.on('stream', (stream, { authorization, ':scheme': _scheme, ...headers }) => {
      stream.on('error', ignore);
      if (authorization !== `Bearer ${API_KEY}`)
        return stream.respond(
          { 'content-type': 'application/grpc', 'grpc-status': UNAUTHENTICATED },
          { endStream: true },
        );
      const call = upstream.request(headers).on('error', () => stream.destroy());
      let trailers = {};
      stream.on('close', () => call.destroy()).on('wantTrailers', () => stream.sendTrailers(trailers));
      stream.pipe(call);
      call.on('trailers', (given) => {
        trailers = given;
      });
      call.on('response', (answer) => {
        if (stream.destroyed) return;
        const isWhole = 'grpc-status' in answer;
        stream.respond(answer, { endStream: isWhole, waitForTrailers: !isWhole });
        if (!isWhole) call.pipe(stream);
      });
    });
  });

  const listen = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen(0);
  const { port } = server.address() as AddressInfo;
  return {
    env: {
      TEMPORAL_ADDRESS: `127.0.0.1:${port}`,
      TEMPORAL_API_KEY: API_KEY,
      TEMPORAL_TLS_SERVER_NAME: NAME,
      TEMPORAL_TLS_SERVER_CA_CERT_PATH: join(folder, 'ca.pem'),
      TEMPORAL_TLS_CLIENT_CERT_PATH: join(folder, 'client.pem'),
      TEMPORAL_TLS_CLIENT_KEY_PATH: join(folder, 'client.key'),
    },
    reopen: () => listen(port),
    close() {
      server.close();
      for (const session of sessions) session.destroy();
    },
  };
}
