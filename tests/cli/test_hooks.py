"""Hooks, with real commits and the real pre-commit."""

import os
import re
import shutil

from harness import BARE, BEST, NARROW, SOURCES, TOOL, Case, main

# As release 1.0.0 wrote it. Every later release must know it for its own.
FORMAT_1 = """\
#!/bin/sh
# Written by freest-annotate --install-hook (format 1). Run that again to change it.
set -- '/an/old/place/freest-annotate'
command -v "$1" >/dev/null || set -- freest-annotate
exec "$1" --staged '--add' '--exclude=it'\\''s'
"""


class Installing(Case):
    def setUp(self):
        super().setUp()
        self.commit({"a.fst": BEST, "sub/README": ""})

    def test_a_second_run_replaces_the_options(self):
        self.tool("--install-hook", "--add")
        self.stage({"b.fst": BARE})
        self.git("commit", "-m", "Refused", status=1)
        self.tool("--install-hook", "--generalize")
        self.git("commit", "-m", "Accepted")

    def test_options_are_quoted(self):
        self.tool("--install-hook", "--add", '--exclude=^it\'s|"$(touch ran)"|`touch ran`|\n')
        self.tool("--install-hook", "--add", '--exclude=^it\'s|"$(touch ran)"|`touch ran`|\n')
        self.stage({"it's.fst": BARE})
        self.git("commit", "-m", "Excluded")
        self.assertFalse((self.root / "ran").exists())

    def test_paths_are_taken_from_where_it_was_installed(self):
        self.commit({"lib/Lib.fst": "module Lib where\n"})
        self.tool("--install-hook", "--add", "--library=../lib", ".", cwd="sub")
        self.stage({"sub/b.fst": "import Lib\n", "outside.fst": BARE})
        self.git("commit", "-m", "Accepted")

    def test_core_hooks_path(self):
        self.git("config", "core.hooksPath", "tools/hooks")
        self.tool("--install-hook", "--add", cwd="sub")
        self.assertIn("--staged", self.read("tools/hooks/pre-commit"))
        self.stage({"b.fst": BARE})
        self.git("commit", "-m", "Refused", status=1)

    def test_core_hooks_path_from_any_file(self):
        self.write({"../settings": '[includeIf "onbranch:main"]\npath = more\n'})
        self.write({"../more": "[core]\nhooksPath = .githooks\n"})
        self.environment["GIT_CONFIG_GLOBAL"] = f"{self.home}/settings"
        self.assertEqual(
            self.tool("--install-hook", "--add").err, "Installed .githooks/pre-commit.\n"
        )
        self.stage({"b.fst": BARE})
        self.git("commit", "-m", "Refused", status=1)

    def check_refused(self, cause, *arguments, **options):
        said = self.tool("--install-hook", *arguments, status=2, **options).err
        self.assertIn(cause, said)
        self.assertNotIn("Installed", said)
        self.assertEqual(list(self.home.rglob("pre-commit")), [])

    def test_a_folder_that_other_repositories_use_is_refused(self):
        for folder in ("~/hooks", "../hooks", f"{self.root}/hooks"):
            self.git("config", "--global", "core.hooksPath", folder)
            self.check_refused("would run in others too")
        self.git("config", "core.hooksPath", "~/hooks")
        self.assertIn("every repository whose", self.tool("--install-hook", "--quiet").err)

    def test_a_hook_that_would_not_run_is_refused(self):
        self.check_refused("environment", env={"GIT_CONFIG_PARAMETERS": "'core.hooksPath'='h'"})
        self.check_refused("git program", env={"PATH": str(self.home)})
        self.git("config", "core.hooksPath", os.devnull)
        self.check_refused("not a folder")

    def test_options_that_would_mean_something_else_in_the_hook_are_refused(self):
        self.check_refused("--exclude", "--exclude=^generated/", cwd="sub")
        self.check_refused("sbu: error: there is no such", "sbu")

    def test_a_revision_that_is_not_there_yet_gets_a_note(self):
        options = ["--install-hook", "--add", "--since=trunk"]
        self.assertIn("stop every commit until --since can use 'trunk'", self.tool(*options).err)
        self.git("commit", "--allow-empty", "-m", "Stopped", status=1)
        self.git("branch", "trunk")
        self.git("commit", "--allow-empty", "-m", "Accepted")
        self.assertNotIn("note", self.tool(*options).err)

    def test_the_hook_names_the_program_however_it_was_started(self):
        copy = self.home / "bin/freest-annotate"
        copy.parent.mkdir()
        shutil.copy(TOOL, copy)
        for word in ("../bin/freest-annotate", "freest-annotate"):
            self.command(word, "--install-hook", env={"PATH": f"../bin:{os.environ['PATH']}"})
            self.assertIn(f"set -- '{copy}'\n", self.read(".git/hooks/pre-commit"))

    def test_the_advice_for_someone_elses_hook_works(self):
        hook = ".git/hooks/pre-commit"
        self.write({hook: "#!/bin/sh\nexec true\n"})
        self.assertIn("make it executable", self.tool("--install-hook", status=2).err)
        (self.root / hook).chmod(0o755)
        said = self.tool("--install-hook", "--add", status=2).err
        line = re.search("before its other commands: (.*)", said)[1]
        self.write({hook: f"#!/bin/sh\n{line}\nexec true\n"})
        self.stage({"b.fst": BARE})
        self.git("commit", "-m", "Refused", status=1)
        self.stage({"b.fst": BEST})
        self.git("commit", "-m", "Accepted")

    def test_someone_elses_hook_is_never_overwritten(self):
        for theirs in (
            "#!/bin/sh\nmake lint\n",
            FORMAT_1 + "make lint\n",
            FORMAT_1.replace("exec", "make lint; exec"),
        ):
            self.write({".git/hooks/pre-commit": theirs})
            self.assertIn("add this line", self.tool("--install-hook", status=2).err)
            self.assertEqual(self.read(".git/hooks/pre-commit"), theirs)

    def test_a_hook_of_format_1_still_runs_and_can_be_replaced(self):
        self.write({".git/hooks/pre-commit": FORMAT_1})
        (self.root / ".git/hooks/pre-commit").chmod(0o755)
        self.stage({"b.fst": BARE})
        self.assertIn("missing-kind", self.command("git", "commit", "-m", "Refused", status=1).err)
        self.tool("--install-hook")


class Committing(Case):
    def setUp(self):
        super().setUp()
        self.commit({"a.fst": "", "b.fst": ""})
        self.tool("--install-hook", "--add", "--write")

    def assert_committed_and_clean(self, text):
        self.assertEqual(
            (self.git("show", "HEAD:a.fst"), self.git("status", "--short")), (text, "")
        )

    def test_commit_keeps_unstaged_work_out(self):
        self.stage({"a.fst": BARE})
        self.write({"a.fst": BARE + "-- unstaged\n"})
        self.git("commit", "-m", "Fixed")
        self.assertEqual(
            (self.git("show", "HEAD:a.fst"), self.read("a.fst")), (BEST, BEST + "-- unstaged\n")
        )

    def test_commit_all(self):
        self.write({"a.fst": BARE})
        self.git("commit", "-am", "Fixed")
        self.assert_committed_and_clean(BEST)

    def test_commit_path_checks_but_does_not_fix(self):
        self.write({"a.fst": BARE})
        self.assertIn(
            "git commit PATH", self.command("git", "commit", "-m", "Refused", "a.fst", status=1).err
        )
        self.assertEqual((self.git("show", ":a.fst"), self.read("a.fst")), ("", BARE))
        self.write({"a.fst": BEST})
        self.stage({"b.fst": BARE})
        self.git("commit", "-m", "Accepted", "a.fst")
        self.assertEqual(self.git("show", ":b.fst"), BARE)

    def test_amend(self):
        self.stage({"a.fst": BARE})
        self.git("commit", "--amend", "--no-edit")
        self.assert_committed_and_clean(BEST)

    def test_a_commit_without_freest_is_silent(self):
        self.stage({"notes.txt": ""})
        done = self.command("git", "commit", "-qm", "Notes")
        self.assertEqual(done.out + done.err, "")

    def test_a_fix_that_leaves_nothing_stops_the_commit(self):
        self.commit({"a.fst": BEST}, "Last")
        self.write({"planned.txt": ""})
        self.git("add", "--intent-to-add", "planned.txt")
        self.stage({"a.fst": BARE})
        self.assertIn("note: the fix undoes all", self.tool("--add", "--staged", "--write").err)
        self.stage({"a.fst": BARE})
        self.assertIn("nothing to commit", self.command("git", "commit", "-m", "No", status=1).err)
        self.git("rm", "-qf", "planned.txt")
        self.write({"a.fst": BARE})
        self.git("commit", "-am", "No", status=1)
        self.assertEqual(self.git("log", "-1", "--format=%s"), "Last\n")
        self.stage({"a.fst": BARE})
        self.git("rm", "-q", "b.fst")
        self.git("commit", "-m", "A removal is something")
        self.assert_committed_and_clean(BEST)

    def branch_off(self, name, files):
        self.git("checkout", "-qb", name)
        self.commit(files)
        self.git("checkout", "-q", "main")

    def test_a_merge_answers_only_for_what_no_parent_has(self):
        self.branch_off("one", {"one.fst": BARE})
        self.branch_off("two", {"two.fst": BARE})
        self.commit({"ours.fst": BARE})
        self.git("merge", "--no-commit", "one", "two")
        self.stage({"a.fst": BARE})
        self.git("commit", "-m", "Merge")
        self.assert_committed_and_clean(BEST)
        self.assertEqual({self.read(f"{name}.fst") for name in ("one", "two", "ours")}, {BARE})

    def test_a_merge_that_changes_nothing_is_still_made(self):
        self.commit({"a.fst": BEST})
        self.branch_off("side", {"a.fst": NARROW})
        self.git("merge", "--no-commit", "--no-ff", "side")
        self.stage({"a.fst": BARE})
        self.git("commit", "-m", "Merge")
        self.assert_committed_and_clean(BEST)

    def test_a_cherry_pick_answers_for_all_that_it_brings(self):
        self.branch_off("side", {"a.fst": BARE, "clash.txt": "side"})
        self.commit({"clash.txt": "main"})
        self.git("cherry-pick", "side", status=1)
        self.stage({"clash.txt": "both"})
        self.git("commit", "--no-edit")
        self.assert_committed_and_clean(BEST)

    def test_autocrlf(self):
        self.git("config", "core.autocrlf", "true")
        self.stage({"a.fst": BARE.replace("\n", "\r\n")})
        self.git("commit", "-m", "Fixed")
        self.assert_committed_and_clean(BEST)
        self.assertEqual(self.read("a.fst"), BEST.replace("\n", "\r\n"))

    def test_in_a_linked_worktree(self):
        self.git("worktree", "add", "-q", "../linked")
        self.root = self.home / "linked"
        self.write({"a.fst": BARE})
        self.git("commit", "-am", "Fixed")
        self.assert_committed_and_clean(BEST)


class PreCommit(Case):
    def test_both_hooks_from_a_local_clone(self):
        self.commit({".pre-commit-hooks.yaml": (SOURCES / ".pre-commit-hooks.yaml").read_text()})
        hooks = "".join(f"  - id: freest-annotate-{name}\n" for name in ("add", "generalize"))
        config = (
            f"repos:\n- repo: {self.root}\n  rev: {self.git('rev-parse', 'HEAD')}  hooks:\n{hooks}"
        )
        self.root = self.home / "user"
        self.root.mkdir()
        self.commit({".pre-commit-config.yaml": config, "Lib.fst": "module Lib where\n"})
        self.command("pre-commit", "install")

        self.stage({"-a.fst": "import Lib\n" + BARE})
        self.git("commit", "-m", "Fixed, and so refused", status=1)
        self.assertEqual(self.read("-a.fst"), "import Lib\n" + BEST)
        self.git("commit", "-am", "Accepted")

        self.stage({"b.fst": NARROW})
        self.assertIn(
            "over-specific-kind", self.command("git", "commit", "-m", "Refused", status=1).err
        )
        self.assertEqual(self.read("b.fst"), NARROW)


if __name__ == "__main__":
    main()
