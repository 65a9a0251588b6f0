"""Ways to measure a command, and to show a figure beside its target."""

import json
import os
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

import workload
import workload_5

TOOL = os.environ["FREEST_ANNOTATE"]
REPORT = [TOOL, "--add", "--format=short"]
LANGUAGES = {"5": workload_5.SHAPES, "3": workload.SHAPES}


def write_out(scratch, files):
    """The folder stands alone, since outside git the tool looks around it for includers."""
    folder = Path(tempfile.mkdtemp(dir=scratch)) / "project"
    folder.mkdir()
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / f"{name}.fst").write_text(text)
    return folder


def lay_out(scratch, language, shape, lines):
    return write_out(scratch, LANGUAGES[language][shape](lines))


def size_of(folder):
    return sum(path.stat().st_size for path in folder.glob("*.fst"))


def seconds(command, folder, runs=5, prepare=None):
    """Processor time, user and system: the least of some runs, as noise only ever adds to it."""
    results = folder.parent / "hyperfine.json"
    hyperfine = ["hyperfine", "-N", "-i", "--runs=1", f"--export-json={results}"]
    hyperfine += [f"--prepare={prepare}"] if prepare else []
    words = shlex.join(map(str, command))
    subprocess.run([*hyperfine, *[words] * runs], cwd=folder, capture_output=True, check=True)
    return min(it["user"] + it["system"] for it in json.loads(results.read_text())["results"])


def watched(watcher, command, folder, fails=False, stdin=None):
    """What the watcher prints. A run that ends otherwise than it should is no measure."""
    done = subprocess.run(
        [*watcher, *command],
        cwd=folder,
        stdin=stdin,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        check=False,
    )
    if done.returncode not in ((2,) if fails else (0, 1)):
        raise SystemExit(done.stderr)
    return done.stderr


def peak_bytes(command, folder):
    return int(watched(["/usr/bin/time", "-f", "%M"], command, folder).split()[-1]) * 1024


def instructions(command, folder, fails=False, stdin=None):
    callgrind = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={folder.parent}/counts"]
    return int(
        re.search(r"Collected : (\d+)", watched(callgrind, command, folder, fails, stdin))[1]
    )


def show(what, detail, ratio, at_most=None, at_least=None):
    met = ratio <= at_most if at_most else ratio >= (at_least or 0)
    target = f"at most {at_most}" if at_most else f"at least {at_least}" if at_least else ""
    print(f"{what:40}{detail:26}{ratio:9.2f}   {target}{'' if met else '   MISSED'}", flush=True)


def times(first, second):
    return f"{first * 1000:.0f} ms, {second * 1000:.0f} ms"


def mebibytes(first, second):
    return f"{first >> 20} MiB, {second >> 20} MiB"
