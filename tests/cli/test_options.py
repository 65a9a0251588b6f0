"""The command line, selection, and .freest-annotate."""

import re

from harness import BARE, BEST, BROKEN, NARROW, SOURCES, Case, main, module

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
            (["--genralize"], "did you mean --generalize?"),
            (["--formt=json"], "did you mean --format?"),
            (["--format=jsn"], "did you mean 'json'?"),
            (["--dialect=5.0"], "not '5.0'\n"),
            (["--ex=a"], "--ex is ambiguous: it could be --explain, --exclude or --exit-zero"),
            (["--install-hook", "--uninstall-hook"], "do not go together"),
            (["--dialect=4"], "3.0, 3.1, 3.2, 5, 5-snapshot, 5-fopss26, 5-dev or auto, not '4'"),
            (["--format"], "--format needs a value"),
            (["--add=yes"], "--add takes no value"),
            (["--diff", "--write"], "do not go together"),
            (["--explain=f"], "name its file too"),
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

    def test_the_shortest_abbreviation_of_each_released_option_still_works(self):
        released = """a g dif w ch=x exp=x dia=5 de=keep f=text stat exc=x o=x li=. stag si=x i ls stdio
            stdin=x du=tree co=never colou=never generalis q h v"""
        for word in released.split():
            said = self.tool(f"--{word}", status=None).err
            self.assertNotRegex(said, "ambiguous|no option", word)

    def test_exit_zero_forgives_findings_but_not_errors(self):
        self.write({"a.fst": NARROW})
        self.assertIn("over-specific-kind", self.tool("--exit-zero").out)
        self.assertIn("+same", self.tool("--exit-zero", "--diff").out)
        self.write({"b.fst": BROKEN})
        self.tool("--exit-zero", status=2)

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

    def test_find_stands_for_the_options_when_neither_is_given(self):
        self.write({"bare.fst": BARE, "narrow.fst": NARROW})
        self.write({".freest-annotate": "[freest]\nfind = add\n"})
        self.assertEqual(self.paths_found(), ["bare.fst"])
        self.assertEqual(self.paths_found("--generalize"), ["narrow.fst"])
        self.write({".freest-annotate": "[freest]\nfind = add\nfind = generalise\n"})
        self.write({"own/.freest-annotate": "", "own/bare.fst": BARE})
        self.assertEqual(self.paths_found(), ["bare.fst", "narrow.fst"])

    def test_an_error_has_its_line(self):
        lead = '\ufeff# a = "\n[freest] exclude = "a;\\\r\n]b" ; c \\\r\n\n  dialect = 3.2\n'
        for entry, named in [
            ("dialekt = 3.2", "did you mean 'freest.dialect'?"),
            ("skip-broken", "did you mean 'freest.skipBroken'?"),
            ("colour = no", "this file takes freest.dialect, "),
            ("[freeest] find = add", "did you mean 'freest.find', under [freest]?"),
            ("find = narrow", "takes add, generalize or remove, not 'narrow'"),
            ("declarations = exakt", "did you mean 'exact'?"),
            ("skipBroken = ture", "did you mean 'true'?"),
            ("exclude = (", "offset 1"),
            ("library = nowhere", "'nowhere'"),
            ("skip_broken = yes", "configuration: invalid configuration key"),
            ("[fre_est]", "unexpected character in header"),
            (r"exclude = \.fst$", "double the backslash"),
        ]:
            with self.subTest(entry):
                self.write({".freest-annotate": f"{lead}{entry}\nfind = add\n", "a.fst": BARE})
                error = self.report()["errors"][0]
                self.assertEqual((error["path"], error["line"]), (".freest-annotate", 6))
                self.assertIn(named, error["message"])
        said = {it: self.tool(f"--format={it}", status=2) for it in ("short", "github", "sarif")}
        self.assertIn(".freest-annotate:6:11: error", said["short"].err)
        self.assertIn("file=.freest-annotate,line=6", said["github"].out)
        self.assertRegex(said["sarif"].out, r'"startLine": ?6')

    def test_a_backslash_that_makes_a_control_character_gets_a_note(self):
        self.write({".freest-annotate": "[freest]\nexclude = \\bold\n", "old.fst": NARROW})
        self.assertRegex(self.tool(status=1).err, r"annotate:2:11: note: .*double the backslash")
        self.write({".freest-annotate": "[freest]\nexclude = \\\\bold # \\b\n"})
        self.assertEqual(self.tool().err, "No files to check.\n")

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
                self.assertRegex(
                    said, r"bad/\.freest-annotate:\d+:\d+: error: .*" + re.escape(named)
                )
                self.assertEqual((self.read("bad/a.fst"), self.read("good.fst")), (BARE, BEST))


if __name__ == "__main__":
    main()
