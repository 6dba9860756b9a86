"""Carrying a teacher's comments from a scene file into its next version.

An unchanged scene keeps its text as it was typed. In a changed one, each comment stays with the
key that it stood above, beside or inside.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from zdgui.common.errors import InputError
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.toml_text import STRINGS_AND_COMMENTS
from zdgui.scene.scene import Scene

_SCENE = "[[scene]]"
_END = "the end"
_TABLE = re.compile(r"\s*\[+\s*(\w+)\s*(?:\.\s*([\w-]+))?")


@dataclass
class _Entry:
    """A key or a table's heading with all of its lines, and the comment lines above them."""

    key: str = _END
    above: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    beside: list[str] = field(default_factory=list)
    """The comments within `lines`."""

    @property
    def comments(self) -> list[str]:
        return [line for line in self.above if line.strip()] + self.beside


_Block = list[_Entry]


def with_comments(new_text: str, old_text: str) -> tuple[str, list[str]]:
    """Return `new_text` with the comments of `old_text`, and those that have no place in it."""
    every = [part for part in STRINGS_AND_COMMENTS.findall(old_text) if part.startswith("#")]
    if not every:
        return new_text, []
    try:
        old, new = read_lesson(old_text), read_lesson(new_text)
        old_head, old_blocks, old_tail = _sections(old_text)
        new_head, new_blocks, new_tail = _sections(new_text)
        if len(old_blocks) != len(old.scenes):
            old_blocks = [[] for _ in old.scenes]
        sources = _sources(old.scenes, new.scenes)
        lines = _annotated(new_head, old_head)
        for scene, block, source in zip(new.scenes, new_blocks, sources, strict=True):
            before = [] if source is None else old_blocks[source]
            is_same = source is not None and old.scenes[source] == scene and not scene.recording
            lines += ["", *(_verbatim(before) if is_same and before else _annotated(block, before))]
        if tail := _annotated(new_tail, old_tail):
            lines += ["", *tail]
        merged = "\n".join(lines) + "\n"
        if read_lesson(merged) != new:
            return new_text, every
    except InputError:
        return new_text, every
    unused = [block for number, block in enumerate(old_blocks) if number not in sources]
    return merged, [comment for block in unused for entry in block for comment in entry.comments]


def _sources(old: Sequence[Scene], new: Sequence[Scene]) -> list[int | None]:
    """Pair each new scene with an old one: an equal one, one of its title, or the next one left."""
    sources: list[int | None] = [None] * len(new)
    free = list(range(len(old)))
    likenesses: list[Callable[[Scene, Scene], bool]] = [
        lambda a, b: a == b,
        lambda a, b: a.title == b.title != "",
        lambda a, b: a.changed(title=b.title, note=b.note) == b,
    ]
    for is_alike in likenesses:
        for place, scene in enumerate(new):
            if sources[place] is None:
                found = next((n for n in free if is_alike(old[n], scene)), None)
                if found is not None:
                    sources[place] = found
                    free.remove(found)
    for place in range(len(new)):
        previous = sources[place - 1] if place else -1
        if sources[place] is None and previous is not None and previous + 1 in free:
            sources[place] = previous + 1
            free.remove(previous + 1)
    return sources


def _entries(text: str) -> list[_Entry]:
    """Split a file into entries. The last may hold nothing but the closing comments."""
    parts = STRINGS_AND_COMMENTS.split(text)
    # The same text with the insides of strings and comments blanked out, line breaks too.
    blanked = "".join(
        part if n % 2 == 0 else ("#" if part.startswith("#") else '"').ljust(len(part), "_")
        for n, part in enumerate(parts)
    )
    entries, depth, start = [_Entry()], 0, 0
    for code in blanked.split("\n"):
        line, entry = text[start : start + len(code)], entries[-1]
        start += len(code) + 1
        code, has_comment, _ = code.partition("#")
        if not entry.lines and not code.strip():
            entry.above.append(line)
            continue
        entry.lines.append(line)
        if has_comment:
            entry.beside.append(line[len(code) :])
        depth += sum(map(code.count, "[{")) - sum(map(code.count, "]}"))
        if depth <= 0:
            entries.append(_Entry())
            depth = 0
    return entries


def _sections(text: str) -> tuple[_Block, list[_Block], _Block]:
    """Return the entries before the scenes, those of each scene, and those after them."""
    head: _Block = []
    scenes: list[_Block] = []
    tail: _Block = []
    block, inner_table = head, ""
    for entry in _entries(text):
        if not entry.lines:
            tail.append(entry)
            continue
        if heading := _TABLE.match(entry.lines[0]):
            inner_table = heading[2] or ""
            if heading[1].lower() != "scene":
                block = tail
            elif not inner_table:
                if not scenes:
                    head.append(_Entry(above=_taken_preamble(entry)))
                block = []
                scenes.append(block)
        name = inner_table or re.split("[=.]", entry.lines[0])[0]
        is_start = heading and not inner_table and block is not tail
        entry.key = _SCENE if is_start else re.sub(r"[\s_\"'-]", "", name).lower()
        block.append(entry)
    return head, scenes, tail


def _taken_preamble(heading: _Entry) -> list[str]:
    """Take the comments that an empty line sets off from the first scene. They are the file's."""
    end = max((n for n, line in enumerate(heading.above) if not line.strip()), default=0)
    preamble, heading.above = heading.above[:end], heading.above[end:]
    return preamble


def _verbatim(block: _Block) -> list[str]:
    lines = [line for entry in block for line in (*entry.above, *entry.lines)]
    while not lines[0].strip():
        del lines[0]
    return lines


def _annotated(new: _Block, old: _Block) -> list[str]:
    """Return the lines of `new` with the comments of `old`. Those of a key that is gone go last."""
    lines = []
    for entry in new:
        namesakes = [other for other in old if other.key == entry.key]
        comments = [comment for other in namesakes for comment in other.comments]
        own = list(entry.lines)
        if own and len(namesakes) == 1 and len(namesakes[0].lines) == len(namesakes[0].beside) == 1:
            own[-1] += f"  {comments.pop()}"
        lines += [*comments, *own]
    keys = {entry.key for entry in new}
    for gone in (entry for entry in old if entry.key not in keys and entry.comments):
        # The key stays in view, or its comment would make no sense.
        lines += [line for line in gone.above if line.strip()]
        lines += [f"# {line}" for text in gone.lines for line in text.split("\n")]
    return lines
