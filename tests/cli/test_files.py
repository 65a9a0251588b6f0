"""Reading and writing real files: nothing is ever lost."""

import os
import random
import signal
import subprocess
import time

from harness import BARE, BEST, BROKEN, TOOL, Case, limited, main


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
            with subprocess.Popen(
                [TOOL, "--add", "--write", "-q"], cwd=self.root, env=self.environment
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

    def test_a_full_disk_or_a_closed_pipe_is_no_success(self):
        reading, writing = os.pipe()
        os.close(reading)
        with open("/dev/full", "wb") as full, os.fdopen(writing, "wb") as closed:
            for output in (full, closed):
                for arguments in (["--add", "--write", "-"], ["--help"]):
                    done = self.tool(*arguments, input=BARE.encode(), stdout=output, status=2)
                    self.assertIn("cannot write to standard output", done.err)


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
