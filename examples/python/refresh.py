"""An application that names its communities, and keeps the names while its graph grows.

Install the wheel, then: python refresh.py
"""

import itertools
import sqlite3

import sqlite_flock

SCHEMA = """
    CREATE TABLE friends(source TEXT, target TEXT);
    CREATE VIRTUAL TABLE circles USING flock_index(friends);
    CREATE TABLE names(community INTEGER PRIMARY KEY, name TEXT NOT NULL);
"""

# The events serve as a queue. They are deleted in the transaction that acts on them, so each is
# handled once, whenever the program stops.
REFRESH = """
    BEGIN IMMEDIATE;
    INSERT INTO circles(circles) VALUES ('update');

    -- Only a new community needs a name. This is where to write a summary of it, too.
    INSERT OR IGNORE INTO names
    SELECT community, min(vertex) || '''s circle' FROM circles
     WHERE community IN (SELECT community FROM circles_events)
     GROUP BY community;
    DELETE FROM names WHERE community IN (SELECT community FROM circles_events WHERE size = 0);

    DELETE FROM circles_events;
    COMMIT;
"""

CIRCLES = """
    SELECT DISTINCT community, name, community_size FROM names JOIN circles USING (community)
     ORDER BY community
"""


def befriend(conn: sqlite3.Connection, people: str) -> None:
    """Links each of the people to all the others. Any connection could, without the extension."""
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
