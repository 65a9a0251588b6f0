#!/usr/bin/env python3
"""Types into the language server, and prints what that costs it. It needs Linux's /proc."""

import itertools
import re
import subprocess
import tempfile
from pathlib import Path

from client import Client
from measure import LANGUAGES, REPORT, TOOL, lay_out, seconds, show, times, write_out
from strains import SAME_3, SAME_5, each, includers


def processor_seconds(pid):
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9


def bytes_read(pid):
    """From files and from the client alike."""
    return int(re.search(r"rchar: (\d+)", Path(f"/proc/{pid}/io").read_text())[1])


def resident_bytes(pid):
    return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) * 1024


class Typist:
    """Waits for the hints after each change, so that no two are analysed together."""

    def __init__(self, path):
        self.client = Client([TOOL, "--lsp"], cwd=path.parent)
        self.pid, self.numbers = self.client.process.pid, itertools.count()
        self.uri = self.client.open(path.as_uri(), path.read_text() + "\n")
        self.end = len(self.client.texts[self.uri])
        assert self.client.hints(self.uri)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.client.leave()

    def put_at_the_end(self, text):
        self.client.splice(self.uri, self.end, len(self.client.texts[self.uri]), text)
        assert self.client.hints(self.uri)

    def seconds_each(self, count):
        """The text stays sound, which costs the most."""
        before = processor_seconds(self.pid)
        for _ in range(count):
            self.put_at_the_end(f"type New{next(self.numbers)} = Int\n")
        return (processor_seconds(self.pid) - before) / count

    def type_declarations(self, count):
        """Every name is new, and every other text is broken."""
        for number in itertools.islice(self.numbers, count):
            self.put_at_the_end(f"type New{number} = " + ("Int\n" if number % 2 else "("))


def keystroke(scratch, language, shape):
    """A change, its diagnostics, and the hints of the whole file."""
    folder = lay_out(scratch, language, shape, 2600)
    with Typist(folder / "Main.fst") as typist:
        pairs = [
            (typist.seconds_each(20), seconds([*REPORT, "Main.fst"], folder, 5)) for _ in range(5)
        ]
    ours, theirs = map(min, zip(*pairs))
    show(f"keystroke, FreeST {language}, {shape}", times(ours, theirs), ours / theirs, at_most=3)


def keystroke_in_a_project(scratch, language):
    folder = lay_out(scratch, language, "tree", 5000 * 212)
    subprocess.run(["git", "init"], cwd=folder, capture_output=True, check=True)
    with Typist(folder / "M1.fst") as typist:
        opening = bytes_read(typist.pid)
        taken = typist.seconds_each(100)
        read = (bytes_read(typist.pid) - opening) // 100
    files = len(list(folder.glob("*.fst")))
    print(
        f"  in one of {files} files: {taken * 1000:.1f} ms, and {read} bytes read."
        f" Opening it read {opening >> 20} MiB.",
        flush=True,
    )


def keystroke_in_a_library(scratch):
    """Each language has the same 3,000 lines, and 500 small programs that use them."""
    unit = "type P# = !Int ; Close\n"
    modules = {f"M{n}": "import Lib\n" + SAME_3 for n in range(500)}
    projects = [
        {"Lib": each(1000, unit + SAME_5.replace("same", "l#")), **includers(500)},
        {"Lib": "module Lib where\n" + each(1000, unit + SAME_3.replace("same", "l#")), **modules},
    ]
    costs = []
    for files in projects:
        folder = write_out(scratch, files)
        subprocess.run(["git", "init"], cwd=folder, capture_output=True, check=True)
        with Typist(folder / "Lib.fst") as typist:
            costs.append(min(typist.seconds_each(5) for _ in range(5)))
    show("keystroke in a library, FreeST 5 to 3", times(*costs), costs[0] / costs[1], at_most=3)


def long_session(scratch, language):
    folder = lay_out(scratch, language, "flat", 260)
    (folder / ".freest-annotate").write_text("[freest]\ndeclarations = keep\n")
    with Typist(folder / "Main.fst") as typist:
        typist.type_declarations(100)
        early = resident_bytes(typist.pid)
        typist.type_declarations(9900)
        late = resident_bytes(typist.pid)
    detail = f"{late >> 10} KiB, {early >> 10} KiB"
    show("  memory, 10,000 edits to 100", detail, late / early, at_most=1.2)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        for language in LANGUAGES:
            for shape in ("flat", "chain", "aliases"):
                keystroke(scratch, language, shape)
            keystroke_in_a_project(scratch, language)
            long_session(scratch, language)
        keystroke_in_a_library(scratch)


if __name__ == "__main__":
    main()
