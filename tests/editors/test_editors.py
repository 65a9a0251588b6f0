"""The server in Neovim, Emacs and VS Code, each set up with the very lines of the README.

A driver in the editor's own language looks at the diagnostics and the hints, hovers over a place,
and takes the first fix there. Screenshots of VS Code are left in build/editors/screenshots.
"""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import textwrap
import unittest
import zipfile
from dataclasses import dataclass
from pathlib import Path

from harness import SOURCES, TOOL, Case, main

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
    place: str  # the text from the cursor on
    fixed: str  # by the quick fix there
    inserted: str  # by the first hint that is left then


REASON = "'x' is used a second time"
FIVE = "type Feed a = !a ; Close\n\ntwice : forall {-😀-} b -> b -> (b, b)\ntwice @b x = (x, x)\n"
THREE = "type Call = !Int;Close\n\ntwice : {-😀-} a -> (a, a)\ntwice x = (x, x)\n"
SAMPLES = [
    Sample(
        name="freest-5",
        text=FIVE,
        findings=3,
        hints=["type Feed : 1T -> 1C", "(", " : *T)"],
        place="b -> b -> (b",
        fixed=FIVE.replace("-} b", "-} (b : *T)"),
        inserted="type Feed : 1T -> 1C",
    ),
    Sample(
        name="freest-3",
        text=THREE,
        findings=2,
        hints=[" : 1A", "forall a:*T . "],
        place="a -> (a, a)",
        fixed=THREE.replace("-} a", "-} forall a:*T . a"),
        inserted="type Call : 1A = !Int;Close",
    ),
]


def set_up_lines(file_name):
    """The block of the README that follows the name of an editor's settings file."""
    readme = (SOURCES / "README").read_text()
    return textwrap.dedent(re.search(rf"`~/{file_name}`.*?\n\n(.*?\n)\n", readme, re.S)[1])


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
    program = "nvim"

    def test_diagnostics_hints_hover_and_a_fix(self):
        self.set_up(".config/nvim/init.lua")
        for sample in SAMPLES:
            with self.subTest(sample.name):
                arguments = [f"{sample.name}/a.fst", "-S", HERE / "drive.lua"]
                seen = self.drive(sample, self.program, "--headless", *arguments)
                self.check(sample, seen)
                self.assertEqual(seen["hints"], sample.hints)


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
                    self.assertEqual(seen["hints"], sample.hints)


@unittest.skipUnless(RECENT.exists(), "install-recent needs micromamba")
class RecentNeovim(Neovim):
    program = RECENT / "nvim"


@unittest.skipUnless(RECENT.exists(), "install-recent needs micromamba")
class RecentEmacs(Emacs):
    program = RECENT / "emacs"
    must_show_hints = True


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

    def test_it_says_plainly_that_the_tool_is_missing_and_starts_once_it_is_found(self):
        address = self.start({"freest-annotate.path": f"{TOOL}-elsewhere"})
        seen = self.browse(address, "missing", SAMPLES[0])
        self.assertIn(f"Cannot run '{TOOL}-elsewhere': there is no such program", seen["message"])
        self.assertEqual(seen["hints"], SAMPLES[0].hints)


if __name__ == "__main__":
    main()
