"""The documents that are open in the page, with all that was typed and confirmed in them, in one SQLite file.

A document is kept as it came, and is cut into rows once. Drafts are not kept, since each correction may change them.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Literal, NamedTuple

from presemt_tools.errors import PresemtError

FORMAT = 1
_TABLES = f"""
CREATE TABLE IF NOT EXISTS documents (id INTEGER PRIMARY KEY AUTOINCREMENT, pair, name, kind, content);
CREATE TABLE IF NOT EXISTS rows (
    document, number, segment, before, source, after, note, state, text, PRIMARY KEY (document, number));
-- What has been taught for each source, oldest first. Without a document, it was taught elsewhere.
CREATE TABLE IF NOT EXISTS lessons (id INTEGER PRIMARY KEY, pair, source, target, document, number);
PRAGMA user_version = {FORMAT};
"""

# A row is `finished` if the document came with its translation. That one cannot be changed.
State = Literal["draft", "edited", "confirmed", "finished"]


class Row(NamedTuple):
    """A sentence, or a whole segment that came with a translation. `before` and `after` are the rest of the segment."""

    segment: int
    before: str
    source: str
    after: str
    note: str
    state: State = "draft"
    text: str = ""


class Stored(NamedTuple):
    pair: str
    name: str
    kind: str
    content: bytes


class Desk:
    """Each change is on disk when its method returns."""

    def __init__(self, path: Path) -> None:
        self._path = path

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with closing(sqlite3.connect(self._path, timeout=60)) as database, database:
                (version,) = database.execute("PRAGMA user_version").fetchone()
                if version > FORMAT:
                    raise PresemtError(f"{self._path}: format {version} is newer than this program's; upgrade it")
                if not version:
                    database.executescript(_TABLES)
                yield database
        except sqlite3.Error as error:
            raise PresemtError(f"{self._path}: {error}; see that it can be written to, or move it away") from None

    def _run(self, statement: str, *values: object) -> list[Any]:
        with self._opened() as database:
            return database.execute(statement, values).fetchall()

    def add(self, stored: Stored, rows: Iterable[Row]) -> int:
        with self._opened() as database:
            document = database.execute("INSERT INTO documents VALUES (NULL, ?, ?, ?, ?)", stored).lastrowid
            numbered = ((document, number, *row) for number, row in enumerate(rows))
            database.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", numbered)
        assert document
        return document

    def remove(self, document: int) -> None:
        """Remove a document. What it has taught stays."""
        with self._opened() as database:
            database.execute("DELETE FROM documents WHERE id = ?", [document])
            database.execute("DELETE FROM rows WHERE document = ?", [document])

    def listed(self) -> list[dict[str, Any]]:
        found = self._run(
            "SELECT id, pair, name, count(*), sum(state IN ('confirmed', 'finished')) "
            "FROM documents JOIN rows ON document = id GROUP BY id ORDER BY id DESC"
        )
        return [dict(zip(("id", "pair", "name", "rows", "done"), each, strict=True)) for each in found]

    def stored(self, document: int) -> Stored:
        return Stored(*self._one("SELECT pair, name, kind, content FROM documents WHERE id = ?", document))

    def pair_of(self, document: int) -> str:
        return str(self._one("SELECT pair FROM documents WHERE id = ?", document)[0])

    def rows(self, document: int) -> list[Row]:
        return [Row(*row[2:]) for row in self._run("SELECT * FROM rows WHERE document = ? ORDER BY number", document)]

    def row(self, document: int, number: int) -> Row:
        return Row(*self._one("SELECT * FROM rows WHERE document = ? AND number = ?", document, number)[2:])

    def _one(self, statement: str, *values: object) -> Any:
        if not (found := self._run(statement, *values)):
            raise PresemtError("this document is no longer here; go back to the list")
        return found[0]

    def change(self, document: int, number: int, state: State, text: str) -> None:
        self._run(
            "UPDATE rows SET state = ?, text = ? WHERE document = ? AND number = ?", state, text, document, number
        )

    def note_lesson(self, pair: str, source: str, old: str | None, new: str, place: tuple[int, int]) -> None:
        """`old` is the correction that the pair had until now."""
        with self._opened() as database:
            if old != self._last_lesson(database, pair, source):
                database.execute("DELETE FROM lessons WHERE pair = ? AND source = ?", (pair, source))
                if old is not None:
                    database.execute("INSERT INTO lessons VALUES (NULL, ?, ?, ?, NULL, NULL)", (pair, source, old))
            database.execute("INSERT INTO lessons VALUES (NULL, ?, ?, ?, ?, ?)", (pair, source, new, *place))

    def withdraw_lessons(self, place: tuple[int, int]) -> list[tuple[str, str | None, str | None]]:
        """Each source that this row taught, with its last translation before and after."""
        with self._opened() as database:
            own = "FROM lessons WHERE document = ? AND number = ?"
            keys = database.execute(f"SELECT DISTINCT pair, source {own}", place).fetchall()
            before = {key: self._last_lesson(database, *key) for key in keys}
            database.execute(f"DELETE {own}", place)
            return [(key[1], old, self._last_lesson(database, *key)) for key, old in before.items()]

    @staticmethod
    def _last_lesson(database: sqlite3.Connection, pair: str, source: str) -> str | None:
        found = database.execute("SELECT target FROM lessons WHERE pair = ? AND source = ? ORDER BY id", (pair, source))
        return next((str(target) for (target,) in reversed(found.fetchall())), None)
