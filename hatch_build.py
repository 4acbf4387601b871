"""Puts the app's imports under the wheel's one name, so that it claims no generic name such as `ui`.

In a checkout, `engine`, `ui` and `pages` are top-level packages. In the wheel they are inside `descent_lab`:

    from engine import Run    becomes    from descent_lab.engine import Run
    import engine             becomes    from descent_lab import engine
"""

import ast
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PACKAGES = ("engine", "ui")


def with_full_names(source: str) -> str:
    """Every line keeps its number."""
    lines = source.split("\n")
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and not node.level and str(node.module).split(".")[0] in PACKAGES:
            lines[node.lineno - 1] = lines[node.lineno - 1].replace("from ", "from descent_lab.", 1)
        elif isinstance(node, ast.Import) and any(alias.name.split(".")[0] in PACKAGES for alias in node.names):
            if any(alias.name not in PACKAGES for alias in node.names):
                raise ValueError(f"Write “{ast.unparse(node)}” as “from … import …”, so that the wheel can rename it.")
            lines[node.lineno - 1] = lines[node.lineno - 1].replace("import ", "from descent_lab import ", 1)
    return "\n".join(lines)


class FullNames(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.copies = TemporaryDirectory()
        root = Path(self.root)
        files = [root / name for name in ("descent_lab.py", "app.py", "launcher.py")]
        files += [file for package in PACKAGES for file in sorted((root / package).rglob("*.py"))]
        for number, file in enumerate(files):
            copy, name = Path(self.copies.name, f"{number}.py"), file.relative_to(root).as_posix()
            copy.write_text(with_full_names(file.read_text(encoding="utf-8")), encoding="utf-8")
            build_data["force_include"][str(copy)] = "__init__.py" if name == "descent_lab.py" else name

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.copies.cleanup()
