"""A contract for import-linter on scripts such as app.py, which belong to no package it can see."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from grimp import ImportGraph
from importlinter import Contract, ContractCheck, fields, output


class ScriptsContract(Contract):
    """The `files` import only the standard library and the packages in `may_import`."""

    files = fields.ListField(subfield=fields.StringField())
    may_import = fields.ListField(subfield=fields.StringField())

    def check(self, graph: ImportGraph, verbose: bool) -> ContractCheck:
        allowed = tuple(f"{name}." for name in (*self.may_import, *sys.stdlib_module_names))
        breaches = []
        for pattern in self.files:
            if not (paths := sorted(Path().glob(pattern))):
                breaches.append(f"No file matches {pattern}")
            breaches += [
                f"{path}:{line} imports {name}"
                for path in paths
                for line, name in _imports(path)
                if not f"{name}.".startswith(allowed)
            ]
        return ContractCheck(kept=not breaches, metadata={"breaches": breaches})

    def render_broken_contract(self, check: ContractCheck) -> None:
        for breach in check.metadata["breaches"]:
            output.print_error(breach)


def _imports(path: Path) -> Iterator[tuple[int, str]]:
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from ((node.lineno, package + alias.name) for alias in node.names)
