// Finds the two triangles in a small graph. Copy this file into a project that has better-sqlite3
// and the sqlite-flock tarball installed, then: node communities.mjs

import Database from "better-sqlite3";
import { load } from "sqlite-flock";

const db = new Database(":memory:");
load(db, { max_memory_mb: 256 }); // The ceilings are optional.

db.exec(`
  CREATE TABLE friends(source, target);
  INSERT INTO friends VALUES ('Ann', 'Bo'), ('Bo', 'Cy'), ('Cy', 'Ann'), ('Cy', 'Di'),
                             ('Di', 'Ed'), ('Ed', 'Flo'), ('Flo', 'Di');
`);
const query = "SELECT vertex, community FROM flock_communities('friends') ORDER BY vertex";
/** @type {Database.Statement<[], { vertex: string, community: number }>} */
const members = db.prepare(query);
for (const { vertex, community } of members.iterate()) {
  console.log(`${vertex} ${community}`);
}
