"""The README's steps for adopting the tool, followed to the letter on an untidy tree."""

import re

from harness import BARE, BEST, BROKEN, NARROW, SOURCES, Case, main, module
from test_includes import BEST as BEST_5
from test_includes import NARROW as NARROW_5


def blocks(heading):
    """The indented blocks from that heading to the next."""
    section = re.search(rf"(?s)# {heading}.*?\n#", (SOURCES / "README").read_text()).group()
    return re.findall(r"(?m)(?:^    .*\n)+", section)


SETTINGS, LOOK, REWRITE, HOOK, CI = blocks("Adopting it")
GRADUAL_HOOK, GRADUAL_CI = blocks("Gradually")

VALID = {"three/bare.fst": BARE, "three/narrow.fst": NARROW, "five/narrow.fst": NARROW_5}
INVALID = {
    "three/syntax.fst": BROKEN,
    "three/Half.fst": module("Half", BROKEN),
    "three/importer.fst": "import Half\n" + NARROW,
    "three/lost.fst": "import Nowhere\n" + NARROW,
    "five/scope.fst": NARROW_5 + "one : Int\none = absent\n",
    "five/linear.fst": "twice : forall (a : 1T) -> a -> (a, a)\ntwice x = (x, x)\n",
}


class Adoption(Case):
    def setUp(self):
        super().setUp()
        self.commit({**VALID, **INVALID, "notes": "", "plans": ""})

    def follow(self, *steps, **options):
        """Each line must succeed. Returns the last step."""
        return [self.command("sh", "-ec", step, **options) for step in steps][-1]

    def committed(self, name):
        return self.git("show", f"HEAD:{name}")

    def test_from_an_untidy_tree_to_a_hook_and_a_ci_step_twice(self):
        self.write({"notes": "unstaged"})
        self.stage({"plans": "staged"})
        self.assertIn("The patch writes 3 kinds in 3 files.", self.follow(SETTINGS, LOOK).err)
        self.assertIn("::warning file=five/narrow.fst", self.follow(CI, status=1).out)
        for _ in range(2):
            said = self.follow(SETTINGS, LOOK, REWRITE, HOOK, CI).err
            self.assertIn("Skipped 6 broken files.", said)
            self.assertEqual(self.git("log", "--format=%s"), "Add kinds\nCheck kinds\nChange\n")
            self.assertEqual(self.git("status", "--short"), " M notes\nM  plans\n")
        self.assertEqual([self.committed(name) for name in VALID], [BEST, BEST, BEST_5])
        self.assertEqual({name: self.committed(name) for name in INVALID}, INVALID)

        self.stage({"three/new.fst": BARE, "five/new.fst": NARROW_5, "draft.fst": BROKEN})
        self.assertIn("Skipped 1 broken file.", self.command("git", "commit", "-m", "New").err)
        self.assertEqual(self.committed("three/new.fst"), BEST)
        self.assertEqual(self.committed("five/new.fst"), BEST_5)
        self.follow(CI)
        self.commit({"three/unhooked.fst": BARE})
        self.assertIn("::warning file=three/unhooked.fst", self.follow(CI, status=1).out)

    def test_unfinished_freest_is_neither_changed_nor_committed(self):
        self.write({"three/bare.fst": BARE + "-- unfinished\n"})
        self.follow(SETTINGS)
        self.follow(REWRITE, status=1)
        self.assertEqual(self.git("status", "--short"), " M three/bare.fst\n")

    def test_an_error_leaves_nothing_half_done(self):
        self.commit({"five/.freest-annotate": "[freest]\ndialekt = 5\n"})
        self.follow(SETTINGS)
        self.follow(REWRITE, status=2)
        self.assertEqual(self.git("status", "--short"), "")
        self.commit({"five/.freest-annotate": "[freest]\ndialect = 5\nskipBroken\n"})
        self.follow(REWRITE)
        self.assertEqual(self.committed("five/narrow.fst"), BEST_5)

    def test_gradually_new_code_is_checked_even_on_the_main_branch(self):
        self.git("init", "-q", "--bare", "-b", "main", self.home / "origin")
        self.git("remote", "add", "origin", self.home / "origin")
        for _ in range(2):
            self.follow(SETTINGS, LOOK, GRADUAL_HOOK, GRADUAL_CI)
        self.stage({"three/narrow.fst": NARROW + BARE.replace("same", "fresh")})
        self.git("commit", "-m", "New")
        self.assertEqual(self.committed("three/narrow.fst"), NARROW + BEST.replace("same", "fresh"))
        self.follow(GRADUAL_CI)

        self.commit({"five/narrow.fst": NARROW_5 + NARROW_5.replace("same", "fresh")})
        self.follow(GRADUAL_HOOK)
        self.git("push", "-q", "origin", "main")
        self.git("clone", "-q", self.home / "origin", self.home / "runner")
        found = self.follow(GRADUAL_CI, cwd="../runner", status=1).out
        self.assertRegex(found, r"\A::warning file=five/narrow.fst,line=3,.*\n\Z")


if __name__ == "__main__":
    main()
