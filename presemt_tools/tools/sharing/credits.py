"""The licences and credits of all that a pair was built from, as one text."""

import zipfile
from collections.abc import Iterable
from pathlib import Path

from presemt_tools.core.files.config import SHIPPED_DATA
from presemt_tools.learning.building.resources import Resource

_PACKAGE_NOTES = Path("/usr/share/doc")


def credits(name: str, resources: Iterable[Resource]) -> str:
    lines = [f"The pair {name} was built with presemt-tools from these inputs, and falls under their licences.", ""]
    notes: dict[str, str] = {}
    for resource in resources:
        options, paths = resource.options, resource.paths()
        licence = options.get("licence", "")
        if (package := options.get("package")) and (note := _PACKAGE_NOTES / package / "copyright").is_file():
            notes[package] = note.read_text(errors="replace")
            licence = licence or f"see {package} below"
        elif resource.place.startswith("pypi:"):
            notes[resource.place] = _wheel_notes(paths[0])
            licence = licence or f"see {resource.place} below"
        elif all(path.is_relative_to(SHIPPED_DATA) for path in paths):
            licence = licence or "MIT; model-written for presemt-tools"
        names = resource.place if "://" in resource.place else ", ".join(path.name for path in paths)
        about = "; ".join(filter(None, (options.get("about"), package and f"from Debian's {package}")))
        lines.append(f"{names}{f' ({about})' * bool(about)}: {licence or 'no licence is stated in the recipe'}")
    return "\n".join([*dict.fromkeys(lines), *(f"\n==== {title}\n\n{text}" for title, text in notes.items())]) + "\n"


def _wheel_notes(path: Path) -> str:
    with zipfile.ZipFile(path) as wheel:
        own = (name for name in wheel.namelist() if ".dist-info/" in name and ("LICEN" in name or "METADATA" in name))
        return "\n".join(wheel.read(name).decode(errors="replace") for name in own)
