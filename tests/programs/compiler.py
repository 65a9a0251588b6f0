"""Asks a FreeST compiler whether it accepts a program."""

import os
import re
import shutil
import subprocess

TIME_LIMIT = 60
NO_ANSWER = "no answer in time"


class Compiler:
    def __init__(self, path, time_limit=TIME_LIMIT):
        if not shutil.which(path):
            raise SystemExit(f"{path} is not a program that can be run")
        self.path, self.time_limit = os.path.abspath(shutil.which(path)), time_limit
        said = subprocess.run([self.path, "--version"], capture_output=True, text=True, check=False)
        found = re.search(r"3\.[012]", said.stdout + said.stderr)
        if not found:
            raise SystemExit(f"{path} does not say that it is FreeST 3.0, 3.1 or 3.2")
        self.dialect = found.group()

    def complaint(self, program):
        """What the compiler has against the program, or None if it accepts it.

        There is no flag to check without running, so it is asked for a main function that does
        not exist. 3.0 forgets that when there are imports, and runs the program.
        """
        command = [self.path, "-m", "noSuchName", program.name]
        try:
            done = subprocess.run(
                command,
                cwd=program.parent,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=self.time_limit,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return NO_ANSWER
        said = re.sub(r"\x1b\[[0-9;]*m", "", done.stderr.decode(errors="replace"))
        only_main = said.count("error:") == 1 and "noSuchName is not defined" in said
        if done.returncode == 0 or only_main:
            return None
        return said.strip() or f"exit status {done.returncode}"
