"use strict";

const fs = require("node:fs");
const path = require("node:path");

const SUFFIX = { win32: ".dll", darwin: ".dylib" }[process.platform] ?? ".so";
const PLATFORM = `${process.platform}-${process.arch}`;

function getLoadablePath() {
  return path.join(__dirname, PLATFORM, "native", "flock" + SUFFIX);
}

function explained(error) {
  if (/extension loading is not allowed/.test(error?.message)) {
    return new Error(
      "sqlite-flock: this database may not load extensions; with node:sqlite, open it as " +
        "new DatabaseSync(path, { allowExtension: true })",
      { cause: error },
    );
  }
  if (fs.existsSync(getLoadablePath())) return error;
  return new Error(
    `sqlite-flock: this package has no library for ${PLATFORM}; use the one from ` +
      "`make platforms`, or build the extension from source and pass it to loadExtension",
    { cause: error },
  );
}

function load(db, ceilings) {
  if (typeof db?.loadExtension !== "function") {
    throw new TypeError("sqlite-flock: load() needs a database with a loadExtension method");
  }
  try {
    // SQLite tries the name as given and then with the suffix, and reports only the last failure.
    db.loadExtension(getLoadablePath().slice(0, -SUFFIX.length));
  } catch (error) {
    throw explained(error);
  }
  // databases.forEach(load) passes a number here.
  if (ceilings !== null && typeof ceilings === "object") {
    db.prepare("SELECT flock_configure(?)").get(JSON.stringify(ceilings));
  }
}

module.exports = { getLoadablePath, load };
