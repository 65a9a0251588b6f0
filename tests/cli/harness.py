"""What the command-line tests share: a scratch folder, the tool, and a git that has no settings."""

import json
import os
import pty
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

TOOL = Path(os.environ["FREEST_ANNOTATE"])
SOURCES = Path(__file__).resolve().parents[2]
SANITIZED = b"__asan_init" in TOOL.read_bytes()

BARE = "same : a -> a\nsame x = x\n"
NARROW = "same : forall a:*T . a -> a\nsame x = x\n"
BEST = "same : forall a:1T . a -> a\nsame x = x\n"
BROKEN = "half : (\n"
PINS = "apply : (forall a:*T . a -> a) -> Int\napply f = f @Int 1\nuse : Int\nuse = apply same\n"


def module(name, text=""):
    return f"module {name} where\n{text}"


def limited(**limits):
    """For `preexec_fn`: limited(FSIZE=100) sets RLIMIT_FSIZE."""

    def apply():
        for name, value in limits.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (value, value))

    return apply


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name).resolve()
        self.root = self.home / "project"
        self.root.mkdir()
        self.environment = {
            **{
                name: value
                for name, value in os.environ.items()
                if "SAN_" in name or "GCOV" in name
            },
            "PATH": f"{TOOL.parent}:{os.environ['PATH']}",
            "HOME": str(self.home),
            "TERM": "xterm",
            "LC_ALL": "C.UTF-8",
            "GIT_CONFIG_NOSYSTEM": "1",
            **{f"GIT_{role}_NAME": "Test" for role in ("AUTHOR", "COMMITTER")},
            **{f"GIT_{role}_EMAIL": "test@example.invalid" for role in ("AUTHOR", "COMMITTER")},
        }

    def write(self, files):
        for name, text in files.items():
            path = self.root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text if isinstance(text, bytes) else text.encode())

    def read(self, name):
        return (self.root / name).read_bytes().decode()

    def command(self, *words, status=0, cwd=".", env=None, **options):
        """Runs a command, checks its exit status, and returns it with `out` and `err` as text."""
        options.setdefault("stdout", subprocess.PIPE)
        if "input" not in options:
            options["stdin"] = subprocess.DEVNULL
        done = subprocess.run(
            words,
            cwd=self.root / cwd,
            env={**self.environment, **(env or {})},
            stderr=subprocess.PIPE,
            timeout=600,
            check=False,
            **options,
        )
        done.out = (done.stdout or b"").decode(errors="replace")
        done.err = done.stderr.decode(errors="replace")
        if status is not None:
            self.assertEqual(
                done.returncode, status, f"{words}\n{done.out[:2000]}{done.err[:2000]}"
            )
        return done

    def tool(self, *arguments, **options):
        return self.command(TOOL, *arguments, **options)

    def report(self, *arguments, **options):
        return json.loads(self.tool("--format=json", *arguments, status=None, **options).stdout)

    def paths_found(self, *arguments, **options):
        report = self.report(*arguments, **options)
        self.assertEqual(report["errors"], [])
        return sorted({finding["path"] for finding in report["findings"]})

    def on_terminal(self, *arguments, env=None, stdin=None):
        """All that the tool prints when both its streams are a terminal."""
        ours, theirs = pty.openpty()
        environment = {**self.environment, **(env or {})}
        with subprocess.Popen(
            [TOOL, *arguments],
            cwd=self.root,
            env=environment,
            stdin=stdin,
            stdout=theirs,
            stderr=theirs,
        ):
            os.close(theirs)
            with os.fdopen(ours, "rb", buffering=0) as screen:
                shown = b""
                try:
                    while block := screen.read(65536):
                        shown += block
                except OSError:  # how Linux says that the other end has closed
                    pass
        return shown

    def git(self, *arguments, **options):
        return self.command("git", *arguments, **options).out

    def commit(self, files, message="Change"):
        """Commits files, in a new repository if there is none yet, without running hooks."""
        if not (self.root / ".git").exists():
            self.git("init", "-q", "-b", "main")
        self.write(files)
        self.git("add", "-f", *files)
        self.git("commit", "-q", "--no-verify", "-m", message)

    def stage(self, files):
        self.write(files)
        self.git("add", "--", *files)

    def hidden_files(self):
        return [path.name for path in self.root.rglob(".freest-annotate-*")]


main = unittest.main
