"""The examples in the man pages, run as they are written."""

import re

from harness import SOURCES, Case, main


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


if __name__ == "__main__":
    main()
