// A source map, and the comment by which a module names it.

import { relative, resolve, sep } from "node:path";

/** Version 3. `sources` are the names under which the spec's files were read. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** The comment's line ends as the module's last line does, which is as Prettier's config says. */
export function withMapAt(code: string, url: string): string {
  const [lineEnd] = /\r\n$|[\r\n]$/.exec(code.slice(-2)) ?? [];
  return `${code}${lineEnd ? "" : "\n"}//# sourceMappingURL=${url}${lineEnd ?? "\n"}`;
}

export function withInlineMap(code: string, map: SourceMap): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return withMapAt(code, `data:application/json;base64,${data}`);
}

/** A map's sources are URLs, relative to where the map is. */
export function relocated(map: SourceMap, folder: string): SourceMap {
  const toUrl = (path: string): string =>
    relative(resolve(folder), resolve(path))
      .replaceAll(sep, "/")
      .replace(/[%#?]/g, encodeURIComponent);
  return { ...map, sources: map.sources.map(toUrl) };
}
