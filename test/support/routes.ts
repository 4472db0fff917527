/** Every route that the server has, as `METHOD /path`. The router prints each path as a branch of the one before. */
export function allRoutesOf(app): string[] {
  const prefixes = [];
  return app
    .printRoutes({ commonPrefix: false })
    .split('\n')
    .flatMap((row) => {
      const [, indent, segment, methods = ''] = /^(.*?)── (\S+)(?: \((.*)\))?/.exec(row) ?? [];
      if (segment === undefined) return [];
      const depth = (indent.length - 1) / 4;
      prefixes[depth] = (prefixes[depth - 1] ?? '') + segment;
      return methods
        .split(', ')
        .filter((method) => method && method !== 'HEAD')
        .map((method) => `${method} ${prefixes[depth]}`);
    });
}
