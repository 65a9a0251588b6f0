"""Seeded edits to random programs. After each, the server must agree with the command line."""

import random

from client import FIX_ALL
from forms import narrowing, partly_erased
from generate import generate
from harness import main
from served import Served

PROGRAMS, EDITS = 3, 10
SNIPPETS = ["", "", "x", " ", "(", "\n", "\r\n", "{-😀∀-}", "{-\r-}", ":1T", "-- é\n"]


def program(dialect, seed):
    draw = random.Random(seed)
    marked = generate(dialect, seed).marked
    return partly_erased(marked, draw, dialect in ("3.0", "3.1"), narrowing(draw, 0.5))


class Random(Served):
    def edit(self, client, uri, draw):
        """Makes one edit, and returns the one that would undo it."""
        text = client.texts[uri]
        places = [at for at in range(len(text) + 1) if text[at - 1 : at + 1] != "\r\n"]
        blanks = [at for at in places if text[at : at + 1] == " "]
        start = draw.choice(draw.choice([places, blanks or places]))
        end = draw.choice([start, *(at for at in places if start <= at <= start + 1)])
        new = draw.choice(SNIPPETS)
        client.splice(uri, start, end, new)
        return uri, start, start + len(new), text[start:end]

    def compare(self, client, names, options):
        """Returns whether there are errors. Only the command line sees the edits on the disk."""
        self.write({f"{self.root}-saved/{name}": client.texts[uri] for uri, name in names.items()})
        report = self.report("--add", "--generalize", *options, cwd=f"{self.root}-saved")
        for uri, name in names.items():
            text = client.texts[uri]
            theirs = [
                (it["line"] or 1, it["column"] or 1, it.get("rule"), it["message"])
                for it in report["errors"] + report["findings"]
                if it["path"] == name
            ]
            ours = []
            for it in (it for it in client.diagnostics(uri) if it["severity"] != 3):
                lines = text[: client.offset(text, it["range"]["start"])].split("\n")
                ours.append((len(lines), len(lines[-1]) + 1, it.get("code"), it["message"]))
            self.assertEqual(ours, theirs, text)
            if not report["errors"]:
                self.compare_edits(client, uri, name, options)
        return bool(report["errors"])

    def compare_edits(self, client, uri, name, options):
        def written(*modes):
            arguments = [*modes, *options, "--write", f"--stdin-filename={name}"]
            return self.tool(
                *arguments, input=text.encode(), cwd=f"{self.root}-saved", status=None
            ).out

        text = client.texts[uri]
        actions = client.actions(uri, only=[FIX_ALL])
        fixed = client.after(*actions)[uri] if actions else text
        self.assertEqual(fixed, written("--add", "--generalize"))
        edits = {str(edit): edit for it in client.hints(uri) for edit in it.get("textEdits", [])}
        self.assertEqual(client.applied(text, edits.values()), written("--add"))

    def check(self, files, dialect, seed):
        draw, options = random.Random(seed), [f"--dialect={dialect}"]
        self.write(files)
        client = self.serve(*options)
        names = {self.open_file(client, name): name for name in files}
        verdicts = [self.compare(client, names, options)]
        for _ in range(EDITS):
            undo = self.edit(client, draw.choice(sorted(names)), draw)
            verdicts.append(self.compare(client, names, options))
            if verdicts[-1]:
                client.splice(*undo)
        return verdicts

    def test_findings_errors_and_edits_are_those_of_the_command_line(self):
        verdicts = []
        for release, dialect in [("5", "auto"), ("3.2", "3.2"), ("3.1", "auto"), ("3.0", "3.0")]:
            for seed in range(PROGRAMS):
                with self.subTest(release=release, seed=seed):
                    self.root = self.home / f"{release}-{seed}"
                    verdicts += self.check(program(release, seed), dialect, seed)
        self.assertGreater(min(verdicts.count(True), verdicts.count(False)), len(verdicts) / 5)


if __name__ == "__main__":
    main()
