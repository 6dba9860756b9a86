"""Rules for the source that no linter checks."""

import ast
import re
from collections import Counter
from pathlib import Path

SOURCES = {
    path: ast.parse(path.read_text(encoding="utf-8"))
    for path in (Path(__file__).parents[1] / "zdgui").rglob("*.py")
}
NODES = [(path, node) for path, tree in SOURCES.items() for node in ast.walk(tree)]
CLASSES = [node for _, node in NODES if isinstance(node, ast.ClassDef)]


def repeated(names):
    return sorted(name for name, count in Counter(names).items() if count > 1)


def test_no_two_modules_or_public_classes_share_a_name():
    assert repeated(path.stem for path in SOURCES if not path.stem.startswith("__")) == []
    assert repeated(node.name for node in CLASSES if not node.name.startswith("_")) == []


def test_every_module_and_class_has_a_docstring():
    assert [path.name for path, tree in SOURCES.items() if not ast.get_docstring(tree)] == []
    assert [node.name for node in CLASSES if not ast.get_docstring(node)] == []


def test_text_is_not_multiplied_by_a_condition():
    def is_text(node):
        return isinstance(node, ast.JoinedStr) or (
            isinstance(node, ast.Constant) and isinstance(node.value, str) and len(node.value) > 1
        )

    products = [
        f"{path.name}:{node.lineno}"
        for path, node in NODES
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and is_text(node.left)
    ]
    assert products == []


def test_no_pattern_repeats_a_group_possessively():
    # Python matches (…)++ wrongly before 3.11.5, and Debian 12 has 3.11.2. Write (?>(?:…)+).
    patterns = [
        f"{path.name}:{node.lineno}"
        for path, node in NODES
        if isinstance(node, ast.Constant)
        and re.search(r"(?<!\\)\)([*+?]|\{[\d,]+\})\+", str(node.value))
    ]
    assert patterns == []
