"""--check-with, with small scripts in place of a compiler."""

import fcntl
import json
import os
import pty
import signal
import subprocess
import sys
import termios

from harness import BARE, BEST, TOOL, Case, main, module

# Records the main file and every text beside it, and refuses a main file that says so.
RECORDER = f"""#!{sys.executable}
import json, os, sys
from pathlib import Path
main = Path(sys.argv[-1])
top = next(it for it in main.parents if it.name.startswith("freest-annotate-"))
texts = {{"/" + str(it.relative_to(top)): it.read_text() for it in top.rglob("*.fst")}}
with open(os.environ["HOME"] + "/calls", "a") as calls:
    print(json.dumps([sys.argv[1:-1], "/" + str(main.relative_to(top)), texts]), file=calls)
if "refuse me" in main.read_text():
    print(f"\\033[1m{{main}}:1:1: no good\\033[0m", flush=True)
    sys.exit("second line")
"""
REFUSED = "-- refuse me\n"


class CheckWith(Case):
    def setUp(self):
        super().setUp()
        self.temporary = self.home / "temporary"
        self.temporary.mkdir()
        self.environment["TMPDIR"] = str(self.temporary)
        (self.home / "judge").write_text(RECORDER)
        (self.home / "judge").chmod(0o755)
        self.option = f"--check-with={self.home}/judge"

    def tearDown(self):
        self.assertEqual(os.listdir(self.temporary), [])

    def calls(self):
        """Each main file with the texts of its program, by paths from the project."""
        path = self.home / "calls"
        lines = path.read_text().replace(f"{self.root}/", "").splitlines() if path.exists() else []
        return [tuple(json.loads(line)[1:]) for line in lines]

    def test_the_command_sees_the_new_text_before_it_is_written(self):
        self.write({"a.fst": BARE, "done.fst": BEST})
        self.assertIn("+same", self.tool("--add", "--diff", self.option, status=1).out)
        self.tool("--add", "--write", self.option)
        self.assertEqual(self.calls(), [("a.fst", {"a.fst": BEST})] * 2)
        self.assertEqual(self.read("a.fst"), BEST)

    def test_a_report_runs_nothing(self):
        self.write({"a.fst": BARE})
        self.tool("--add", self.option, status=1)
        self.assertEqual(self.calls(), [])

    def test_each_importer_goes_with_all_that_it_imports(self):
        one, two = "import Util.Same\nimport Other\nimport List\n", "import Util.Same\n"
        other = module("Other")
        self.commit({"one.fst": one, "two.fst": two, "Other.fst": other, "no.fst": "import Other"})
        self.commit({"Util/Same.fst": module("Util.Same", BARE)})
        self.tool("--add", "--write", self.option, "Util/Same.fst", "no.fst")
        same = {"Util/Same.fst": module("Util.Same", BEST)}
        self.assertCountEqual(
            self.calls(),
            [
                ("one.fst", {"one.fst": one, "Other.fst": other, **same}),
                ("two.fst", {"two.fst": two, **same}),
            ],
        )

    def test_a_module_from_a_library_or_behind_a_link_goes_beside_its_importer(self):
        text = "import Same\nimport Linked\n"
        self.write({"src/a.fst": text, "lib/Same.fst": module("Same", BARE)})
        self.write({"far/text": module("Linked")})
        (self.root / "src/Linked.fst").symlink_to("../far/text")
        self.tool("--add", "--write", "--library=lib", self.option)
        beside = {"src/Same.fst": module("Same", BEST), "src/Linked.fst": module("Linked")}
        self.assertEqual(self.calls(), [("src/a.fst", {"src/a.fst": text, **beside})])

    def test_a_failure_drops_its_group_and_no_other(self):
        files = {"Same.fst": module("Same", BARE), "bad.fst": "import Same\n" + REFUSED}
        self.write({**files, "a.fst": BARE, "z.fst": BARE})
        patch = self.tool("--add", "--diff", self.option, status=2).out
        self.assertEqual(patch.count("+same"), 2)
        self.assertNotIn("Same.fst", patch)
        done = self.tool("--add", "--write", "--quiet", self.option, status=2)
        self.assertRegex(done.err, r"bad\.fst: error: .*exit status 1")
        self.assertIn(f"note: {self.root}/bad.fst:1:1: no good\n", done.err)
        self.assertIn("second line", done.err)
        self.assertIn("Same.fst: error: this file is left alone", done.err)
        self.assertIn("missing-kind", done.out)
        self.assertEqual({name: self.read(name) for name in files}, files)
        self.assertEqual((self.read("a.fst"), self.read("z.fst")), (BEST, BEST))

    def test_a_name_is_an_argument_and_never_part_of_the_command(self):
        name = 'it\'s $(touch made) `touch made`; "a" *.fst'
        self.write({name: BARE})
        self.tool("--add", "--write", self.option + " -m 'two words'\n")
        words, main_file, _ = json.loads((self.home / "calls").read_text())
        self.assertEqual((words, main_file), (["-m", "two words"], str(self.root / name)))
        self.assertEqual(os.listdir(self.root), [name])

    def test_standard_input_comes_back_unchanged_if_it_is_refused(self):
        arguments = ["--add", "--write", self.option, "-"]
        self.assertEqual(self.tool(*arguments, input=BARE.encode()).out, BEST)
        self.assertEqual(self.calls(), [("stdin.fst", {"stdin.fst": BEST})])
        text = BARE + REFUSED
        self.assertEqual(self.tool(*arguments, input=text.encode(), status=2).out, text)

    def test_the_index_and_the_work_copy_are_each_judged(self):
        self.commit({"notes": ""})
        self.stage({"a.fst": BARE})
        self.write({"a.fst": BARE + REFUSED})
        self.assertIn(
            "no good", self.tool("--add", "--write", "--staged", self.option, status=2).err
        )
        self.assertEqual([texts["a.fst"] for _, texts in self.calls()], [BEST, BEST + REFUSED])
        self.assertEqual((self.git("show", ":a.fst"), self.read("a.fst")), (BEST, BARE + REFUSED))

    def test_a_hook_may_carry_it(self):
        self.commit({"notes": ""})
        self.tool("--install-hook", "--add", "--write", self.option)
        self.stage({"a.fst": BARE})
        self.git("commit", "-m", "Accepted")
        self.assertEqual(self.git("show", "HEAD:a.fst"), BEST)
        self.stage({"b.fst": BARE + REFUSED})
        self.git("commit", "-m", "Refused", status=1)
        self.assertEqual(self.git("show", ":b.fst"), BARE + REFUSED)

    def test_a_settings_file_may_not(self):
        self.write({".freest-annotate": "[freest]\ncheck-with = touch made\n", "a.fst": BARE})
        self.assertIn("check-with", self.tool("--add", "--write", status=2).err)
        self.assertFalse((self.root / "made").exists())

    def test_whatever_goes_wrong_nothing_is_written(self):
        self.write({"a.fst": BARE})
        for command, environment, said in [
            (" ", {}, "needs a command"),
            ("no-such-compiler", {}, "exit status 127"),
            ("kill -KILL $$; :", {}, "signal 9"),
            ("yes | head -c 1000000; false", {}, "left out"),
            ("true", {"TMPDIR": "nowhere"}, "temporary folder"),
        ]:
            with self.subTest(command):
                option = f"--check-with={command}"
                self.assertIn(
                    said, self.tool("--add", "--write", option, env=environment, status=2).err
                )
                self.assertEqual(self.read("a.fst"), BARE)

    def test_a_signal_stops_the_command_and_removes_the_folder(self):
        self.write({"a.fst": BARE})
        os.mkfifo(self.home / "running")
        option = '--check-with=touch "$1.litter"; sleep 500 >~/running; :'
        for number in (signal.SIGHUP, signal.SIGTERM):
            with subprocess.Popen(
                [TOOL, "--add", "--write", option],
                cwd=self.root,
                env=self.environment,
                preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
            ) as tool, open(self.home / "running", "rb") as running:
                tool.send_signal(number)
                self.assertEqual(tool.wait(), -number)
                self.assertEqual(running.read(), b"")
            self.assertEqual(self.read("a.fst"), BARE)

    def start_on_terminal(self, command):
        """Returns the tool, in the foreground of a terminal, and the user's end of that."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)

        def take_terminal():
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)

        tool = subprocess.Popen(
            [TOOL, "--add", "--write", f"--check-with={command}"],
            cwd=self.root,
            env=self.environment,
            stdin=theirs,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            preexec_fn=take_terminal,
        )
        self.addCleanup(tool.kill)
        return tool, ours

    def test_a_command_that_wants_the_terminal_ends_and_leaves_its_modes_alone(self):
        for command, status in [
            ("stty -echo </dev/tty && true", 2),
            ("read word </dev/tty && true", 2),
            ("trap '' TTOU; stty raw </dev/tty; true", 0),
            ("bash --norc -i -c true", 0),
            ("kill -STOP $$; true", 2),
        ]:
            with self.subTest(command):
                self.write({"a.fst": BARE})
                tool, terminal = self.start_on_terminal(command)
                self.assertEqual(tool.wait(timeout=600), status)
                modes = termios.ECHO | termios.ICANON
                self.assertEqual(termios.tcgetattr(terminal)[3] & modes, modes)

    def test_control_c_stops_a_command_that_ignores_it(self):
        self.write({"a.fst": BARE})
        os.mkfifo(self.home / "running")
        tool, terminal = self.start_on_terminal("trap '' INT; sleep 500 >~/running; :")
        with open(self.home / "running", "rb") as running:
            os.write(terminal, b"\x03")
            self.assertEqual(tool.wait(), -signal.SIGINT)
            self.assertEqual(running.read(), b"")
        self.assertEqual(self.read("a.fst"), BARE)


if __name__ == "__main__":
    main()
