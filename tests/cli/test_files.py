"""Reading and writing real files: nothing is ever lost."""

import fcntl
import os
import random
import signal
import struct
import subprocess
import time
import unittest

from harness import BARE, BEST, BROKEN, TOOL, Case, limited, main, module


class Writing(Case):
    def test_modes_and_links_survive(self):
        self.write({"real/a.fst": BARE})
        (self.root / "real/a.fst").chmod(0o751)
        (self.root / "link.fst").symlink_to("real/a.fst")
        self.tool("--add", "--write", "link.fst", "real/a.fst")
        self.assertTrue((self.root / "link.fst").is_symlink())
        self.assertEqual(self.read("real/a.fst"), BEST)
        self.assertEqual((self.root / "real/a.fst").stat().st_mode & 0o7777, 0o751)

    def test_a_file_with_nothing_to_fix_is_not_touched(self):
        self.write({"a.fst": BEST})
        before = (self.root / "a.fst").stat()
        self.tool("--add", "--generalize", "--write")
        self.assertEqual((self.root / "a.fst").stat().st_ino, before.st_ino)

    def test_a_file_with_an_error_does_not_stop_the_others(self):
        self.write({"a.fst": BARE + BROKEN, "b.fst": BARE})
        self.assertIn("a.fst:3:9: error", self.tool("--add", "--write", status=2).err)
        self.assertEqual((self.read("a.fst"), self.read("b.fst")), (BARE + BROKEN, BEST))

    def test_a_read_only_file_is_refused_and_nothing_changes(self):
        self.write({"a.fst": BARE, "b.fst": BARE})
        (self.root / "b.fst").chmod(0o444)
        self.assertIn(
            "b.fst: error: not written: it is read-only",
            self.tool("--add", "--write", status=2).err,
        )
        self.assertEqual(
            (self.read("a.fst"), self.read("b.fst"), self.hidden_files()), (BARE, BARE, [])
        )

    def test_a_file_size_limit_changes_nothing(self):
        long = BARE + "-- padding\n" * 500
        self.write({"a.fst": BARE, "b.fst": long})
        done = self.tool(
            "--add",
            "--write",
            status=2,
            preexec_fn=limited(FSIZE=1000),
            env={"GCOV_PREFIX": "/dev/null"},
        )
        self.assertIn("b.fst: error: not written", done.err)
        self.assertEqual(
            (self.read("a.fst"), self.read("b.fst"), self.hidden_files()), (BARE, long, [])
        )

    def test_runs_stopped_at_random_moments(self):
        chance = random.Random(1)
        names = [f"{number}.fst" for number in range(40)]
        for stop in [signal.SIGKILL, signal.SIGINT, signal.SIGTERM] * 6:
            self.write(dict.fromkeys(names, BARE))
            # Under a hard stack limit the work is done by a second thread.
            limit = chance.choice([None, limited(STACK=8 << 20)])
            with subprocess.Popen(
                [TOOL, "--add", "--write", "-q"],
                cwd=self.root,
                env=self.environment,
                preexec_fn=limit,
            ) as run:
                while run.poll() is None and not self.hidden_files():
                    pass
                time.sleep(chance.random() ** 3 / 20)
                run.send_signal(stop)
            texts = {self.read(name) for name in names}
            self.assertLessEqual(texts, {BARE, BEST})
            if stop != signal.SIGKILL:
                self.assertEqual((len(texts), self.hidden_files()), (1, []))
            for name in self.hidden_files():
                (self.root / name).unlink()


@unittest.skipUnless(hasattr(os, "setxattr"), "these attributes are Linux's")
class Races(Case):
    def test_a_lock_that_is_never_released_is_an_error(self):
        self.write({"a.fst": BARE, "b.fst": BARE})
        with open(self.root / "b.fst", "r+") as held:
            fcntl.lockf(held, fcntl.LOCK_EX)
            self.assertIn("keeps it locked", self.tool("--add", "--write", status=2).err)
        self.assertEqual((self.read("a.fst"), self.read("b.fst")), (BARE, BARE))
        self.assertEqual(self.hidden_files(), [])

    def test_each_run_that_succeeds_has_its_edits_in_every_file(self):
        names = [f"real/m{number}.fst" for number in range(100)]
        self.write({name: BARE + BARE.replace("same", "also") for name in names})
        (self.root / "link").symlink_to("real")
        runs = {
            only: subprocess.Popen(
                [TOOL, "--add", "--write", f"--only={only}", *paths],
                cwd=self.root,
                env=self.environment,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                preexec_fn=limited(NOFILE=20),
            )
            for only, paths in [("same", names[::-1]), ("also", ["link"])]
        }
        statuses = {only: run.wait() for only, run in runs.items()}
        self.assertIn(sorted(statuses.values()), ([0, 0], [0, 2]))
        for only in [only for only, status in statuses.items() if status == 0]:
            self.assertTrue(all(f"{only} : forall" in self.read(name) for name in names))
        self.assertEqual(self.hidden_files(), [])

    def test_a_change_to_a_consulted_file_stops_the_edits_and_one_to_another_does_not(self):
        files = {"Same.fst": module("Same", BARE), "main.fst": "import Same\n", "other.fst": ""}
        for changed, status in [("main.fst", 2), ("other.fst", 0)]:
            self.write(files)
            option = f"--check-with=echo >>{changed}; true"
            self.tool("--add", "--write", option, "Same.fst", status=status)
            self.assertEqual(self.read("Same.fst"), module("Same", BARE if status else BEST))

    def test_so_does_a_change_to_its_staged_text(self):
        self.commit({"main.fst": "import Same\n"})
        self.stage({"Same.fst": module("Same", BARE)})
        option = "--check-with=echo >>main.fst; git add main.fst; true"
        said = self.tool("--add", "--write", "--staged", option, status=2).err
        self.assertIn("main.fst: error: not staged", said)
        self.assertEqual(self.git("show", ":Same.fst"), module("Same", BARE))

    def test_a_work_copy_that_changes_under_staged_is_an_error(self):
        self.commit({"other.fst": ""})
        self.stage({"a.fst": BARE})
        option = "--check-with=echo >>a.fst; true"
        said = self.tool("--add", "--write", "--staged", option, status=2).err
        self.assertIn("a.fst: error: not written: it has changed", said)
        self.assertEqual(self.read("a.fst"), BARE + "\n\n")


class Attributes(Case):
    # The owner and user 54321 may read and write; the group and others may do nothing.
    ENTRIES = [(1, 6, -1), (2, 6, 54321), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
    LIST = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in ENTRIES)

    def check_kept(self, holder, name, value):
        self.write({"a.fst": BARE})
        try:
            os.setxattr(self.root / holder, name, value)
        except OSError as error:
            self.skipTest(f"this file system cannot hold {name}: {error}")
        path = self.root / "a.fst"

        def state():
            return path.stat().st_mode, {it: os.getxattr(path, it) for it in os.listxattr(path)}

        before = state()
        self.tool("--add", "--write")
        self.assertEqual((self.read("a.fst"), state()), (BEST, before))

    def test_an_access_list_is_kept(self):
        self.check_kept("a.fst", "system.posix_acl_access", self.LIST)

    def test_the_folders_default_list_is_not_gained(self):
        self.check_kept(".", "system.posix_acl_default", self.LIST)

    def test_other_attributes_are_kept(self):
        self.check_kept("a.fst", "user.origin", b"\0any bytes")


class LineEnds(Case):
    def test_lone_carriage_returns_are_named(self):
        for text in ("-- A comment\n" + BARE, BARE):
            for ending in ("", "\n"):
                self.write({"a.fst": text.replace("\n", "\r") + ending})
                said = self.tool("--add", "--write", status=2).err
                self.assertRegex(said, "a.fst: error: .*lone carriage return")

    def test_a_stray_one_is_a_blank(self):
        self.write({"a.fst": "-- one\rtwo\n" + BARE + "\r"})
        self.tool("--add", "--write")
        self.assertEqual(self.read("a.fst"), "-- one\rtwo\n" + BEST + "\r")


class Streams(Case):
    def test_standard_input_comes_out_changed_or_not(self):
        self.assertEqual(self.tool("--add", "--write", "-", input=BARE.encode()).out, BEST)
        self.assertEqual(self.tool("--add", "--write", "-", input=BEST.encode()).out, BEST)
        self.assertEqual(
            self.tool("--add", "--write", "-", input=BROKEN.encode(), status=2).out, BROKEN
        )
        self.assertIn("<stdin>:1:8:", self.tool("--add", "-", input=BARE.encode(), status=1).out)

    def test_stdin_filename_places_it_and_the_file_stays(self):
        self.write({"src/Lib.fst": "module Lib where\n" + BEST, "src/a.fst": BROKEN})
        text = b"import Lib\nf : a -> a\nf x = same @a x\n"
        self.assertIn(
            "forall a:1T",
            self.tool("--add", "--write", "--stdin-filename=src/a.fst", "-", input=text).out,
        )
        self.assertEqual(self.read("src/a.fst"), BROKEN)

    @unittest.skipUnless(os.path.exists("/dev/full"), "this system has no /dev/full")
    def test_a_full_disk_or_a_closed_pipe_is_no_success(self):
        reading, writing = os.pipe()
        os.close(reading)
        with open("/dev/full", "wb") as full, os.fdopen(writing, "wb") as closed:
            for output in (full, closed):
                for arguments in (["--add", "--write", "-"], ["--help"]):
                    done = self.tool(*arguments, input=BARE.encode(), stdout=output, status=2)
                    self.assertIn("cannot write to standard output", done.err)


class Settings(Case):
    def test_the_first_form_of_the_file_still_works(self):
        settings = "[freest]\n\tdialect = 3.1\n\tdeclarations = exact\n\texclude = ^old/\n\tlibrary = lib\n"
        self.write({".freest-annotate": settings, "old/a.fst": BROKEN})
        self.write(
            {"lib/Lib.fst": "module Lib where\n", "a.fst": "import Lib\ntype E : 1S = Close\n"}
        )
        done = self.tool("--format=short", status=1)
        self.assertRegex(done.out, r"^a.fst:2:10: .*\[loose-declaration\]\n$")
        self.assertIn("Read 2 files as FreeST 3.1.", done.err)

    def test_an_exclusion_holds_below_another_settings_file(self):
        self.write({".freest-annotate": "[freest]\nexclude = ^vendor/lib/\n"})
        self.write({"vendor/.freest-annotate": "[freest]\nexclude = ^b\n"})
        self.write({"vendor/lib/.freest-annotate": "[freest]\ndialect = 3.2\n"})
        self.write(dict.fromkeys(["vendor/a.fst", "vendor/b.fst", "vendor/lib/a.fst"], BARE))
        self.assertEqual(self.paths_found("--add"), ["vendor/a.fst"])
        self.assertEqual(self.paths_found("--add", "a.fst", cwd="vendor/lib"), [])
        self.write({".freest-annotate": "[freest]\nexclude = ^vendor/(lib\n"})
        self.assertIn("the pattern", self.tool("--add", "--write", status=2).err)
        self.assertEqual(self.read("vendor/lib/a.fst"), BARE)


class Walking(Case):
    def test_a_walk_follows_no_link_and_opens_no_pipe(self):
        self.write(
            {"in/a.fst": BARE, "in/notes.txt": BARE, "in/sub.fst/b.fst": BARE, "out/c.fst": BARE}
        )
        (self.root / "in/link.fst").symlink_to("../out/c.fst")
        (self.root / "in/linked").symlink_to("../out")
        os.mkfifo(self.root / "in/pipe.fst")
        self.assertEqual(self.paths_found("--add", "in"), ["in/a.fst", "in/sub.fst/b.fst"])
        self.assertEqual(self.paths_found("--add", "in/linked"), ["in/linked/c.fst"])
        self.assertIn("not a regular file", self.tool("in/pipe.fst", status=2).err)

    def test_an_empty_folder_is_no_error(self):
        self.assertIn("No files", self.tool().err)


if __name__ == "__main__":
    main()
