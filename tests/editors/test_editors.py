"""The server in Neovim, Emacs, Helix and VS Code, set up with the very lines of the man page.

A driver looks at the diagnostics and the hints, hovers over a place, and takes the first fix there.
It is in the editor's own language, except that Helix has none and is worked through a terminal.
Screenshots of VS Code are left in build/editors/screenshots.
"""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import time
import unittest
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path

from harness import TOOL, Case, main
from test_manual import unescaped

HERE = Path(__file__).resolve().parent
BUILT = Path(os.environ["BUILT"])
SHOTS = BUILT / "build/editors/screenshots"
RECENT = BUILT / "build/editors/recent/bin"


@dataclass
class Sample:
    name: str
    text: str
    findings: int
    hints: list
    hinted: list  # the lines that have hints, as they read with them
    place: str  # the text from the cursor on
    fixed: str  # by the quick fix there
    inserted: str  # by the first hint that is left then


REASON = "'x' is used a second time"
FIVE = "type Feed a = !a ; Close\n\ntwice : forall {-😀-} b -> b -> (b, b)\ntwice @b x = (x, x)\n"
THREE = "type Call = !Int;Close\n\ntwice : {-😀-} a -> (a, a)\ntwice x = (x, x)\n"
THREE += "\ntype Done : 1A = Close\n"  # without a kind, the text would be FreeST 5 too
SAMPLES = [
    Sample(
        name="freest-5",
        text=FIVE,
        findings=3,
        hints=["-- type Feed : 1T -> 1C", "(", " : *T)"],
        hinted=[
            "type Feed a = !a ; Close -- type Feed : 1T -> 1C",
            "twice : forall {-😀-} (b : *T) -> b -> (b, b)",
        ],
        place="b -> b -> (b",
        fixed=FIVE.replace("-} b", "-} (b : *T)"),
        inserted="type Feed : 1T -> 1C",
    ),
    Sample(
        name="freest-3",
        text=THREE,
        findings=2,
        hints=[" : 1A", "forall a:*T . "],
        hinted=["type Call : 1A = !Int;Close", "twice : {-😀-} forall a:*T . a -> (a, a)"],
        place="a -> (a, a)",
        fixed=THREE.replace("-} a", "-} forall a:*T . a"),
        inserted="type Call : 1A = !Int;Close",
    ),
]


def set_up_lines(file_name):
    """The example of the man page that follows the name of an editor's settings file."""
    pattern = rf"(?ms)^\.IR ~/{re.escape(file_name)} :$.*?^\.EX\n(.*?)^\.EE$"
    return re.search(pattern, unescaped("freest-annotate.1"))[1]


class Editor(Case):
    def drive(self, sample, *command, **variables):
        """Returns what the driver saw."""
        seen = self.home / "seen.json"
        seen.unlink(missing_ok=True)
        variables.update(
            FILE=str(self.root / f"{sample.name}/a.fst"), PLACE=sample.place, SEEN=str(seen)
        )
        self.write({f"{sample.name}/a.fst": sample.text})
        self.command(*command, env=variables)
        return json.loads(seen.read_text())

    def set_up(self, file_name):
        (self.home / file_name).parent.mkdir(parents=True, exist_ok=True)
        (self.home / file_name).write_text(set_up_lines(file_name))

    def check(self, sample, seen):
        self.assertNotIn("failure", seen)
        self.assertEqual(len(seen["diagnostics"]), sample.findings)
        self.assertIn(REASON, seen["hover"])
        self.assertEqual(seen["text"], sample.fixed)


class Neovim(Editor):
    program = shutil.which("nvim")
    settings = ".config/nvim/init.lua"

    def setUp(self):
        super().setUp()
        self.set_up(self.settings)

    def play(self, scenario, sample, **variables):
        arguments = ["--headless", f"{sample.name}/a.fst", "-S", HERE / "drive.lua"]
        return self.drive(sample, self.program, *arguments, SCENARIO=scenario, **variables)

    def check_work(self):
        for sample in SAMPLES:
            with self.subTest(sample.name):
                seen = self.play("work", sample)
                self.check(sample, seen)
                self.assertEqual(seen["hints"], sample.hints)

    def check_that_one_server_has_both_files_after(self, scenario):
        sample = SAMPLES[0]
        self.write({"b.fst": sample.text})
        shown = {"findings": sample.findings, "hints": sample.hints}
        self.assertEqual(
            self.play(scenario, sample),
            {"opened_before": shown, "opened_after": shown, "servers": 1},
        )

    def test_diagnostics_hints_hover_and_a_fix(self):
        self.check_work()

    def test_the_lines_of_earlier_releases(self):
        shutil.copyfile(HERE / "earlier-init.lua", self.home / self.settings)
        self.check_work()

    def test_a_stopped_server_starts_again(self):
        self.check_that_one_server_has_both_files_after("stop")

    def test_it_says_once_that_the_tool_is_missing(self):
        seen = self.play("missing", SAMPLES[0], PATH=str(self.home))
        self.assertEqual(seen, {"messages": ["freest-annotate is not on the PATH"]})


class Emacs(Editor):
    program = "emacs"
    must_show_hints = False

    def test_diagnostics_hints_hover_and_a_fix(self):
        self.set_up(".emacs")
        # In batch mode Emacs must be told to load the packages and the user's settings.
        start = ["--batch", "-f", "package-activate-all", "-l", self.home / ".emacs"]
        for sample in SAMPLES:
            with self.subTest(sample.name):
                seen = self.drive(sample, self.program, *start, "-l", HERE / "drive.el")
                self.check(sample, seen)
                if seen["hints"] or self.must_show_hints:
                    # Eglot makes a hint's padding part of its text.
                    self.assertEqual(
                        [it.lstrip() for it in seen["hints"]], [it.lstrip() for it in sample.hints]
                    )


@unittest.skipUnless(RECENT.exists(), "install-recent needs micromamba")
class RecentNeovim(Neovim):
    program = RECENT / "nvim"

    def test_a_restart(self):
        self.check_that_one_server_has_both_files_after("restart")


@unittest.skipUnless(RECENT.exists(), "install-recent needs micromamba")
class RecentEmacs(Emacs):
    program = RECENT / "emacs"
    must_show_hints = True


@unittest.skipUnless(RECENT.exists(), "install-recent needs micromamba")
class Helix(Editor):
    def tmux(self, *arguments):
        socket = self.home / "tmux"
        return self.command("tmux", "-u", "-f", os.devnull, "-S", socket, *arguments).out

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def wait_for(self, *patterns):
        """Returns the screen once it matches all of them."""
        deadline = time.monotonic() + 120
        while True:
            screen = self.tmux("capture-pane", "-p")
            if all(re.search(it, screen, re.M) for it in patterns):
                return screen
            self.assertLess(time.monotonic(), deadline, f"no {patterns} in\n{screen}")
            time.sleep(0.1)

    def open(self, sample):
        """Starts Helix with the cursor at the sample's place."""
        self.write({f"{sample.name}/a.fst": sample.text})
        lines = sample.text[: sample.text.index(sample.place)].split("\n")
        place = f"{sample.name}/a.fst:{len(lines)}:{len(lines[-1]) + 1}"
        self.tmux("new-session", "-d", "-x", "160", "-y", "40", RECENT / "hx", place)
        self.addCleanup(self.tmux, "kill-server")

    def check_work(self, sample):
        self.set_up(".config/helix/languages.toml")
        self.set_up(".config/helix/config.toml")
        self.open(sample)
        # A dot in the gutter marks a line with a diagnostic.
        self.wait_for(*(rf"^● +\d+  {re.escape(line)}( |$)" for line in sample.hinted))

        self.press("Space", "d")
        self.wait_for(rf" {sample.findings}/{sample.findings} │", "HINT +freest-annotate")
        self.press("C-c")
        self.wait_for(r"\A[^│]*\Z")

        self.press("Space", "k")
        self.wait_for(re.escape(REASON))

        self.press("Space", "a")
        self.wait_for("Give ")
        self.press("Enter")
        self.wait_for(r"a\.fst \[\+\]")
        self.press(":write", "Enter")
        self.wait_for("written")
        self.assertEqual(self.read(f"{sample.name}/a.fst"), sample.fixed)

    def test_diagnostics_hints_hover_and_a_fix_in_freest_5(self):
        self.check_work(SAMPLES[0])

    def test_diagnostics_hints_hover_and_a_fix_in_freest_3(self):
        self.check_work(SAMPLES[1])


class VSCode(Editor):
    def neighbour(self):
        """An extension that claims the language, as FreeST's own does."""
        manifest = {"name": "language", "publisher": "mock", "version": "1.0.0"}
        manifest["engines"] = {"vscode": "^1.0.0"}
        manifest["contributes"] = {"languages": [{"id": "freest", "extensions": [".fst"]}]}
        with zipfile.ZipFile(self.home / "neighbour.vsix", "w") as package:
            package.writestr("extension/package.json", json.dumps(manifest))
        return self.home / "neighbour.vsix"

    def start(self, settings, *others):
        """Installs the packaged extension, starts VS Code on the loopback, and returns its URL."""
        usual = {"workbench.startupEditor": "none", "files.autoSave": "off"}
        # In a browser the tool's path is a setting of the machine. The user's would be ignored.
        for owner, values in [("User", usual), ("Machine", settings)]:
            (self.home / "data" / owner).mkdir(parents=True)
            (self.home / "data" / owner / "settings.json").write_text(json.dumps(values))
        # VS Code takes its PATH from a login shell.
        (self.home / ".profile").write_text(f"PATH={shlex.quote(self.environment['PATH'])}\n")
        self.environment["EXTENSIONS_GALLERY"] = "{}"
        code = ["node", BUILT / "build/editors/node_modules/code-server/out/node/entry.js"]
        code += [f"--config={self.home}/config.yaml", f"--user-data-dir={self.home}/data"]
        code += [f"--extensions-dir={self.home}/extensions"]
        packages = [*others, BUILT / "freest-annotate.vsix"]
        self.command(*code, *(f"--install-extension={it}" for it in packages))
        code += ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry"]
        code += ["--disable-update-check", "--disable-workspace-trust"]
        server = subprocess.Popen(
            code,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )
        self.enterContext(server)
        self.addCleanup(os.killpg, server.pid, signal.SIGKILL)
        for line in server.stdout:
            if found := re.search(r"listening on (http://\S+)", line):
                return found[1]
        self.fail("VS Code did not start")

    def browse(self, address, scenario, sample):
        SHOTS.mkdir(exist_ok=True)
        return self.drive(
            sample,
            "node",
            HERE / "drive.mjs",
            ADDRESS=address,
            BROWSER=shutil.which("chromium"),
            BUILT=str(BUILT),
            SCENARIO=scenario,
            PROGRAM=str(TOOL),
            SHOTS=str(SHOTS / f"{sample.name}-{scenario}"),
        )

    def test_hints_hover_and_a_fix_beside_another_extension(self):
        address = self.start({}, self.neighbour())
        for sample in SAMPLES:
            with self.subTest(sample.name):
                seen = self.browse(address, "work", sample)
                self.assertEqual(seen["hints"], sample.hints)
                self.assertIn(REASON, seen["hover"])
                self.assertEqual(self.read(f"{sample.name}/a.fst"), sample.fixed)
                self.assertIn(sample.inserted, seen["inserted"])

    def test_a_long_hint_is_not_cut_short(self):
        text = "pick : (a, b, c, d) -> a\npick p = let (w, x, y, z) = p in w\n\n" + FIVE
        seen = self.browse(self.start({}), "look", replace(SAMPLES[0], name="long", text=text))
        self.assertEqual(seen["hints"][0], "forall (a : 1T) (b : *T) (c : *T) (d : *T) -> ")

    def test_it_says_plainly_that_the_tool_is_missing_and_starts_once_it_is_found(self):
        address = self.start({"freest-annotate.path": f"{TOOL}-elsewhere"})
        seen = self.browse(address, "missing", SAMPLES[0])
        self.assertIn(f"Cannot run '{TOOL}-elsewhere': there is no such program", seen["message"])
        self.assertEqual(seen["hints"], SAMPLES[0].hints)


if __name__ == "__main__":
    main()
