"""The folders of src/ include only what lies below them, as src/README draws it."""

import graphlib
import re
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "src"

BELOW_FRONT_ENDS = {"base", "kinds", "compilers", "language", "frontend"}
BELOW_PROJECT = {"base", "kinds", "compilers", "language", "rewrite"}
BELOW_COMMANDS = BELOW_PROJECT | {"project", "git", "workspace", "analysis", "report"}
MAY_INCLUDE = {
    "base": set(),
    "kinds": {"base"},
    "compilers": {"base", "kinds"},
    "language": {"base", "kinds", "compilers"},
    "frontend": {"base", "kinds", "language"},
    "freest3": BELOW_FRONT_ENDS,
    "freest5": BELOW_FRONT_ENDS,
    "rewrite": {"base", "kinds", "compilers"},
    "report": {"base", "kinds", "rewrite"},
    "project": BELOW_PROJECT,
    "analysis": BELOW_PROJECT | {"project"},
    "git": {"base", "project"},
    "workspace": BELOW_PROJECT | {"project", "git"},
    "cli": BELOW_COMMANDS,
    "lsp": BELOW_COMMANDS,
}


def includes():
    """Each file below a folder of src/, as path parts, with the parts of a header it includes."""
    for path in sorted(SOURCES.glob("*/**/*.[ch]")):
        for header in re.findall(r'^#include "(.*)"', path.read_text(encoding="utf-8"), re.M):
            yield path.relative_to(SOURCES).parts, tuple(header.split("/"))


class Layers(unittest.TestCase):
    def test_every_folder_has_its_place(self):
        self.assertEqual({file[0] for file, _ in includes()}, set(MAY_INCLUDE))

    def test_a_folder_includes_only_those_below_it(self):
        for file, header in includes():
            self.assertIn(header[0], MAY_INCLUDE[file[0]] | {file[0]}, "/".join(file))

    def test_nothing_outside_a_front_end_includes_its_headers(self):
        for file, header in includes():
            if header[0].startswith("freest"):
                self.assertEqual(file[0], header[0], "/".join(file))

    def test_a_front_end_goes_from_syntax_to_types_to_inference(self):
        order = ["syntax", "types", "infer"]
        for file, header in includes():
            if len(file) == 3 and len(header) == 3:
                self.assertLessEqual(order.index(header[1]), order.index(file[1]), "/".join(file))

    def test_only_the_table_and_the_front_ends_name_a_release(self):
        for path in SOURCES.glob("*/**/*.[ch]"):
            if not path.relative_to(SOURCES).parts[0].startswith(("freest", "language")):
                self.assertNotRegex(path.read_text(encoding="utf-8"), r"DIALECT_\d", str(path))

    def test_no_files_include_one_another_in_a_circle(self):
        """A source counts as one with its header. The productions of a grammar call one another, as
        do the rules for expressions, and each such family has one header."""
        needs = {}
        for file, header in includes():
            user, used = ("/".join(parts)[:-2] for parts in (file, header))
            if user != used:
                needs.setdefault(user, set()).add(used)
        self.assertGreater(len(list(graphlib.TopologicalSorter(needs).static_order())), 100)


if __name__ == "__main__":
    unittest.main()
