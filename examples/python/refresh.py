"""An application that names its communities, and keeps the names while its graph grows.

Install the wheel, then: python refresh.py
"""

import itertools
import sqlite3

import sqlite_flock

SCHEMA = """
    CREATE TABLE friends(source TEXT, target TEXT);
    CREATE TABLE members(vertex TEXT PRIMARY KEY, community INTEGER NOT NULL);
    CREATE TABLE circles(community INTEGER PRIMARY KEY, name TEXT NOT NULL);
"""

# `members` is both the earlier result and the table to update. On the first run it is empty.
# Detection comes before the transaction, so that other connections can commit meanwhile. IMMEDIATE
# then waits for them, where a transaction that began by reading would fail at once.
REFRESH = """
    DROP TABLE IF EXISTS temp.fresh;
    CREATE TEMP TABLE fresh AS
    SELECT vertex, community FROM flock_communities('friends', 'previous=members');

    BEGIN IMMEDIATE;
    DELETE FROM members WHERE vertex NOT IN (SELECT vertex FROM fresh);
    REPLACE INTO members SELECT * FROM fresh EXCEPT SELECT * FROM members;

    -- Only a new community needs a name. This is where to write a summary of it, too.
    DELETE FROM circles WHERE community NOT IN (SELECT community FROM members);
    INSERT INTO circles
    SELECT community, min(vertex) || '''s circle' FROM members
     WHERE community NOT IN (SELECT community FROM circles)
     GROUP BY community;

    DROP TABLE fresh;
    COMMIT;
"""

CIRCLES = """
    SELECT community, name, count(*) FROM circles JOIN members USING (community)
     GROUP BY community ORDER BY community
"""


def befriend(conn: sqlite3.Connection, people: str) -> None:
    """Links each of the people to all the others."""
    with conn:
        pairs = itertools.combinations(people.split(), 2)
        conn.executemany("INSERT INTO friends VALUES (?, ?)", pairs)


def refresh(conn: sqlite3.Connection, title: str) -> None:
    with conn:  # Rolls back if a statement fails.
        conn.executescript(REFRESH)
    print(title)
    for community, name, size in conn.execute(CIRCLES):
        print(f"  {community}: {name}, {size} members")


def main() -> None:
    conn = sqlite3.connect(":memory:")
    sqlite_flock.load(conn)
    conn.executescript(SCHEMA)

    for people in ("Bo Cy Di Ed Flo", "Gus Hal Ida Jo", "Flo Gus"):
        befriend(conn, people)
    refresh(conn, "Monday")

    # The smaller circle outgrows the other, and a third appears. A fresh run would renumber them.
    for people in ("Abe Ann Gus Hal Ida Jo", "Kit Lou Max Ned Oz Pia Quin", "Jo Kit"):
        befriend(conn, people)
    refresh(conn, "Tuesday")


if __name__ == "__main__":
    main()
