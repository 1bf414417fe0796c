// Writes pages with the sqlite3 shell and the library in FLOCK_LIBRARY, and opens them in Chromium.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const library =
  process.env.FLOCK_LIBRARY ?? fileURLToPath(new URL("../../build/flock", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "flock-page-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Runs the SQL, and gives the address of the page of its table `edges`. */
export function writePage(name, sql, options = "") {
  const write = `SELECT writefile('${name}.html', flock_html('edges', '${options}'));`;
  execFileSync("sqlite3", ["-bail", ":memory:"], {
    input: `.load '${library}'\n${sql};\n${write}`,
    cwd: folder,
    timeout: 300_000,
  });
  return pathToFileURL(join(folder, `${name}.html`)).href;
}

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"],
  });
}
