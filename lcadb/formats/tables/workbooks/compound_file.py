"""Reads Microsoft's compound files ([MS-CFB]), in which .xls, .doc and protected Office files keep their streams.

The reader in the library xlrd follows some chains of sectors without end. Here none is longer than the file.
"""

import struct
from collections.abc import Sequence
from typing import NamedTuple

COMPOUND_MARK = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

_HEADER = struct.Struct("<30xH12xII4xIIII4x")
_HEADER_BYTES = 512
_ENTRY = struct.Struct("<64sHB1xIII36xII4x")
_SMALL_SECTOR_BYTES = 64
_LAST_SECTOR = 0xFFFFFFFA  # higher numbers end a chain, or stand for none


class _Entry(NamedTuple):
    name: str
    siblings: tuple[int, int]
    child: int
    first_sector: int
    size: int


class CompoundFile:
    """The streams at the top of a compound file. Raises ValueError if the file is damaged."""

    def __init__(self, content: bytes) -> None:
        if len(content) < _HEADER_BYTES:
            raise ValueError("it is cut short")
        shift, table_sectors, directory, small_limit, small_table, _, index_sector = _HEADER.unpack_from(content)
        if shift not in (9, 12):
            raise ValueError("its sectors have no valid size")
        self._sector_bytes: int = 1 << shift
        self._sectors = memoryview(content)[self._sector_bytes :]
        self._small_limit: int = small_limit
        self._small_table: int = small_table
        self._next_sectors = self._sector_table(content, table_sectors, index_sector)
        self._directory = self._chain(directory)
        self._entries = self._top_entries()

    @property
    def names(self) -> set[str]:
        """Return the names of the streams and folders, in lower case."""
        return set(self._entries)

    def stream(self, name: str) -> bytes:
        """Return the content of a stream."""
        entry = self._entries[name]
        if entry.size >= self._small_limit:
            content = self._chain(entry.first_sector)
        else:
            small_sectors = memoryview(self._chain(self._entry(0).first_sector))
            next_sectors = _numbers(self._chain(self._small_table))
            content = _joined(small_sectors, _SMALL_SECTOR_BYTES, next_sectors, entry.first_sector)
        if len(content) < entry.size:
            raise ValueError("it is cut short")
        return content[: entry.size]

    def _sector_table(self, content: bytes, sector_count: int, index_sector: int) -> Sequence[int]:
        """Return the number of the sector that follows each sector."""
        if sector_count * self._sector_bytes > len(self._sectors):
            raise ValueError("it is cut short")
        table_sectors = list(_numbers(content[_HEADER.size : _HEADER_BYTES]))
        while len(table_sectors) < sector_count:
            *further_sectors, index_sector = _numbers(self._whole_sector(index_sector))
            table_sectors += further_sectors
        return _numbers(b"".join(map(self._whole_sector, table_sectors[:sector_count])))

    def _whole_sector(self, number: int) -> bytes:
        sector = self._sectors[number * self._sector_bytes : (number + 1) * self._sector_bytes]
        if len(sector) < self._sector_bytes:
            raise ValueError("it is cut short")
        return bytes(sector)

    def _chain(self, first_sector: int) -> bytes:
        return _joined(self._sectors, self._sector_bytes, self._next_sectors, first_sector)

    def _entry(self, number: int) -> _Entry:
        if (number + 1) * _ENTRY.size > len(self._directory):
            raise ValueError("it is cut short")
        name, name_bytes, _, left, right, child, first_sector, size = _ENTRY.unpack_from(
            self._directory, number * _ENTRY.size
        )
        name = name[:name_bytes].decode("utf-16-le", "replace").rstrip("\0").lower()
        return _Entry(name, (left, right), child, first_sector, size)

    def _top_entries(self) -> dict[str, _Entry]:
        """Return the entries outside all folders. A workbook that is embedded in a Word file is not among them."""
        entries: dict[int, _Entry] = {}
        waiting = [self._entry(0).child]
        while waiting:
            number = waiting.pop()
            if number <= _LAST_SECTOR and number not in entries:
                entries[number] = self._entry(number)
                waiting += entries[number].siblings
        return {entry.name: entry for entry in entries.values()}


def _numbers(content: bytes) -> Sequence[int]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)


def _joined(sectors: memoryview, sector_bytes: int, next_sectors: Sequence[int], sector: int) -> bytes:
    """Return the content of the chain that starts at this sector."""
    pieces: list[memoryview] = []
    while sector <= _LAST_SECTOR:
        if sector >= len(next_sectors) or sector * sector_bytes >= len(sectors):
            raise ValueError("it is cut short")
        if len(pieces) * sector_bytes > len(sectors):
            raise ValueError("its sectors form a circle")
        pieces.append(sectors[sector * sector_bytes : (sector + 1) * sector_bytes])
        sector = next_sectors[sector]
    return b"".join(pieces)
