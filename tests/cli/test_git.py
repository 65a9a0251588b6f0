"""Work trees, --staged and --since, against real git."""

import os
import subprocess
import unittest

from harness import BARE, BEST, BROKEN, NARROW, PINS, TOOL, Case, main, module

OTHER = BARE.replace("same", "other")


class WorkTree(Case):
    def test_tracked_and_not_ignored_files_are_taken(self):
        self.commit(
            {".gitignore": "build/\n*.gen.fst\n", "build/tracked.fst": BARE, "gone.fst": BARE}
        )
        self.commit({"sub/.gitignore": "!kept.gen.fst\n", "sub/kept.gen.fst": BARE})
        self.write({"new.fst": BARE, "build/ignored.fst": BARE, "a.gen.fst": BARE})
        (self.root / "gone.fst").unlink()
        self.assertEqual(
            self.paths_found("--add"), ["build/tracked.fst", "new.fst", "sub/kept.gen.fst"]
        )
        self.assertEqual(self.paths_found("--add", cwd="sub"), ["kept.gen.fst"])
        self.assertEqual(self.paths_found("--add", "a.gen.fst"), ["a.gen.fst"])

    def test_importers_are_sought_in_the_whole_work_tree(self):
        self.commit({"lib/Lib.fst": module("Lib", NARROW), "app/main.fst": "import Lib\n" + PINS})
        self.assertEqual(self.paths_found("Lib.fst", cwd="lib"), ["Lib.fst"])
        self.write({"app/.freest-annotate": "[freest]\nlibrary = ../lib\n"})
        self.assertEqual(self.paths_found("Lib.fst", cwd="lib"), [])

    def test_an_unborn_head(self):
        self.git("init", "-q")
        self.stage({"a.fst": BARE})
        self.assertEqual(self.paths_found("--add"), ["a.fst"])
        self.assertEqual(self.paths_found("--add", "--staged"), ["a.fst"])

    def test_a_linked_worktree_with_settings_of_its_own(self):
        self.commit({"a.fst": BEST})
        self.git("config", "core.repositoryformatversion", "1")
        self.git("config", "extensions.worktreeConfig", "true")
        self.git("worktree", "add", "-q", "../linked")
        self.write({"../linked/b.fst": BARE})
        self.git("add", "b.fst", cwd="../linked")
        self.assertEqual(self.paths_found("--add", "--staged", cwd="../linked"), ["b.fst"])
        self.assertEqual(self.paths_found("--add", "--staged"), [])

    def test_a_submodule_is_a_project_of_its_own(self):
        self.commit({"Lib.fst": module("Lib", BARE)})
        self.git("clone", "-q", ".", "../origin")
        self.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", "../origin", "sub")
        self.assertEqual(self.paths_found("--add"), ["Lib.fst"])
        self.assertEqual(self.paths_found("--add", "sub"), ["sub/Lib.fst"])
        self.write({"sub/b.fst": BARE, "sub/Inner.fst": module("Inner")})
        self.git("add", "b.fst", cwd="sub")
        self.assertEqual(self.paths_found("--add", "--staged", cwd="sub"), ["b.fst"])
        self.stage({"main.fst": "import Inner\n" + BARE})
        self.assertEqual(self.paths_found("--add", "--staged", "--library=sub"), ["main.fst"])

    def check_unopenable(self):
        self.assertEqual(self.paths_found("--add"), ["a.fst"])
        for option in ("--staged", "--since=HEAD"):
            self.assertIn("cannot open the git repository", self.tool(option, status=2).err)

    def test_a_split_index_is_walked(self):
        self.commit({"a.fst": BARE})
        self.git("update-index", "--split-index")
        self.check_unopenable()

    def test_a_sha256_repository_is_walked(self):
        self.environment["LSAN_OPTIONS"] = "detect_leaks=0"  # libgit2 1.5 leaks as it refuses one
        self.git("init", "-q", "--object-format=sha256")
        self.commit({"a.fst": BARE})
        self.check_unopenable()

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a repository away")
    def test_another_users_repository_is_not_taken_for_none(self):
        self.commit({"a.fst": BARE})
        self.command("chown", "-R", "12345", ".")
        self.check_unopenable()
        self.assertIn("not owned", self.tool("--staged", status=2).err)

    def test_a_sparse_checkout(self):
        self.commit({"in/a.fst": BARE, "out/b.fst": BARE})
        self.git("sparse-checkout", "set", "--no-sparse-index", "in")
        self.assertEqual(self.paths_found("--add"), ["in/a.fst"])
        self.stage({"in/a.fst": BARE + OTHER})
        self.tool("--add", "--staged", "--write")
        self.assertEqual(self.git("status", "--short"), "M  in/a.fst\n")


class Staged(Case):
    def setUp(self):
        super().setUp()
        self.commit({"legacy.fst": BARE})

    def test_only_what_is_staged_is_judged_and_from_the_index(self):
        self.stage({"a.fst": "import Lib\n" + BEST, "Lib.fst": module("Lib"), "sub/b.fst": BARE})
        self.write({"a.fst": BROKEN, "Lib.fst": BROKEN, "untracked.fst": BARE})
        self.assertEqual(self.paths_found("--add", "--staged"), ["sub/b.fst"])
        self.assertEqual(self.paths_found("--add", "--staged", cwd="sub"), ["b.fst"])
        self.assertEqual(self.paths_found("--add", "--staged", "a.fst"), [])

    def test_an_import_that_is_not_staged_is_missing(self):
        self.stage({"a.fst": "import Lib\n"})
        self.write({"Lib.fst": module("Lib")})
        self.git("add", "--intent-to-add", "Lib.fst")
        self.assertIn("in the git index", self.tool("--staged", status=2).err)

    def test_only_what_the_change_touches_is_analysed(self):
        self.commit({"main.fst": "import Lib\nimport Base\n" + PINS, "Base.fst": module("Base")})
        self.commit({"unrelated.fst": "import Base\n" + BROKEN})
        self.stage({"Lib.fst": module("Lib", NARROW)})
        self.assertEqual(
            self.tool("--staged").err,
            "Read 1 file as FreeST 3.2 and consulted 2 others. Nothing to change.\n",
        )

    def test_unstaged_edits_stay_unstaged(self):
        self.stage({"a.fst": BARE})
        self.write({"a.fst": "-- unstaged\n" + BARE})
        self.tool("--add", "--staged", "--write")
        self.assertEqual(
            (self.git("show", ":a.fst"), self.read("a.fst")), (BEST, "-- unstaged\n" + BEST)
        )

    def test_a_work_tree_copy_that_cannot_be_fixed_is_left_with_a_note(self):
        for spoil in (
            lambda path: path.write_text(BROKEN),
            lambda path: path.chmod(0o444),
            os.remove,
        ):
            self.stage({"a.fst": NARROW, "b.fst": NARROW})
            spoil(self.root / "a.fst")
            self.assertRegex(
                self.tool("--staged", "--write").err, "a.fst: note: .*work tree is left alone"
            )
            self.assertEqual((self.git("show", ":a.fst"), self.read("b.fst")), (BEST, BEST))
            # The old and the new text have one length, so only zeroed stat data makes this show.
            self.assertRegex(self.git("status", "--short"), "A[MD] a.fst\nA  b.fst\n")
            (self.root / "a.fst").unlink(missing_ok=True)

    def test_a_locked_index_changes_nothing(self):
        self.stage({"a.fst": BARE})
        self.write({".git/index.lock": ""})
        self.assertIn("index is unchanged", self.tool("--add", "--staged", "--write", status=2).err)
        self.assertEqual((self.git("show", ":a.fst"), self.read("a.fst")), (BARE, BARE))

    def test_a_note_says_so_whatever_kept_the_fix_from_the_work_tree(self):
        drops = BARE.replace("= x", "= let y = x in x")
        for copy, after, words in [
            (BARE + "-- unstaged\n", BEST + "-- unstaged\n", None),
            (BEST, BEST, None),
            (NARROW, NARROW, "is left alone"),
            ("-- freest-annotate: keep\n" + BARE, None, "is left alone"),
            (drops, drops.replace(": a", ": forall a:*T . a"), "is fixed differently"),
        ]:
            self.stage({"a.fst": BARE})
            self.write({"a.fst": copy})
            said = self.tool("--add", "--staged", "--write", "--quiet").err
            self.assertRegex(said, f"^a.fst: note: .*work tree {words}" if words else "^$")
            self.assertEqual(
                (self.git("show", ":a.fst"), self.read("a.fst")), (BEST, after or copy)
            )

    def test_a_link_in_place_of_the_work_tree_copy_is_not_followed(self):
        self.stage({"a.fst": NARROW})
        (self.root / "a.fst").unlink()
        (self.root / "a.fst").symlink_to("legacy.fst")
        said = self.tool("--add", "--generalize", "--staged", "--write").err
        self.assertRegex(said, "a.fst: note: .*symbolic link")
        self.assertEqual((self.git("show", ":a.fst"), self.read("legacy.fst")), (BEST, BARE))

    def test_what_git_stages_meanwhile_stays(self):
        """Git's lock is held until the tool has read the index and stored its blob."""
        self.stage({"a.fst": BARE})
        self.write({"other.txt": "", ".git/index.lock": (self.root / ".git/index").read_bytes()})
        self.git("add", "other.txt", env={"GIT_INDEX_FILE": ".git/index.lock"})
        blob = self.git("hash-object", "--stdin", input=BEST.encode()).strip()
        words = [TOOL, "--add", "--staged", "--write", "--quiet"]
        with subprocess.Popen(words, cwd=self.root, env=self.environment) as run:
            while (
                run.poll() is None
                and not (self.root / ".git/objects" / blob[:2] / blob[2:]).exists()
            ):
                pass
            (self.root / ".git/index.lock").rename(self.root / ".git/index")
        self.assertEqual(self.git("status", "--short"), "A  a.fst\nA  other.txt\n")
        # If this test is kept waiting, the tool gives up on the lock, which loses nothing either.
        self.assertIn((run.returncode, self.git("show", ":a.fst")), [(0, BEST), (2, BARE)])

    def test_a_path_that_nothing_staged_could_match_is_an_error(self):
        self.commit({"gone/a.fst": BARE})
        self.git("rm", "-q", "gone/a.fst")
        self.git("init", "-q", "inner")
        self.stage({"sub/b.fst": BARE})
        self.command("rm", "-r", "sub")
        self.assertEqual(self.paths_found("--add", "--staged", "gone", "sub"), ["sub/b.fst"])
        for path in ("su", "sub/c.fst", "..", "inner"):
            self.assertIn(f"{path}: error: ", self.tool("--staged", path, status=2).err)

    def test_the_mode_is_kept_and_links_are_passed_over(self):
        self.write({"a.fst": BARE})
        (self.root / "a.fst").chmod(0o755)
        (self.root / "link.fst").symlink_to("legacy.fst")
        self.git("add", ".")
        self.tool("--add", "--staged", "--write")
        self.assertEqual(
            self.git("ls-files", "--format=%(objectmode)").split(), ["100755", "100644", "120000"]
        )
        self.assertEqual(self.read("legacy.fst"), BARE)

    def test_a_conflicted_file_is_skipped(self):
        self.git("checkout", "-qb", "side")
        self.commit({"legacy.fst": NARROW, "new.fst": BARE})
        self.git("checkout", "-q", "main")
        self.commit({"legacy.fst": BEST})
        self.git("merge", "side", status=1)
        self.stage({"new.fst": "-- edited\n" + BARE})
        self.assertIn(
            "legacy.fst: note: skipped, because it has a merge conflict",
            self.tool("--add", "--staged", "--write").err,
        )
        self.assertEqual(self.git("status", "--short"), "UU legacy.fst\nA  new.fst\n")
        self.assertEqual(self.git("show", ":new.fst"), "-- edited\n" + BEST)

    def test_filters_and_encodings_lose_nothing(self):
        self.git("config", "filter.upper.clean", "tr a-z A-Z")
        self.commit(
            {".gitattributes": "secret.fst filter=upper\nwide.fst working-tree-encoding=UTF-16\n"}
        )
        self.stage({"secret.fst": BARE, "wide.fst": BARE.encode("utf-16")})
        said = self.tool("--add", "--staged", "--write").err
        self.assertRegex(said, "secret.fst: note: .*filter")
        self.assertRegex(said, "wide.fst: note: .*UTF-16")
        self.assertEqual(
            (self.git("show", ":secret.fst"), self.read("secret.fst")), (BARE.upper(), BARE)
        )
        self.assertEqual((self.root / "wide.fst").read_bytes(), BARE.encode("utf-16"))

    def test_the_variables_that_git_gives_a_hook(self):
        self.write({"sub/a.fst": BARE})
        other = {"GIT_INDEX_FILE": ".git/other"}
        self.git("add", "sub/a.fst", env=other)
        self.assertEqual(self.paths_found("--add", "--staged"), [])
        self.assertEqual(self.paths_found("--add", "--staged", cwd="sub", env=other), ["a.fst"])
        (self.root / ".git").rename(self.home / "store")
        apart = {"GIT_DIR": "../store", "GIT_WORK_TREE": ".", "GIT_INDEX_FILE": "../store/other"}
        self.assertEqual(self.paths_found("--add", "--staged", env=apart), ["sub/a.fst"])


class Since(Case):
    def names_found(self, *arguments):
        return [finding["declaration"] for finding in self.report("--add", *arguments)["findings"]]

    def test_only_changed_declarations_count(self):
        self.commit({"a.fst": BARE + OTHER, "untouched.fst": BROKEN})
        self.tool("--add", "--since=HEAD")
        self.write(
            {
                "a.fst": "-- moved down\n" + BARE + OTHER.replace("= x", "= (x)"),
                "new.fst": "type T = Int\n",
            }
        )
        self.assertEqual(self.names_found("--since=HEAD"), ["other", "T"])
        self.tool("--add", "--since=HEAD", "--write")
        self.assertEqual(self.names_found(), ["same"])

    def test_a_removed_line_changes_its_own_declaration_only(self):
        self.commit({"a.fst": "data A = A\n  | B\ndata C = C\ndata D = D\n"})
        self.commit({"a.fst": "data A = A\ndata C = C\n"})
        self.assertEqual(self.names_found("--since=HEAD~"), ["A"])

    def test_a_move_or_a_change_of_line_ends_is_no_change(self):
        self.commit({"a.fst": BARE + OTHER, "b.fst": "type T = Int\n"})
        self.git("mv", "a.fst", "moved.fst")
        self.write({"b.fst": "type T = Int\r\n"})
        self.assertEqual(self.names_found("--since=HEAD"), [])

    def test_with_staged(self):
        self.commit({"a.fst": BARE})
        self.stage({"a.fst": BARE + OTHER})
        self.tool("--add", "--staged", "--since=HEAD", "--write")
        self.assertEqual(
            {self.git("show", ":a.fst"), self.read("a.fst")}, {BARE + BEST.replace("same", "other")}
        )

    def test_a_removed_clause_changes_its_function(self):
        clauses = ["f A x = x\n", "f B x = x\n", "f _ x = x\n"]
        start = "data D : *T = A | B | C\n" + BARE + "f : D -> a -> a\n"
        self.commit({"a.fst": start + "".join(clauses) + OTHER})
        for gone in clauses:
            self.write({"a.fst": start + "".join(clauses).replace(gone, "") + OTHER})
            self.assertEqual(self.names_found("--since=HEAD"), ["f"])
        self.write({"a.fst": start + "".join(clauses[:2]) + "type T = Int\n" + OTHER})
        self.assertEqual(self.names_found("--since=HEAD"), ["f", "T"])

    def test_other_removals(self):
        uses = "one : Int\none = other @Int 1\n"
        self.commit({"a.fst": "-- freest-annotate: keep\n" + BARE + "\n" + OTHER + uses})
        self.write({"a.fst": BARE + OTHER})
        self.assertEqual(self.names_found("--since=HEAD"), ["same"])
        self.write({"a.fst": self.git("show", ":a.fst").replace(OTHER, "")})
        self.assertIn("'other'", self.tool("--since=HEAD", status=2).err)

    def test_a_branch_is_compared_with_where_it_parted(self):
        self.commit({"old.fst": BARE})
        self.git("branch", "topic")
        self.commit({"old.fst": BEST, "theirs.fst": "type T = Int\n"})
        self.git("checkout", "-q", "topic")
        self.commit({"new.fst": OTHER})
        for revision in ("main", "main...HEAD", "main...", "main..topic"):
            self.assertEqual(self.names_found(f"--since={revision}"), ["other"])
        self.assertEqual(self.names_found("--since=main^{tree}"), ["other", "same"])
        self.git("merge", "--no-commit", "main")
        self.assertEqual(self.names_found("--since=main"), ["other"])

    def test_a_history_that_cannot_be_followed_is_refused(self):
        self.commit({"a.fst": BARE})
        self.git("checkout", "-q", "--orphan", "apart")
        self.commit({"a.fst": OTHER})
        self.assertIn("no merge base", self.tool("--since=main", status=2).err)
        self.git("replace", "--graft", "apart", "main")
        self.assertIn("git replace", self.tool("--since=main", status=2).err)

    def test_each_file_is_compared_in_its_own_repository(self):
        self.commit({"a.fst": BARE, "inner/a.fst": OTHER})
        self.git("init", "-q", "inner")
        self.write({"inner/a.fst": OTHER + BARE, "../outside.fst": BARE})
        self.git("add", ".", cwd="inner")
        self.git("commit", "-m", "Start", cwd="inner")
        self.assertEqual(self.names_found("--since=HEAD", "a.fst", "inner"), [])
        said = self.tool("--since=HEAD", "a.fst", "../outside.fst", status=2).err
        self.assertRegex(said, "outside.fst: error: .*not in a git repository")

    def test_an_old_text_that_went_through_a_filter_is_not_compared(self):
        self.commit({"README": ""})
        self.git("config", "filter.turn.clean", "tr a-z n-za-m")
        self.commit({".gitattributes": "*.fst filter=turn\n", "old.fst": BARE})
        self.write({"new.fst": BARE})
        said = self.tool("--add", "--write", "--since=HEAD", status=2).err
        self.assertRegex(said, "old.fst: error: cannot tell .*filter driver")
        self.assertEqual((self.read("old.fst"), self.read("new.fst")), (BARE, BEST))

    def test_a_lone_at_sign_is_head(self):
        self.commit({"a.fst": BARE})
        self.commit({"b.fst": BARE})
        for revision in ("@~", "@^", "@~1...@", "@...@~", "@{1}"):
            self.assertEqual(self.paths_found("--add", f"--since={revision}"), ["b.fst"])
        self.assertEqual(self.paths_found("--add", "--since=@"), [])

    def test_an_unknown_revision_is_named(self):
        self.commit({"a.fst": BARE})
        self.assertIn("'nowhere'", self.tool("--add", "--write", "--since=nowhere", status=2).err)
        self.assertEqual(self.read("a.fst"), BARE)


if __name__ == "__main__":
    main()
