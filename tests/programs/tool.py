"""Runs freest-annotate on scratch copies of a generated program."""

import json
import subprocess
import tempfile
from pathlib import Path

from forms import write_out

TIME_LIMIT = 60


class Disagreement(Exception):
    """A property that failed. The kind is one word, fit to name a folder and to count by."""

    def __init__(self, kind, detail, after=None):
        super().__init__(kind, detail)
        self.kind, self.detail, self.after = kind, " ".join(str(detail).split()), after


def is_compromise(report):
    """Whether the tool says that some kinds are narrower, so as to suit several compilers."""
    return any("suit them all" in note["message"] for note in report["notes"])


class Tool:
    def __init__(self, path):
        self.path = path

    def run(self, folder, arguments):
        command = [self.path, "--format=json", *arguments]
        try:
            done = subprocess.run(
                command, cwd=folder, capture_output=True, timeout=TIME_LIMIT, check=False
            )
        except subprocess.TimeoutExpired:
            raise Disagreement("hangs", f"no answer in {TIME_LIMIT} s") from None
        if done.returncode not in (0, 1, 2) or not done.stdout:
            raise Disagreement("crashes", f"exit status {done.returncode}: {done.stderr}")
        return json.loads(done.stdout)

    def rewrite(self, version, arguments):
        """The version that --write leaves, and the report."""
        with tempfile.TemporaryDirectory() as scratch:
            write_out(version, Path(scratch))
            report = self.run(scratch, ["--write", *arguments])
            return {name: Path(scratch, name).read_bytes().decode() for name in version}, report

    def report(self, versions, arguments):
        """One report on many versions, each in a folder named by its index."""
        with tempfile.TemporaryDirectory() as scratch:
            for number, version in enumerate(versions):
                write_out(version, Path(scratch, str(number)))
            return self.run(scratch, arguments)
