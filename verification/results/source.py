"""Hashes the source as it is loaded, and notices if it changes afterwards."""

import hashlib
from pathlib import Path, PurePath

ROOT = Path(__file__).parents[2]

_SUFFIXES = (".py", ".c", ".pxd", ".csv")


def is_source(path: PurePath) -> bool:
    """Judge a path within the project. Editors' and notebooks' leavings have names that cannot be imported."""
    return path.suffix in _SUFFIXES and all(name.isidentifier() for name in path.with_suffix("").parts)


def source_files(folder: Path) -> list[Path]:
    """List a package's source in one order."""
    files = [path for path in folder.rglob("*") if is_source(path.relative_to(folder)) and path.is_file()]
    return sorted(files, key=Path.as_posix)


def _dates_and_sizes(files: list[Path]) -> list[tuple[int, int]]:
    return [(status.st_mtime_ns, status.st_size) for status in map(Path.stat, files)]


class Snapshot:
    """Holds the hash that some packages' source had when this was made. They are not imported, which is slow."""

    def __init__(self, *packages: str) -> None:
        self.packages = packages
        self.files = [path for package in packages for path in source_files(ROOT / package)]
        self._dates_and_sizes = _dates_and_sizes(self.files)
        digest = hashlib.sha256()
        for path in self.files:
            digest.update(f"{path.relative_to(ROOT).as_posix()}\0".encode())
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
        self.fingerprint = digest.hexdigest()

    def is_out_of_date(self) -> bool:
        """Tell whether the source has changed. It is read again only if the date or the size of a file has."""
        try:
            if _dates_and_sizes(self.files) == self._dates_and_sizes:
                return False
            return Snapshot(*self.packages).fingerprint != self.fingerprint
        except OSError:
            return True


# All that can affect a result. Importing any part of the harness takes this first.
AS_LOADED = Snapshot("ported_basic", "reference", "functions", "verification", "central_force")
