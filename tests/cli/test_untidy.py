"""Trees with broken files: --skip-broken, the skip-file comment, and how errors are summed up."""

import os

from harness import BEST, BROKEN, NARROW, Case, main, module
from test_includes import NARROW as NARROW_5

SKIP = "-- freest-annotate: skip-file\n"
SKIPPING = "[freest]\nskipBroken = true\n"


def undefined(count):
    return "".join(f"v{at} : Int\nv{at} = absent{at}\n" for at in range(count))


class SkipBroken(Case):
    def test_each_kind_of_broken_file_gets_one_note_with_its_first_error(self):
        broken = {
            "Half.fst": module("Half", BROKEN),
            "importer.fst": "import Half\n" + NARROW,
            "include.fst": '{-# INCLUDE "nowhere.fst" #-}\n' + NARROW_5,
            "kind.fst": "twice : forall a:1T . a -> (a, a)\ntwice x = (x, x)\n",
            "scope.fst": NARROW + undefined(3),
            "wide.fst": NARROW.encode("utf-16"),
        }
        self.write({**broken, "good.fst": NARROW})
        errors = self.report()["errors"]
        report = self.report("--skip-broken")
        self.assertEqual(report["errors"], [])
        self.assertEqual([note["path"] for note in report["notes"]], list(broken))
        for note in report["notes"]:
            cause = "Half.fst" if note["path"] == "importer.fst" else note["path"]
            first = next(error for error in errors if error["path"] == cause)
            self.assertIn(first["message"], note["message"])
            if cause == note["path"]:
                self.assertEqual(note["line"], first["line"])
            else:
                self.assertIn(f"Half.fst:{first['line']}:", note["message"])
        self.tool("--skip-broken", status=1)
        self.assertIn("Skipped 6 broken files.", self.tool("--skip-broken", "--write").err)
        self.assertEqual(
            (self.read("good.fst"), self.read("scope.fst")), (BEST, broken["scope.fst"])
        )
        for format in ("text", "short", "json", "sarif", "github"):
            done = self.tool("--skip-broken", f"--format={format}")
            self.assertNotRegex(done.out + done.err, '::error|: error:|"error"|Nothing to change')

    def test_programs_that_disagree(self):
        user = '{-# INCLUDE "Lib.fst" #-}\n'
        self.write(
            {
                "Lib.fst": "data Box = Box Item\n",
                "a.fst": user + "type Item = Int\ntwice : Box -> (Box, Box)\ntwice x = (x, x)\n",
                "b.fst": user + "type Item : 1C\ntype Item = Close\n",
            }
        )
        self.assertIn("disagree", self.tool(status=2).err)
        notes = self.report("--skip-broken")["notes"]
        self.assertEqual([note["path"] for note in notes], ["Lib.fst", "a.fst", "b.fst"])
        self.assertRegex(notes[0]["message"], "disagree.*a.fst:4:15: no kind fits")
        self.assertIn("Skipped 3 broken files.", self.tool("--skip-broken").err)

    def test_the_nearest_settings_count_and_the_option_wins(self):
        self.write({"a.fst": BROKEN, ".freest-annotate": SKIPPING, "strict/b.fst": BROKEN})
        self.write({"strict/.freest-annotate": "[freest]\nskipBroken = off\n"})
        self.assertEqual({error["path"] for error in self.report()["errors"]}, {"strict/b.fst"})
        self.tool("--skip-broken")

    def test_the_setting_is_a_git_boolean(self):
        self.write({"a.fst": BROKEN})
        for rest, status in [("", 0), ("= YES", 0), ("= 1", 0), ("= 0", 2), ("=", 2)]:
            self.write({".freest-annotate": f"[freest]\nskipbroken {rest}\n"})
            self.assertNotIn(".freest-annotate", self.tool(status=status).err)

    def test_errors_that_are_not_the_programs_still_count(self):
        self.write({"bad/.freest-annotate": "[freest]\ndialect = 4\n", "bad/a.fst": BROKEN})
        self.write({"a.fst": NARROW, "b.fst": '{-# INCLUDE "pipe" #-}\n' + NARROW_5})
        os.mkfifo(self.root / "pipe")
        for arguments in (
            ["bad"],
            ["absent"],
            ["b.fst"],
            ["--check-with=false", "--diff", "a.fst"],
        ):
            with self.subTest(arguments):
                self.tool("--skip-broken", *arguments, status=2)
                self.assertNotIn("--skip-broken", self.tool(*arguments, status=2).err)

    def test_a_look_into_a_file_shows_its_errors(self):
        self.write({"a.fst": BROKEN, ".freest-annotate": SKIPPING})
        for option in ("--explain=half", "--dump=constraints"):
            self.assertRegex(self.tool(option, "a.fst", status=2).err, r"a.fst:\d+:\d+: error")

    def test_standard_input_comes_out_as_it_went_in(self):
        done = self.tool("--skip-broken", "--write", "-", input=BROKEN.encode())
        self.assertEqual(done.out, BROKEN)
        self.assertIn("skipped as broken", done.err)

    def test_staged_since_and_the_hook(self):
        self.commit({"old.fst": BROKEN})
        self.stage({"a.fst": BROKEN})
        for option in ("--staged", "--since=HEAD"):
            self.assertIn("Skipped 1 broken file.", self.tool("--skip-broken", option).err)
        self.tool("--install-hook", "--skip-broken", "--exit-zero")
        self.stage({"b.fst": NARROW})
        self.assertIn("over-specific-kind", self.command("git", "commit", "-m", "Draft").err)


class SkipFile(Case):
    def test_anywhere_in_either_language_even_if_broken_or_named(self):
        texts = [SKIP + NARROW, NARROW_5 + SKIP, BROKEN + SKIP, NARROW_5 + BROKEN + SKIP]
        texts += [NARROW + "--freest-annotate:skip-file", SKIP[:-1] + ": generated\r\n" + NARROW]
        for text in texts:
            with self.subTest(text):
                self.write({"a.fst": text})
                self.assertEqual(self.tool("a.fst").err, "No files to check.\n")
                self.assertEqual(self.tool("--write", "-", input=text.encode()).out, text)

    def test_not_in_a_string_nor_inside_another_comment(self):
        for text in (NARROW, NARROW_5):
            for rest in (f's : String\ns = "{SKIP[:-1]}"\n', f"{{-\n{SKIP}-}}\n", f"-- see {SKIP}"):
                self.write({"a.fst": text + rest})
                self.assertEqual(self.paths_found(), ["a.fst"])

    def test_the_file_is_still_consulted(self):
        user = (
            "import Lib\nuse : (forall a:*T . a -> a) -> Int\nuse f = 1\nit : Int\nit = use same\n"
        )
        self.write({"Lib.fst": module("Lib", NARROW), "a.fst": SKIP + user})
        self.assertIn("consulted 1 other", self.tool().err)
        self.write({"Lib.fst": SKIP + module("Lib", NARROW), "a.fst": user})
        self.assertIn("consulted 1 other", self.tool().err)

    def test_the_index_and_the_work_tree_each_go_by_their_own_text(self):
        self.commit({"notes": ""})
        self.stage({"a.fst": SKIP + NARROW, "b.fst": NARROW})
        self.write({"a.fst": NARROW, "b.fst": SKIP + NARROW})
        self.assertEqual(self.paths_found("--staged"), ["b.fst"])
        self.tool("--staged", "--write")
        self.assertEqual((self.git("show", ":b.fst"), self.read("b.fst")), (BEST, SKIP + NARROW))


class ManyErrors(Case):
    def test_a_file_shows_twenty_and_a_machine_format_all(self):
        self.write({"a.fst": undefined(25), "b.fst": undefined(20), "c.fst": undefined(21)})
        for options in ([], ["--format=short", "--quiet"]):
            said = self.tool(*options, status=2).err
            self.assertEqual(said.count(": error: "), 60)
            self.assertEqual(said.count("not shown"), 2)
            self.assertIn("a.fst: note: 5 more errors are not shown", said)
            self.assertIn("c.fst: note: 1 more error is not shown", said)
        self.assertIn("66 errors in 3 files; --skip-broken", self.tool(status=2).err)
        self.assertEqual(len(self.report()["errors"]), 66)
        self.assertEqual(self.tool("--format=github", status=2).out.count("::error"), 66)


class Uninstalling(Case):
    HOOK = ".git/hooks/pre-commit"

    def setUp(self):
        super().setUp()
        self.commit({"deep/a.fst": NARROW})

    def test_twice_and_with_the_options_that_installed_it(self):
        self.tool("--install-hook", "--write")
        self.assertIn("Removed", self.tool("--uninstall-hook", "--write", cwd="deep").err)
        self.assertFalse((self.root / self.HOOK).exists())
        self.assertIn("there is no hook", self.tool("--uninstall-hook").err)
        self.assertEqual(self.read("deep/a.fst"), NARROW)

    def test_an_edited_or_foreign_hook_stays(self):
        self.tool("--install-hook")
        for text in (self.read(self.HOOK) + "make test\n", "#!/bin/sh\n"):
            self.write({self.HOOK: text})
            self.assertIn("not removed", self.tool("--uninstall-hook", status=2).err)
            self.assertEqual(self.read(self.HOOK), text)

    def test_a_hook_that_other_repositories_share_stays(self):
        self.git("config", "--global", "core.hooksPath", self.home / "hooks")
        self.assertIn("there is no hook", self.tool("--uninstall-hook").err)
        self.git("config", "core.hooksPath", self.home / "hooks")
        self.tool("--install-hook")
        self.git("config", "--unset", "core.hooksPath")
        self.assertIn("other repositories", self.tool("--uninstall-hook", status=2).err)


if __name__ == "__main__":
    main()
