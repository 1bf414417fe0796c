"""Any Python ids as SQL values, and back."""

from __future__ import annotations

import numbers
import re
from collections.abc import Hashable, Iterable
from typing import Any, Union

Code = Union[int, float, str, None]

_NUMBER = re.compile(r"-?[0-9]{1,19}(\.[0-9]+)?(e[-+][0-9]+)?")
_PLAIN = re.compile(r"[^\s\x00\x1a\u200b\ufeff~](.*[^\s\x00\x1a\u200b\ufeff])?", re.DOTALL)


def identity_of(code: Code) -> Code:
    """The same for two codes that the extension may take for one vertex, such as 1 and '1'."""
    if isinstance(code, str) and (match := _NUMBER.fullmatch(code)):
        return float(code) if match.lastindex else int(code)
    return code


def _is_missing(value: Any) -> bool:
    """None, NaN, and pandas' NA and NaT."""
    if isinstance(value, numbers.Real):
        return bool(value != value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def _spelling(value: Any) -> str:
    """Text that is the same in every run, so that the result is too. It need not be unique."""
    if isinstance(value, (tuple, frozenset)):
        parts = map(_spelling, value)
        return f"({','.join(parts if isinstance(value, tuple) else sorted(parts))})"
    return re.sub(r"0x[0-9a-f]+", "", ascii(str(value)))


class Codes:
    """Numbers and plain text stand for themselves, so the answer is the one that SQL gives.

    Other ids get a text that starts with "~". So does one that the extension would skip, trim, or
    take for another id or for the header.
    """

    def __init__(self, column_names: Iterable[str], is_bipartite: bool) -> None:
        self._is_bipartite = is_bipartite  # Then a real comes back within text, spelt another way.
        self._names = {name.strip().lower() for name in column_names}
        self._codes: dict[Hashable, Code] = {}
        self._taken: set[Code] = set()

    def of(self, value: Any) -> Code:
        try:
            return self._codes[value]
        except KeyError:
            pass
        except TypeError:  # A list in a column that may never be read.
            return "~unhashable"
        if _is_missing(value):
            return None
        code = self._plain_form(value)
        is_lossy = self._is_bipartite and isinstance(identity_of(code), float)
        if code is None or is_lossy or identity_of(code) in self._taken:
            code = f"~{_spelling(value)}"
            if code in self._taken:
                code += f"{len(self._taken):012}"
        self._taken.add(identity_of(code))
        self._codes[value] = code
        return code

    def _plain_form(self, value: Any) -> Code:
        if isinstance(value, str):
            is_plain = _PLAIN.fullmatch(value) and value.lower() not in self._names
            return str.__str__(value) if is_plain and value.isprintable() else None
        if isinstance(value, numbers.Integral):
            return int(value) if -(2**63) <= int(value) < 2**63 else None
        return float(value) if isinstance(value, float) else None

    def of_weight(self, value: Any) -> Code:
        """Any kind of number, such as a Decimal, as a float."""
        if _is_missing(value):
            return None
        return float(value) if hasattr(value, "__float__") else str(value)
