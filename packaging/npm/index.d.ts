/** A connection that can load extensions, such as better-sqlite3's Database. */
export interface Database {
  loadExtension(path: string): unknown;
}

/** What no call on a connection may exceed, as for flock_configure. */
export interface Ceilings {
  max_memory_mb?: number;
  threads?: number;
  max_igraph_edges?: number;
  max_fastgreedy_degree?: number;
  progress?: boolean;
}

/** Adds the flock_ functions to a connection, and sets ceilings that cannot be changed afterwards. */
export function load(
  db: Database & { prepare(sql: string): { get(parameter: string): unknown } },
  ceilings: Ceilings,
): void;

/** Adds the flock_ functions to a connection. */
export function load(db: Database): void;

/** The path of the extension's file, flock.so. */
export function getLoadablePath(): string;
