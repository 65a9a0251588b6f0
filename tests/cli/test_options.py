"""The command line, selection, and .freest-annotate."""

import re

from harness import BARE, BEST, NARROW, SOURCES, Case, main, module

TWO = NARROW + NARROW.replace("same", "other")
LOOSE = "type Call : 1S = !Int;Close\n"


class Options(Case):
    def test_generalize_is_the_default_in_either_spelling(self):
        self.write({"a.fst": NARROW})
        said = {
            self.tool(*options, status=1).out
            for options in ([], ["--generalize"], ["--generalise"])
        }
        self.assertEqual(len(said), 1)
        self.tool("--add")

    def test_wrong_options_are_named(self):
        for arguments, named in [
            (["--nonsense"], "--nonsense"),
            (["-x"], "-x"),
            (["--dialect=4"], "3.0, 3.1, 3.2, 5, 5-snapshot, 5-fopss26, 5-dev or auto, not '4'"),
            (["--format"], "--format needs a value"),
            (["--add=yes"], "--add takes no value"),
            (["--diff", "--write"], "do not go together"),
            (["--explain=f"], "exactly one file"),
            (["--explain=f", "."], "folder"),
            (["-", "a.fst"], "standard input"),
            (["--stdin-filename=a.fst", "b.fst"], "--stdin-filename"),
            (["--library=nowhere"], "'nowhere'"),
            (["--staged"], "git repository"),
            (["--since=HEAD"], "git repository"),
            (["missing.fst"], "missing.fst"),
        ]:
            with self.subTest(arguments):
                self.assertIn(named, self.tool(*arguments, status=2).err)

    def test_help_fits_a_screen_and_leads_with_examples(self):
        lines = self.tool("--help").out.splitlines()
        self.assertLessEqual(len(lines), 23)
        self.assertLessEqual(max(map(len, lines)), 80)
        self.assertEqual(lines[0], "Examples:")
        self.assertRegex(self.tool("--version").out, r"^freest-annotate \d")

    def test_every_option_is_in_the_help_the_manual_and_the_completion(self):
        options = re.findall(r'X\(\w+, "([a-z-]+)"', (SOURCES / "src/cli/options.h").read_text())
        script = f". {SOURCES}/completion/freest-annotate; COMP_LINE='f --'; COMP_POINT=4; _freest_annotate f --"
        texts = [
            self.tool("--help").out,
            (SOURCES / "man/freest-annotate.1").read_text().replace("\\-", "-"),
            self.command("bash", "-c", script + '; echo "${COMPREPLY[@]}"').out,
        ]
        self.assertGreater(len(options), 20)
        for option in options:
            for text in texts:
                self.assertIn(f"--{option}", text)

    def test_quiet_drops_the_summary_but_not_findings(self):
        self.write({"a.fst": NARROW})
        done = self.tool("--quiet", status=1)
        self.assertEqual(done.err, "")
        self.assertIn("over-specific-kind", done.out)

    def test_explain_by_name_by_line_and_by_operator(self):
        self.write({"a.fst": BARE + "plain : Int\nplain = 1\n"})
        self.assertEqual(
            self.tool("--explain=same", "a.fst").out, self.tool("--explain=2", "a.fst").out
        )
        self.assertIn("no kinds", self.tool("--explain=plain", "a.fst").err)
        self.assertIn("'absent'", self.tool("--explain=absent", "a.fst", status=2).err)
        self.assertIn("is 1T", self.report("--explain=same", "a.fst")["explanations"][0]["message"])
        self.write({"b.fst": "(++) : a -> b -> b\n_ ++ y = y\n"})
        self.assertIn("'a' in '(++)' is *T", self.tool("--explain=++", "b.fst").out)


class Selection(Case):
    def test_exclude_skips_named_files_too(self):
        self.write({"old/a.fst": NARROW, "new/a.fst": NARROW, "b.fst": NARROW})
        self.assertEqual(self.paths_found("--exclude=^old/", "--exclude=^b"), ["new/a.fst"])
        self.assertEqual(self.paths_found("--exclude=^old/", "./old/a.fst"), [])

    def test_only_limits_to_declarations_with_their_clauses(self):
        self.write(
            {"a.fst": TWO + "third : forall a:*T . a -> a\nthird = \\\\a:*T => \\x:a -> x\n"}
        )
        found = self.report("--only=^(other|third)$")["findings"]
        self.assertEqual([finding["line"] for finding in found], [3, 5, 6])

    def test_a_bad_pattern_gets_its_offset(self):
        self.assertIn("offset 3", self.tool("--only=ab(", status=2).err)

    def test_a_runaway_pattern_hits_the_limit_and_nothing_is_written(self):
        name = "a" * 60 + "b"
        self.write({f"{name}.fst": NARROW + NARROW.replace("same", name)})
        for option in ("--only=^(same|(a|aa)+)$", "--exclude=^(a|aa)+$"):
            self.assertIn("match limit", self.tool(option, "--write", status=2).err)
            self.assertNotIn("1T", self.read(f"{name}.fst"))


class Configuration(Case):
    def test_the_nearest_file_sets_the_dialect_and_options_win(self):
        self.write(
            {
                ".freest-annotate": "[freest]\n\tdialect = 3.1\n",
                "a.fst": BARE,
                "deep/er/b.fst": BARE,
            }
        )
        self.write({"new/.freest-annotate": "[freest]\ndialect = 3.2\n", "new/c.fst": BARE})
        self.assertEqual(self.paths_found(), ["a.fst", "deep/er/b.fst"])
        self.assertIn("1 file as FreeST 3.2, 2 files as FreeST 3.1", self.tool(status=1).err)
        self.assertEqual(self.paths_found("--dialect=3.2"), [])

    def test_declarations(self):
        self.write({".freest-annotate": "[freest]\ndeclarations = exact\n", "a.fst": LOOSE})
        self.assertIn("loose-declaration", self.tool(status=1).out)
        self.tool("--declarations=keep")

    def test_paths_are_taken_from_the_folder_of_the_file(self):
        settings = "[freest]\nexclude = ^src/old\nexclude = ^lib\nlibrary = lib\n"
        self.write({".freest-annotate": settings, "lib/Tools.fst": module("Tools", NARROW)})
        self.write(
            {"src/old.fst": NARROW, "src/a.fst": "import Tools\n" + BARE.replace("same", "other")}
        )
        self.assertEqual(self.paths_found("--add", "--generalize", cwd="src"), ["a.fst"])

    def test_what_is_wrong_in_it_is_named_and_nothing_is_written(self):
        for settings, named in [
            ("[freest]\ndialekt = 3.1\n", "freest.dialekt"),
            ("[freest]\ndialect = 4\n", "'4'"),
            ("[freest]\ndeclarations\n", "needs a value"),
            ("[freest]\nexclude = (\n", "offset 1"),
            ("[freest]\nlibrary = nowhere\n", "'nowhere'"),
            ("[freest\n", "cannot read"),
        ]:
            with self.subTest(settings):
                self.write({"bad/.freest-annotate": settings, "bad/a.fst": BARE, "good.fst": BARE})
                said = self.tool("--add", "--write", status=2).err
                self.assertRegex(said, r"bad/\.freest-annotate: error: .*" + re.escape(named))
                self.assertEqual((self.read("bad/a.fst"), self.read("good.fst")), (BARE, BEST))


if __name__ == "__main__":
    main()
