"use strict";

const path = require("node:path");

function getLoadablePath() {
  return path.join(__dirname, "native", "flock.so");
}

function load(db, ceilings) {
  if (typeof db?.loadExtension !== "function") {
    throw new TypeError("sqlite-flock: load() needs a database with a loadExtension method");
  }
  try {
    // SQLite tries the name as given and then with ".so", and reports only the last failure.
    db.loadExtension(getLoadablePath().replace(/\.so$/, ""));
  } catch (error) {
    if (!/extension loading is not allowed/.test(error?.message)) throw error;
    throw new Error(
      "sqlite-flock: this database may not load extensions; with node:sqlite, open it as " +
        "new DatabaseSync(path, { allowExtension: true })",
      { cause: error },
    );
  }
  // databases.forEach(load) passes a number here.
  if (ceilings !== null && typeof ceilings === "object") {
    db.prepare("SELECT flock_configure(?)").get(JSON.stringify(ceilings));
  }
}

module.exports = { getLoadablePath, load };
