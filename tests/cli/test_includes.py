"""FreeST 5 programs of several files, and in git."""

import itertools
import os
import sys

import harness
from harness import Case, main

BARE = "same : forall a -> a -> a\nsame x = x\n"
NARROW = "same : forall (a : *T) -> a -> a\nsame x = x\n"
BEST = "same : forall (a : 1T) -> a -> a\nsame x = x\n"
PINS = "tied : forall (a : *T) -> a -> a\ntied = same\n"


def include(path):
    return f'{{-# INCLUDE "{path}" #-}}\n'


class Includes(Case):
    def test_an_includer_that_is_not_named_is_consulted(self):
        self.commit({"lib/a.fst": BARE, "app/main.fst": include("../lib/a.fst") + PINS})
        self.assertIn("consulted 1 other", self.tool("--add", "--write", "lib/a.fst").err)
        self.assertEqual(self.read("lib/a.fst"), NARROW)
        self.tool("--generalize", "lib/a.fst")

    def test_outside_git_includers_are_looked_for_in_the_folder_and_below(self):
        self.write({"a.fst": NARROW, "tests/main.fst": include("../a.fst") + PINS})
        self.tool("--generalize", "a.fst")
        os.remove(self.root / "tests/main.fst")
        self.tool("--generalize", "a.fst", status=1)

    def test_named_together_they_widen_together(self):
        self.write({"a.fst": NARROW, "main.fst": include("a.fst") + PINS})
        self.tool("--generalize", "--write")
        self.assertEqual(self.read("a.fst"), BEST)
        self.assertIn("(a : 1T)", self.read("main.fst"))

    def test_each_file_is_loaded_once_and_before_its_includer(self):
        self.write(
            {
                "base.fst": "data Base = Base\n" + BEST,
                "left.fst": include("base.fst") + "left = same Base\n",
                "right.fst": include(self.root / "base.fst") + "right = same left\n",
                "main.fst": include("left.fst") + include("./right.fst") + "main = right\n",
            }
        )
        self.tool("--generalize", "main.fst")

    def test_programs_that_share_a_file_each_limit_it(self):
        self.write(
            {
                "box.fst": "data Box a = Box a\n" + BARE,
                "plain.fst": include("box.fst") + "main = print (same 1)\n",
                "linear.fst": include("box.fst") + "wrap : Close -> Box Close\nwrap c = Box c\n",
            }
        )
        self.tool("--add", "--write", "box.fst")
        self.assertEqual(self.read("box.fst"), "type Box : 1T -> 1T\ndata Box a = Box a\n" + BEST)

    def test_a_linear_value_is_counted_in_each_program(self):
        once = "once : Int -1-> Int\nonce n = n\nfirst : Int\nfirst = once 1\n"
        files = {"once.fst": once, "a.fst": include("once.fst"), "c.fst": include("once.fst")}
        self.write({**files, "b.fst": include("once.fst") + "second = once 2\n"})
        errors = self.report()["errors"]
        self.assertEqual([error["path"] for error in errors], ["b.fst"])
        self.assertIn("used a second time", errors[0]["message"])

    def test_a_kind_signature_in_another_file_is_not_repeated(self):
        text = include("kinds.fst") + "type Feed a = !a\n"
        self.write({"kinds.fst": "type Feed : *T -> 1S\n", "main.fst": text})
        self.tool("--add", "--generalize", "--write")
        self.assertEqual(self.read("main.fst"), text)

    def test_a_file_outside_the_project_is_read_and_not_edited(self):
        (self.home / "outside.fst").write_text(BARE)
        self.commit({"main.fst": include(self.home / "outside.fst") + "type T = Int\n"})
        self.tool("--add", "--write")
        self.assertEqual((self.home / "outside.fst").read_text(), BARE)
        self.assertIn("type T : *T\n", self.read("main.fst"))

    def test_a_bad_pragma_is_an_error_at_the_pragma(self):
        os.mkfifo(self.root / "pipe")
        self.write({"folder/x": "", "other.fst": include("main.fst")})
        for pragma, cause in [
            (include("missing.fst"), "No such file"),
            (include("folder"), "directory"),
            (include("pipe"), "regular file"),
            (include("main.fst"), "cycle"),
            (include("other.fst"), "cycle"),
            ("{-# INCLUDE other.fst #-}\n", "double quotes"),
        ]:
            with self.subTest(pragma):
                text = "\n" + pragma + "type T = Int\n"
                self.write({"main.fst": text})
                said = self.tool("--add", "--write", "--format=short", "main.fst", status=2).err
                self.assertRegex(said, rf"main.fst:2:\d+: error: .*{cause}")
                self.assertEqual(self.read("main.fst"), text)

    def test_a_pragma_that_does_not_begin_its_line_is_none(self):
        pragma = include("missing.fst")
        self.write({"a.fst": f"-- {pragma}x = 1 {pragma}{{-# INCLUDED #-}}\n{BEST}"})
        self.tool("--add")

    def test_a_pragma_counts_in_a_comment_or_a_string_and_the_rest_of_its_line_does_not(self):
        line = '\t{-#INCLUDE"missing.fst" and so on'
        for text in [f"{{-\n{line} -}} -}}\n", f'x = """\n{line}\n"""\n']:
            with self.subTest(text):
                self.write({"a.fst": text + BEST})
                said = self.tool("--add", "--format=short", status=2).err
                self.assertIn("a.fst:2:13: error: cannot include missing.fst", said)

    def test_an_includer_of_a_broken_file_is_left_alone(self):
        text = include("broken.fst") + BARE
        self.write({"broken.fst": "half : forall (\n", "main.fst": text})
        said = self.tool("--add", "--write", status=2).err
        self.assertIn("main.fst: error: this file is left alone", said)
        self.assertEqual(self.read("main.fst"), text)

    def test_a_library_prelude_replaces_the_built_in_one(self):
        self.write({"lib/Prelude.fst": "eat : forall (a : *T) -> a -> ()\n"})
        self.write({"app/a.fst": "feed : forall a -> a -> ()\nfeed x = eat x\n"})
        self.assertIn("'eat' is not defined", self.tool("--add", "app", status=2).err)
        self.tool("--add", "--write", "--library=lib", "app")
        self.assertIn("(a : *T)", self.read("app/a.fst"))

    def test_the_compiler_judges_a_program_with_what_it_includes(self):
        self.write({"lib/a.fst": BARE, "main.fst": include("lib/a.fst") + "main = same 1\n"})
        check = 'sh -c \'grep -q "(a : 1T)" "${0%/*}/lib/a.fst"\''
        self.tool("--add", "--write", f"--check-with=! {check}", "lib/a.fst", ".", status=2)
        self.assertEqual(self.read("lib/a.fst"), BARE)
        self.tool("--add", "--write", f"--check-with={check}", "lib/a.fst", ".")
        self.assertEqual(self.read("lib/a.fst"), BEST)


# Follows the pragmas as the compiler does, and prints each text that it loads.
LOADER = f"""#!{sys.executable}
import os, re, sys
seen = set()
def load(path):
    if os.path.realpath(path) not in seen:
        seen.add(os.path.realpath(path))
        text = open(path).read()
        for name in re.findall('INCLUDE "(.*)"', text):
            load(os.path.join(os.path.dirname(path), name))
        print(text, end="", file=open(os.environ["HOME"] + "/loaded", "a"))
load(sys.argv[1])
"""
USES = "uses : Int\nuses = same 1\n"


class Links(Case):
    def link(self, links):
        for name, target in links.items():
            (self.root / name).parent.mkdir(exist_ok=True)
            (self.root / name).symlink_to(target)

    def loaded(self, *arguments):
        (self.home / "load").write_text(LOADER)
        (self.home / "load").chmod(0o755)
        self.tool("--add", "--write", f"--check-with={self.home}/load", *arguments)
        return (self.home / "loaded").read_text()

    def test_includes_are_beside_the_link_in_any_order(self):
        self.write({"real/a.fst": BEST, "real/b.fst": include("a.fst") + USES})
        self.write({"app/main.fst": include("b.fst")})
        self.link({"app/b.fst": "../real/b.fst"})
        for paths in itertools.permutations(["real/b.fst", "app/b.fst", "app/main.fst"]):
            errors = self.report(*paths)["errors"]
            self.assertEqual({error["path"] for error in errors}, {"app/b.fst", "app/main.fst"})

    def test_each_name_limits_what_it_includes(self):
        self.write({"real/a.fst": NARROW, "app/a.fst": NARROW})
        self.write({"real/b.fst": include("a.fst") + PINS})
        self.link({"app/b.fst": "../real/b.fst"})
        self.tool("--write", "real/a.fst", "app/a.fst")
        self.assertEqual((self.read("real/a.fst"), self.read("app/a.fst")), (NARROW, NARROW))

    def test_a_file_is_left_alone_if_its_names_include_different_files(self):
        text = include("a.fst") + "also : forall a -> a -> a\nalso x = same x\n"
        self.write({"real/a.fst": BEST, "app/a.fst": NARROW, "real/b.fst": text})
        self.link({"app/b.fst": "../real/b.fst"})
        for path in ("real/b.fst", "app/b.fst"):
            self.assertIn("symbolic link", self.tool("--add", "--write", path).err)
            self.assertEqual(self.read("real/b.fst"), text)
        os.remove(self.root / "app/a.fst")
        self.link({"app/a.fst": "../real/a.fst"})
        self.tool("--add", "--write", "app/b.fst", "real/b.fst")
        self.assertIn("(a : 1T)", self.read("real/b.fst"))

    def test_a_program_loads_a_file_by_the_first_of_its_names(self):
        self.write({"real/a.fst": NARROW, "real/b.fst": include("a.fst") + "data B = B\n"})
        self.write({"main.fst": include("real/b.fst") + include("app/b.fst") + PINS})
        self.link({"app/b.fst": "../real/b.fst"})
        self.tool("main.fst")
        self.tool("real/a.fst")

    def test_the_copy_has_the_parent_of_a_linked_folder(self):
        text = include("deep/../a.fst") + include("a.fst") + USES
        self.write({"far/deep/x": "", "far/a.fst": BARE, "app/a.fst": "-- near\n"})
        self.write({"app/main.fst": text})
        self.link({"app/deep": "../far/deep"})
        self.assertEqual(self.loaded("far/a.fst"), BEST + "-- near\n" + text)

    def test_the_copy_has_the_includes_of_every_name(self):
        files = {"real/a.fst": BARE, "real/b.fst": include("a.fst"), "c.fst": include("app/b.fst")}
        self.write({**files, "main.fst": include("c.fst") + include("real/b.fst") + USES})
        self.link({"app/a.fst": "../real/a.fst", "app/b.fst": "../real/b.fst"})
        self.assertEqual(self.loaded().count(BEST), 1)

    def test_under_staged_the_links_are_those_of_the_index(self):
        self.commit({"one/a.fst": NARROW, "two/a.fst": BEST})
        self.link({"lib": "one", "a.fst": "lib/a.fst"})
        self.git("add", "lib", "a.fst")
        self.stage({"main.fst": include("a.fst") + "tied : forall a -> a -> a\ntied = same\n"})
        os.remove(self.root / "lib")
        self.link({"lib": "two"})
        self.assertEqual(self.report("--staged", "--add")["findings"][0]["inferred"], "*T")
        self.assertTrue(self.loaded("--staged").startswith(NARROW))


class Strangers(Case):
    def assert_pinned_by(self, name, text, library="lib/a.fst", *options):
        with self.subTest(name):
            self.tool(library, *options, status=1)
            self.write({name: text})
            self.assertIn("consulted 1 other", self.tool(library, *options).err)
            os.remove(self.root / name)

    def test_any_name_will_do_for_an_includer(self):
        self.write({"lib/a.fst": NARROW})
        for name in ("MAIN.FST", "main.Fst", "main", "main.txt"):
            self.assert_pinned_by(f"lib/{name}", "-- Main\n" + include("a.fst") + PINS)

    def test_or_for_an_importer(self):
        self.write({"Same.fst": harness.module("Same", harness.NARROW)})
        for name in ("MAIN.FST", "main"):
            self.assert_pinned_by(name, "import Same\n" + harness.PINS, "Same.fst")

    def test_an_includer_may_be_ignored(self):
        self.commit({"lib/a.fst": NARROW, ".gitignore": "own.fst\nbuild/\n"})
        self.assert_pinned_by("own.fst", include("lib/a.fst") + PINS)
        self.assert_pinned_by("build/x/main.fst", include("../../lib/a.fst") + PINS)

    def test_or_a_link_or_staged(self):
        (self.home / "far").write_text(include("a.fst") + PINS)
        self.commit({"other.fst": ""})
        self.stage({"a.fst": NARROW})
        (self.root / "main.fst").symlink_to(self.home / "far")
        self.tool("a.fst")
        self.tool("--staged", status=1)
        self.git("add", "main.fst")
        self.tool("--staged")

    def test_outside_git_it_may_be_above_or_beside(self):
        self.write({"lib/a.fst": NARROW})
        self.assert_pinned_by("main.fst", include("lib/a.fst") + PINS)
        self.assert_pinned_by("app/main.fst", include("../lib/a.fst") + PINS)

    def test_the_home_folder_is_not_walked_and_nothing_above_it(self):
        self.write({"home/lib/a.fst": NARROW, "main.fst": include("home/lib/a.fst") + PINS})
        self.write({"home/app/main.fst": include("../lib/a.fst") + PINS})
        self.tool("home/lib/a.fst", env={"HOME": str(self.root / "home")}, status=1)

    def test_only_an_includer_gives_a_library_its_language(self):
        alike = "type Ones = !Int ; Ones\n"
        self.write({"lib/a.fst": alike, "main.fst": BEST})
        self.assertIn("as FreeST 3", self.tool("--add", "lib", status=1).err)
        self.write({"main.fst": include("lib/a.fst")})
        self.tool("--add", "--write", "lib")
        self.assertRegex(self.read("lib/a.fst"), r"^type Ones : \w+\n")

    def test_a_folder_does_not_mean_them(self):
        text = include("a.fst") + "type T = Int\n"
        self.write({"a.fst": BARE, "MAIN.FST": text, "main": text})
        self.tool("--add", "--write")
        self.assertEqual(
            [self.read(it) for it in ("a.fst", "MAIN.FST", "main")], [BEST, text, text]
        )


class InGit(Case):
    def test_the_hook_adds_lines_and_leaves_unstaged_work_unstaged(self):
        self.commit({"a.fst": BEST})
        self.tool("--install-hook", "--add", "--generalize", "--write")
        self.stage({"a.fst": BEST + "type T = Int\n"})
        self.write({"a.fst": "-- unstaged\n" + BEST + "type T = Int\n"})
        self.assertNotIn("note", self.command("git", "commit", "-q", "-m", "Add T").err)
        fixed = BEST + "type T : *T\ntype T = Int\n"
        self.assertEqual(self.git("show", "HEAD:a.fst"), fixed)
        self.assertEqual(self.read("a.fst"), "-- unstaged\n" + fixed)

    def test_staged_includes_come_from_the_index(self):
        self.commit({"a.fst": NARROW})
        self.stage({"main.fst": include("a.fst") + "tied : forall a -> a -> a\ntied = same\n"})
        self.write({"a.fst": BEST})
        self.assertEqual(self.report("--staged", "--add")["findings"][0]["inferred"], "*T")

    def test_since_counts_a_kind_signature_with_its_declaration(self):
        old = "type Old a = !a\ntype Feed a = ?a\n\ntype Feed : *T -> 1T\n"
        self.commit({"a.fst": old})
        self.write({"a.fst": old.replace("1T", "1S")})
        findings = self.report("--add", "--generalize", "--since=HEAD")["findings"]
        self.assertEqual([finding["declaration"] for finding in findings], ["Feed"])

    def test_a_patch_applies(self):
        self.commit(
            {"a.fst": "type A = Int\r\ntype B a = !a\r\n" + BARE.replace("\n", "\r\n")[:-2]}
        )
        self.command("git", "apply", input=self.tool("--add", "--diff", status=1).stdout)
        self.tool("--add")
        self.assertEqual(self.read("a.fst").count("\r\n"), 5)

    def test_a_keep_comment_covers_a_declaration_and_its_signature(self):
        keep = "-- freest-annotate: keep\n"
        mutual = f"mutual\n  {keep}  f : forall a -> a -> a\n  f x = x\n  g : b -> b\n  g x = x\n"
        self.write(
            {"a.fst": f"{keep}type A : *T -> 1S\ntype A a = !a\n{keep}type B = Int\n{mutual}"}
        )
        findings = self.report("--add", "--generalize")["findings"]
        self.assertEqual([finding["declaration"] for finding in findings], ["g"])


if __name__ == "__main__":
    main()
