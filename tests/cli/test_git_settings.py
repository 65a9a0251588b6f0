"""Git's configuration, ignore rules and ownership, with git itself as the judge."""

import os
import random
import unittest

from harness import BARE, BEST, Case, main


class Judged(Case):
    def assert_as_git(self, expected=None, **options):
        """The tool takes just the files that git lists."""
        listed = self.git("ls-files", "-zco", "--exclude-standard", "--", "*.fst", **options)
        listed = sorted(listed.split("\0")[:-1])
        self.assertEqual(self.paths_found("--add", **options), listed)
        if expected is not None:
            self.assertEqual(listed, expected)


class Levels(Judged):
    """Each test has core.excludesFile name a list that hides a.fst, in one more way."""

    def setUp(self):
        super().setUp()
        self.commit({"README": ""})
        self.hides = f"[core]\nexcludesFile = {self.home}/it's!\n"
        self.write({"a.fst": BARE, "b.fst": BARE, "../it's!": "a.fst\n", "../hides": self.hides})

    def check(self, hidden, **env):
        self.assert_as_git(["b.fst"] if hidden else ["a.fst", "b.fst"], env=env)

    def test_the_global_files(self):
        self.write({"../.config/git/config": self.hides})
        self.check(True)
        self.check(False, XDG_CONFIG_HOME=f"{self.home}/elsewhere")
        self.check(False, GIT_CONFIG_GLOBAL=os.devnull)
        self.write({"../.gitconfig": "[core]\nexcludesFile = ~/absent\n"})
        self.check(False)
        self.check(True, GIT_CONFIG_GLOBAL=f"{self.home}/hides")

    def test_the_system_file(self):
        self.check(False, GIT_CONFIG_SYSTEM=f"{self.home}/hides")
        self.check(True, GIT_CONFIG_SYSTEM=f"{self.home}/hides", GIT_CONFIG_NOSYSTEM="false")

    def test_counted_variables(self):
        self.git("config", "core.excludesFile", "absent")
        pair = {"GIT_CONFIG_KEY_0": "Core.ExcludesFile", "GIT_CONFIG_VALUE_0": "../it's!"}
        self.check(True, GIT_CONFIG_COUNT="1", **pair)
        self.check(False, GIT_CONFIG_COUNT="0", **pair)
        said = self.tool("--staged", env={"GIT_CONFIG_COUNT": "2", **pair}, status=2).err
        self.assertIn("GIT_CONFIG_KEY_1", said)

    def test_git_dash_c(self):
        for setting in ("core.excludesFile=~/it's!", f"include.path={self.home}/hides"):
            alias = "alias.kinds=!freest-annotate --add --format=short"
            said = self.git("-c", "a.flag", "-c", setting, "-c", alias, "kinds", status=1)
            self.assertEqual([line[:5] for line in said.splitlines()], ["b.fst"])
        self.check(True, GIT_CONFIG_PARAMETERS="'core.excludesFile=~/it'\\''s!'")

    def test_a_work_trees_own_file(self):
        self.write({".git/config.worktree": self.hides})
        self.check(False)
        self.git("config", "extensions.worktreeConfig", "true")
        self.check(True)

    def test_includes(self):
        self.git("remote", "add", "origin", "https://example.invalid/team/project")
        self.write({"../.gitconfig": "[include]\npath = parts/first\n"})
        for condition, holds in [
            ("gitdir:~/project/", True),
            ("gitdir:project/.git", True),
            ("gitdir:PROJECT/", False),
            ("gitdir/i:PROJECT/", True),
            ("gitdir:./", False),
            ("onbranch:ma*", True),
            ("onbranch:main/", False),
            ("hasconfig:remote.*.url:https://example.invalid/**", True),
            ("hasconfig:remote.*.url:https://example.invalid/*", False),
            ("unknown:", False),
        ]:
            with self.subTest(condition):
                self.write({"../parts/first": f'[includeIf "{condition}"]\npath = ../hides\n'})
                self.check(holds)

    def test_what_only_git_could_tell_is_refused(self):
        self.git("config", "core.excludesFile", "%(prefix)/ignore")
        self.assertIn("core.excludesFile", self.tool("--add", "--write", status=2).err)
        self.assertEqual(self.read("a.fst"), BARE)
        self.git("config", "core.worktree", str(self.home))
        self.assertIn("core.worktree", self.tool("--staged", status=2).err)

    def test_attributes_that_only_the_environment_names(self):
        self.write({"../attributes": "a.fst filter=secret\n"})
        self.git("add", "a.fst", "b.fst")
        env = {"GIT_CONFIG_PARAMETERS": "'core.attributesFile'='~/attributes'"}
        self.assertIn("secret", self.git("check-attr", "filter", "a.fst", env=env))
        self.assertEqual(self.paths_found("--add", "--staged", env=env), ["b.fst"])

    def test_a_ceiling_hides_the_repository(self):
        self.write({"sub/a.fst": BARE})
        env = {"GIT_CEILING_DIRECTORIES": f"/absent:{self.root}"}
        self.git("status", cwd="sub", env=env, status=128)
        self.assertIn("not in one", self.tool("--staged", cwd="sub", env=env, status=2).err)
        self.tool("--staged", env=env)


class Ignoring(Judged):
    def setUp(self):
        super().setUp()
        self.commit({"README": ""})

    def test_a_nested_file_takes_back_what_an_outer_one_ignores(self):
        self.write({".gitignore": "gen/\n*.tmp.fst\n", "part/.gitignore": "!gen\n!b.tmp.fst\n"})
        self.write({"gen/.gitignore": "!a.fst\n"})
        self.write(dict.fromkeys(["part/gen/a.fst", "part/b.tmp.fst", "gen/a.fst"], BARE))
        self.assert_as_git(["part/b.tmp.fst", "part/gen/a.fst"])

    def test_each_source_overrules_the_one_before(self):
        self.write(dict.fromkeys(["a.fst", "b.fst", "c.fst"], BARE))
        self.write({"../.config/git/ignore": "*.fst\n", ".git/info/exclude": "![ab].fst\n"})
        self.write({".gitignore": "\ufeffb.fst  \r\n"})
        self.assert_as_git(["a.fst"])

    def test_a_tracked_file_does_not_bring_in_the_rest_of_its_folder(self):
        self.commit({".gitignore": "build\n", "build/old.fst": BARE})
        self.write({"build/new.fst": BARE})
        self.assert_as_git(["build/old.fst"])
        self.assert_as_git(["old.fst"], cwd="build")

    def test_case_and_links(self):
        self.write({".gitignore": "A.FST\n", "a.fst": BARE, "sub/b.fst": BARE, "all": "*\n"})
        (self.root / "sub/.gitignore").symlink_to("../all")
        self.git("config", "core.ignoreCase", "true")
        self.assert_as_git(["sub/b.fst"])

    def test_random_rules(self):
        chance = random.Random(1)
        folders = ["", "a/", "b/", "a/a/", "a/b/", "a/b/c/", "b/c d/"]
        self.write({f"{it}{name}.fst": BARE for it in folders for name in ("a", "ab", "#", "!")})
        parts = r"a b c * ** ? *.fst a*.fst a.fst [!a].fst [a-b] \#.fst \!.fst #.fst".split()

        def rule():
            middle = "/".join(chance.choices([*parts, "c d"], k=chance.choice([1, 1, 2, 3])))
            return chance.choice(["", "", "!", "/", "!/"]) + middle + chance.choice(["", "", "/"])

        for _ in range(60):
            places = [".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore"]
            files = {place: "".join(f"{rule()}\n" for _ in range(3)) for place in places}
            with self.subTest(files):
                self.write(files)
                self.assert_as_git()


@unittest.skipUnless(os.geteuid() == 0, "only root can give a repository away")
class Ownership(Case):
    def setUp(self):
        super().setUp()
        self.commit({"a.fst": BEST})
        self.command("chown", "-R", "12345", ".")

    def check(self, trusted, **env):
        self.git("status", env=env, status=0 if trusted else 128)
        said = self.tool("--since=HEAD", env=env, status=0 if trusted else 2).err
        self.assertEqual("safe.directory" in said, not trusted)
        self.assertNotIn("SHA-256", said)

    def test_safe_directory(self):
        for value, trusted in [("/else", False), ("*", True), ("", False), ("~/project", True)]:
            self.git("config", "--global", "--add", "safe.directory", value)
            self.check(trusted)
        self.check(False, GIT_CONFIG_GLOBAL=os.devnull)

    def test_the_environment_can_vouch_but_the_repository_cannot(self):
        self.git("config", "--file=.git/config", "safe.directory", "*")
        self.check(False)
        self.check(True, SUDO_UID="12345")
        self.check(
            True, GIT_CONFIG_COUNT="1", GIT_CONFIG_KEY_0="safe.directory", GIT_CONFIG_VALUE_0="*"
        )


class Sharing(Case):
    def modes(self, name):
        blob = self.git("rev-parse", f":{name}").strip()
        folder = self.root / ".git/objects" / blob[:2]
        return [it.stat().st_mode for it in (folder, folder / blob[2:], self.root / ".git/index")]

    def test_new_objects_and_the_index_get_the_modes_that_git_gives(self):
        for value, umask in [("group", 0o77), ("all", 0o77), ("0640", 0o2), ("false", 0o27)]:
            with self.subTest(value):
                self.root = self.home / value
                self.write({"a.fst": BARE})
                self.git("init", "-q", f"--shared={value}", umask=umask)
                self.git("add", "a.fst", umask=umask)
                expected = self.modes("a.fst")
                self.tool("--add", "--staged", "--write", umask=umask)
                self.assertEqual(
                    (self.git("show", ":a.fst"), self.modes("a.fst")), (BEST, expected)
                )


if __name__ == "__main__":
    main()
