"""Asks a FreeST compiler whether it accepts a program."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import snapshot

TIME_LIMIT = 60
NO_ANSWER = "no answer in time"


class Compiler:
    def __init__(self, path, time_limit=TIME_LIMIT, prelude=None):
        """For the snapshot, `prelude` may make what stands in for its own, from a program."""
        self.prelude = prelude
        if not shutil.which(path):
            raise SystemExit(f"{path} is not a program that can be run")
        self.path, self.time_limit = os.path.abspath(shutil.which(path)), time_limit
        said = subprocess.run([self.path, "--version"], capture_output=True, text=True, check=False)
        found = re.search(r"3\.[012]|5(?=\.\d)", said.stdout + said.stderr)
        if not found:
            raise SystemExit(f"{path} does not say that it is FreeST 3.0, 3.1, 3.2 or 5")
        self.dialect = found.group()
        usage = subprocess.run([self.path, "--help"], capture_output=True, text=True, check=False)
        if self.dialect == "5" and "--typecheck" in usage.stdout + usage.stderr:
            self.dialect = "5-dev"

    def complaint(self, program):
        """What the compiler has against the program, or None if it accepts it."""
        try:
            ways = {"5": self.complaint_of_snapshot, "5-dev": self.complaint_of_dev}
            return ways.get(self.dialect, self.complaint_of_3)(program)
        except subprocess.TimeoutExpired:
            return NO_ANSWER

    def run(self, options, program):
        """The exit status, and what went to standard error."""
        done = subprocess.run(
            [self.path, *options, program.name],
            cwd=program.parent,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=self.time_limit,
            check=False,
        )
        said = re.sub(r"\x1b\[[0-9;]*m", "", done.stderr.decode(errors="replace"))
        return done.returncode, said.strip() or f"exit status {done.returncode}"

    def complaint_of_3(self, program):
        """There is no flag to check without running, so it is asked for a main function that does
        not exist. 3.0 forgets that when there are imports, and runs the program."""
        status, said = self.run(["-m", "noSuchName"], program)
        only_main = said.count("error:") == 1 and "noSuchName is not defined" in said
        return None if status == 0 or only_main else said

    def complaint_of_dev(self, program):
        is_prelude = program.name == "Prelude.fst"
        status, said = self.run(["-t", *["--no-implicit-prelude"] * is_prelude], program)
        return said if status else None

    def complaint_of_snapshot(self, program):
        is_prelude = program.name == "Prelude.fst"
        text = snapshot.one_module(program, self.prelude or (lambda _: ""))
        with tempfile.TemporaryDirectory() as scratch:
            module = Path(scratch, program.name)
            module.write_bytes(text.encode(errors="surrogateescape"))
            _, said = self.run(["--no-implicit-prelude"] * bool(self.prelude or is_prelude), module)
        return None if snapshot.only_stopped(said) else said
