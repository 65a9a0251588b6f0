"""Repositories that are not all there: sparse, partial, shallow or damaged."""

from harness import BARE, BEST, NARROW, PINS, Case, main, module

LIB = module("Lib", NARROW)
PROJECT = {
    "lib/Lib.fst": LIB,
    "app/main.fst": "import Lib\n" + PINS,
    "app/.freest-annotate": "[freest]\nlibrary = ../lib\n",
    "tools/Free.fst": module("Free", NARROW),
}


class Clones(Case):
    def clone(self, *options):
        self.git("config", "uploadpack.allowFilter", "true")
        self.git("clone", "-q", *options, f"file://{self.root}", "../clone")
        self.root = self.home / "clone"
        if any(option.startswith("--filter") for option in options):
            # libgit2 1.5 leaks as it opens a repository of format 1, which a partial clone is.
            self.environment["LSAN_OPTIONS"] = "detect_leaks=0"

    def lose(self, name):
        digits = self.git("rev-parse", name).strip()
        (self.root / ".git/objects" / digits[:2] / digits[2:]).unlink()


class Sparse(Clones):
    def check_importer_is_consulted(self, *options):
        self.commit(PROJECT)
        self.git("sparse-checkout", "set", *options, "lib", "tools")
        self.assertFalse((self.root / "app").exists())
        self.tool("--write")
        self.assertEqual(self.git("status", "--short"), " M tools/Free.fst\n")

    def test_an_importer_and_its_settings_outside_the_checkout(self):
        self.check_importer_is_consulted("--no-sparse-index")

    def test_with_a_sparse_index(self):
        self.check_importer_is_consulted("--sparse-index")

    def test_a_library_outside_the_checkout(self):
        self.commit(PROJECT)
        self.git("sparse-checkout", "set", "--no-sparse-index", "app")
        self.stage({"app/new.fst": "import Lib\nf : a -> a\nf x = same @a x\n"})
        for options in ([], ["--staged"]):
            findings = self.report("--add", *options)["findings"]
            self.assertEqual([it["inferred"] for it in findings], ["*T"])

    def test_modules_are_left_alone_if_the_repository_cannot_be_read(self):
        self.environment["LSAN_OPTIONS"] = "detect_leaks=0"  # libgit2 1.5 leaks as it refuses one
        self.git("init", "-q", "--object-format=sha256")
        self.commit({**PROJECT, "lib/plain.fst": NARROW})
        self.git("sparse-checkout", "set", "lib")
        self.assertRegex(self.tool("--write", status=2).err, "Lib.fst: error: .*sparse checkout")
        self.assertEqual(self.git("status", "--short"), " M lib/plain.fst\n")


class Missing(Clones):
    def test_a_module_whose_importer_was_never_fetched_is_left_alone(self):
        files = {name.replace("app/.", "."): text for name, text in PROJECT.items()}
        self.commit({**files, ".freest-annotate": "[freest]\nlibrary = lib\n"})
        self.clone("--filter=blob:none", "--sparse")
        self.git("sparse-checkout", "set", "--no-sparse-index", "lib", "tools")
        message = "lib/Lib.fst: error: .*app/main.fst might import it.*partial clone"
        self.assertRegex(self.tool("--write", status=2).err, message)
        self.assertEqual(self.git("status", "--short"), " M tools/Free.fst\n")
        self.stage({"lib/Lib.fst": LIB + "-- edited\n"})
        self.assertRegex(self.tool("--staged", "--write", status=2).err, message)

    def test_an_old_text_that_was_never_fetched(self):
        self.commit({"a.fst": BARE})
        self.commit({"a.fst": BARE + "-- edited\n"})
        self.clone("--filter=blob:none")
        said = self.tool("--add", "--since=HEAD~", "--write", status=2).err
        self.assertRegex(said, "a.fst: error: .*partial clone")
        self.assertEqual(self.git("status", "--short"), "")
        self.git("diff", "HEAD~")
        self.tool("--add", "--since=HEAD~")

    def test_an_old_tree_that_was_never_fetched(self):
        self.commit({"a.fst": BARE})
        self.commit({"a.fst": BARE + "-- edited\n"})
        self.clone("--filter=tree:0")
        said = self.tool("--add", "--since=HEAD~", status=2).err
        self.assertRegex(said, "cannot use 'HEAD~': .*partial clone")

    def test_a_lost_blob(self):
        self.commit({"README": ""})
        self.stage({"a.fst": BARE})
        self.lose(":a.fst")
        self.assertRegex(
            self.tool("--staged", status=2).err, "a.fst: error: .*missing from the git"
        )

    def test_a_lost_tree(self):
        self.commit({"sub/a.fst": BARE})
        self.lose("HEAD:sub")
        for option in ("--staged", "--since=HEAD"):
            said = self.tool("--add", "--write", option, status=2).err
            self.assertRegex(said, "sub/a.fst: error: cannot tell")
        self.assertEqual(self.read("sub/a.fst"), BARE)

    def test_objects_that_the_environment_places(self):
        self.commit({"a.fst": BEST})
        self.stage({"a.fst": BARE})
        (self.root / ".git/objects").rename(self.home / "store")
        (self.root / ".git/objects").mkdir()
        for name in ("GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES"):
            env = {name: f"{self.home}/store"}
            self.assertEqual(self.paths_found("--add", "--staged", env=env), ["a.fst"])


class Shallow(Clones):
    def setUp(self):
        super().setUp()
        self.commit({"README": ""})
        self.commit({"old.fst": BARE})
        self.git("branch", "topic")
        self.commit({"old.fst": BEST})
        self.git("checkout", "-q", "topic")
        self.commit({"new.fst": BARE})

    def test_a_merge_base_at_the_edge(self):
        self.clone("--depth=2", "--no-single-branch")
        self.assertEqual(self.paths_found("--add", "--since=origin/main"), ["new.fst"])

    def test_a_merge_base_beyond_the_edge(self):
        self.clone("--depth=1", "--no-single-branch")
        self.git("merge-base", "origin/main", "HEAD", status=1)
        for revision in ("origin/main", "HEAD~"):
            self.assertIn("--unshallow", self.tool(f"--since={revision}", status=2).err)
        self.tool("--add", "--since=HEAD")


if __name__ == "__main__":
    main()
