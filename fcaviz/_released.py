"""The import paths that a release showed, or that its pickled results name, and where they lead."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Within `fcaviz`. A package takes its modules with it, but for those that are listed before it.
MOVED = {
    "bipatterns.result": "analysis.bipatterns.patterns",
    "bipatterns.roles": "analysis.bipatterns.cores",
    "bipatterns.side": "analysis.bipatterns.sides",
    "centrality.explain.rank": "analysis.centrality.explain.by_name",
    "structures.result": "analysis.structures.key_structures",
    "tables.model": "publish.tables.table",
    "bipatterns": "analysis.bipatterns",
    "centrality": "analysis.centrality",
    "change": "analysis.change",
    "evidence": "analysis.evidence",
    "io.limits": "_base.limits",
    "learn": "teaching.learn",
    "papers": "teaching.papers",
    "settings": "workspace.settings",
    "spreading": "analysis.spreading",
    "structures": "analysis.structures",
    "tables": "publish.tables",
}


def _new_path(path: str) -> str | None:
    for old, new in MOVED.items():
        if f"{path}.".startswith(f"fcaviz.{old}."):
            return f"fcaviz.{new}{path.removeprefix(f'fcaviz.{old}')}"
    return None


class _OldPaths:
    """Answers an old path with the very module of the new one, so that no class exists twice."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        new = _new_path(name) if name.startswith("fcaviz.") else None
        return ModuleSpec(name, self, origin=new) if new else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(str(_new_path(module.__name__)))


def keep_old_paths() -> None:
    sys.meta_path.insert(0, _OldPaths())
