"""The import contracts compare siblings. This also covers a package and the modules inside it."""

import grimp
import networkx as nx


def test_no_modules_import_each_other():
    found = grimp.build_graph("fcaviz", exclude_type_checking_imports=True, cache_dir=None)
    imports = nx.DiGraph({m: found.find_modules_directly_imported_by(m) for m in found.modules})
    declared = [(m, "fcaviz.publish.notebook") for m in found.modules]  # as in pyproject.toml
    imports.remove_edges_from([*declared, ("fcaviz.network.network", "fcaviz.io.convert")])
    assert len(imports) > 100
    assert [sorted(c) for c in nx.strongly_connected_components(imports) if len(c) > 1] == []
