"""The examples in the man pages and the README, run as they are written."""

import re
import subprocess
import textwrap

from harness import BARE, SOURCES, Case, main
from test_includes import BEST, NARROW


def unescaped(page):
    text = (SOURCES / "man" / page).read_text()
    for escape, plain in [
        ("\\-", "-"),
        ("\\(aq", "'"),
        ("\\(ha", "^"),
        ("\\(ti", "~"),
        ("\\&", ""),
        ("\\e", "\\"),
    ]:
        text = text.replace(escape, plain)
    return text


def examples(page):
    """Each `$ command` between .EX and .EE, with the lines shown after it."""
    text = "".join(re.findall(r"(?ms)^\.EX\n(\$ .*?)^\.EE$", unescaped(page)))
    return re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", text)


class Manual(Case):
    def check_page(self, page):
        """The first `cat` of a file makes it."""
        self.assertGreater(len(examples(page)), 3)
        for command, shown in examples(page):
            if command.startswith("cat ") and not (self.root / command[4:]).exists():
                self.write({command[4:]: shown})
            self.assertEqual(
                self.command("sh", "-c", f"exec 2>&1; {command}", status=None).out, shown, command
            )

    def test_freest_annotate(self):
        self.check_page("freest-annotate.1")

    def test_freest_kinds(self):
        self.check_page("freest-kinds.7")

    def test_the_set_up_of_each_editor_is_that_of_the_readme(self):
        section = re.search(r"(?s)\.SH EDITORS.*?\.SH", unescaped("freest-annotate.1")).group()
        blocks = re.findall(r"(?ms)^\.EX\n(.*?)^\.EE$", section)
        self.assertEqual(len(blocks), 3)
        for block in blocks:
            self.assertIn(textwrap.indent(block, "    "), (SOURCES / "README").read_text())

    def adopt(self, status=None):
        """Runs the README's commands. With a `status`, the one that commits must end with it."""
        section = re.search(r"(?s)## Adopting it.*?\n## ", (SOURCES / "README").read_text()).group()
        commands = re.findall(r"(?m)^    ((?:freest-annotate|git) (?:.*&&\n)*.*)", section)
        self.assertGreater(len(commands), 5)
        self.git("update-ref", "refs/remotes/origin/main", "HEAD")
        for command in commands:
            expected = int(command.endswith("--diff"))
            if status is not None:
                expected = status if "git commit" in command else None
            self.command("sh", "-c", command, status=expected, stdout=subprocess.DEVNULL)

    def test_the_readme_from_a_legacy_repository_to_a_hook_and_a_ci_step(self):
        self.commit({"bare.fst": BARE, "src/narrow.fst": NARROW, "notes": "", "plans": ""})
        self.write({"notes": "unstaged"})
        self.stage({"plans": "staged"})
        self.adopt()
        self.assertEqual(
            {self.git("show", "HEAD:bare.fst"), self.git("show", "HEAD:src/narrow.fst")}, {BEST}
        )
        self.assertEqual(self.git("status", "--short"), " M notes\nM  plans\n")
        self.stage({"new.fst": BARE, "narrow.fst": NARROW})
        self.git("commit", "-m", "Fixed by the hook")
        self.assertEqual({self.git("show", f"HEAD:{it}.fst") for it in ("new", "narrow")}, {BEST})

    def test_the_readme_commits_no_unfinished_freest(self):
        self.commit({"bare.fst": BARE})
        self.write({"bare.fst": BARE + "-- unfinished\n"})
        self.adopt(status=1)
        self.assertEqual(self.git("show", "HEAD:bare.fst"), BARE)


if __name__ == "__main__":
    main()
