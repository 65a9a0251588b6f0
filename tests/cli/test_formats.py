"""Reports and patches."""

import json
import os
import re
import subprocess
import unittest

from harness import BARE, BEST, BROKEN, NARROW, Case, main

ODD_NAME = 'a b,c:%"\\\n\x1b[31mé.fst'
MIXED = (
    "-- \x1b[2J\x9b é\nf :\ta -> b 1-> (a, b) -- \x07\nf x y = (x, y)\n" + NARROW + "type T = Int"
)
MISMATCH = "f : forall a:1T . a -> ()\nf = sink\n"


def apply_edits(text, edits):
    for start, end, new in sorted(edits, reverse=True):
        text = text[:start] + new + text[end:]
    return text


class Text(Case):
    def test_no_control_character_gets_out_in_any_format(self):
        self.write({ODD_NAME: MIXED, os.fsdecode(b"bad\xff\x7f.fst"): b"f : \x1b\xff\n"})
        for name in ("text", "short", "json", "sarif", "github"):
            done = self.tool("--add", f"--format={name}", status=2)
            self.assertNotRegex(
                (done.stdout + done.stderr).decode(), "[\x00-\x09\x0b-\x1f\x7f-\x9f]"
            )
        for arguments in (
            ["--add", "--diff"],
            ["--dump=tree"],
            ["--dump=tokens"],
            ["--dump=constraints"],
        ):
            self.assertNotRegex(
                self.on_terminal("--color=never", *arguments).decode(), "[\x07\x1b\x9b]"
            )

    def test_colour_is_for_terminals(self):
        self.write({"a.fst": NARROW})
        self.assertIn(b"\x1b[", self.on_terminal())
        self.assertNotIn(b"\x1b[", self.on_terminal(env={"NO_COLOR": "1"}))
        self.assertNotIn(b"\x1b[", self.on_terminal("--color=never"))
        self.assertNotIn("\x1b[", self.tool(status=1).out)
        self.assertIn("\x1b[", self.tool("--color=always", status=1).out)

    def test_a_long_run_shows_progress_on_a_terminal(self):
        """Its input is held back until it has waited for longer than the first interval."""
        slow = "head -c 1000000 /dev/zero | tr '\\0' ' '; sleep 0.4"
        for options, shows in [([], True), (["--quiet"], False)]:
            with subprocess.Popen(["sh", "-c", slow], stdout=subprocess.PIPE) as feeder:
                shown = self.on_terminal(*options, "-", stdin=feeder.stdout)
            self.assertEqual(b"Checking: 0 of 1 files\r\x1b[K" in shown, shows)

    def test_a_long_line_is_cut_round_the_mark(self):
        self.write(
            {"a.fst": "same : {-" + "é" * 500 + "-} a -> a --" + "é" * 500 + "\nsame x = x\n"}
        )
        _, line, mark, _ = self.tool("--add", status=1).out.splitlines()
        self.assertLess(len(line), 200)
        self.assertEqual(line[mark.index("^") :][:6], "a -> a")

    def test_github(self):
        self.commit({"sub/a,b.fst": NARROW, "sub/bad.fst": BROKEN})
        warning, error = self.tool("--format=github", cwd="sub", status=2).out.splitlines()
        self.assertRegex(
            warning,
            r"^::warning file=sub/a%2Cb.fst,line=1,col=17,.*title=over-specific-kind::sub/a,b.fst:1:17: 'a' is",
        )
        self.assertRegex(error, r"^::error file=sub/bad.fst,line=1,.*::sub/bad.fst:1:9: ")


class Json(Case):
    def test_the_promised_fields(self):
        self.write({"a.fst": NARROW, "b.fst": BROKEN})
        report = self.report()
        expected = {
            "rule": "over-specific-kind",
            "path": "a.fst",
            "line": 1,
            "column": 17,
            "category": "forall",
        }
        expected |= {
            "name": "a",
            "written": "*T",
            "inferred": "1T",
            "edits": [{"start": 16, "end": 18, "text": "1T"}],
        }
        self.assertEqual({key: report["findings"][0][key] for key in expected}, expected)
        self.assertIn("could be 1T", report["findings"][0]["message"])
        self.assertEqual(
            [(it["path"], it["line"], it["column"]) for it in report["errors"]], [("b.fst", 1, 9)]
        )
        self.assertEqual(
            self.report("--statistics")["statistics"][2],
            {"category": "forall", "sites": 1, "more_general": 1},
        )

    def test_its_edits_make_the_text_that_write_makes(self):
        self.write({ODD_NAME: MIXED})
        findings = self.report("--add", "--generalize")["findings"]
        edits = [
            (edit["start"], edit["end"], edit["text"].encode())
            for it in findings
            for edit in it["edits"]
        ]
        self.tool("--add", "--generalize", "--write")
        self.assertEqual(apply_edits(MIXED.encode(), edits).decode(), self.read(ODD_NAME))
        self.assertEqual((findings[0]["path"], findings[0]["written"]), (ODD_NAME, None))

    def test_a_mismatch_has_no_fix_and_remains_after_write(self):
        self.write({"a.fst": MISMATCH + BARE})
        (finding,) = json.loads(self.tool("--add", "--write", "--format=json", status=1).stdout)[
            "findings"
        ]
        self.assertEqual((finding["rule"], finding["edits"]), ("mismatched-kind", []))
        self.assertEqual(self.read("a.fst"), MISMATCH + BEST)


class Sarif(Case):
    def sarif(self):
        self.commit({"sub/a é.fst": "{- 😀 -}" + MIXED, "sub/b.fst": MISMATCH, "sub/c.fst": BROKEN})
        self.write(
            {
                "sub/d.fst": "f : forall a:*T . a -> a\nf = \\\\a:*T => \\x:a -> x\n",
                "sub/e.fst": "f : a\n",
            }
        )
        return json.loads(
            self.tool("--add", "--generalize", "--format=sarif", cwd="sub", status=2).stdout
        )

    def test_its_fixes_make_the_text_that_write_makes(self):
        text = "{- 😀 -}" + MIXED
        starts = [0, *(at + 1 for at, character in enumerate(text) if character == "\n")]
        edits = []
        for result in self.sarif()["runs"][0]["results"]:
            for change in (
                change for fix in result.get("fixes", []) for change in fix["artifactChanges"]
            ):
                if change["artifactLocation"]["uri"] == "sub/a%20%C3%A9.fst":
                    region, new = (
                        change["replacements"][0]["deletedRegion"],
                        change["replacements"][0]["insertedContent"],
                    )
                    start, end = (
                        starts[region[f"{side}Line"] - 1] + region[f"{side}Column"] - 1
                        for side in ("start", "end")
                    )
                    edits.append((start, end, new["text"]))
        self.tool("--add", "--generalize", "--write", "sub/a é.fst")
        self.assertEqual(apply_edits(text, edits), self.read("sub/a é.fst"))

    def test_braces_in_messages_are_doubled(self):
        self.write({"a.fst": "data T = A\nf : T -> Int\nf x = case x of { A -> 1\n"})
        (run,) = json.loads(self.tool("--format=sarif", status=2).stdout)["runs"]
        (error,) = run["invocations"][0]["toolExecutionNotifications"]
        self.assertIn("'}}'", error["message"]["text"])
        self.assertEqual(error["message"]["text"].format(), self.report()["errors"][0]["message"])

    @unittest.skipUnless(os.environ.get("SARIF_SCHEMA"), "SARIF_SCHEMA is not set; .ci/run sets it")
    def test_it_fits_the_schema(self):
        self.write({"../report.sarif": json.dumps(self.sarif())})
        self.command(
            "/usr/bin/jsonschema", "--instance", "../report.sarif", os.environ["SARIF_SCHEMA"]
        )


class Paths(Case):
    def test_errors_and_findings_are_placed_alike_from_any_folder(self):
        self.commit({"sub/a.fst": NARROW, "sub/b.fst": BROKEN, "sub/c.fst": "x".encode("utf-16")})
        self.write({"sub/d/.freest-annotate": "[freest]\nwrong = 1\n", "sub/d/a.fst": BEST})
        self.write({"inner/a.fst": NARROW, "../outside.fst": NARROW})
        self.git("init", "-q", "inner")
        names = "sub/a.fst sub/b.fst sub/c.fst sub/absent.fst inner/a.fst ../outside.fst".split()
        for cwd, way in [(".", ""), ("sub", ""), ("sub/d", ""), ("..", "project/")]:
            paths = [os.path.relpath(self.root / it, self.root / cwd) for it in [*names, "sub/d"]]
            shown = [*names, "sub/d/.freest-annotate", "sub/d/a.fst"]
            expected = {os.path.normpath(way + name) for name in shown}
            for option, pattern in [("github", "file=([^,]*),"), ("sarif", '"uri": "([^"]*)"')]:
                out = self.tool(f"--format={option}", *paths, cwd=cwd, status=2).out
                self.assertEqual(set(re.findall(pattern, out)), expected)
            done = self.tool("--diff", *paths, cwd=cwd, status=2)
            self.assertEqual(
                set(re.findall("--- a/(.*)", done.out)),
                {os.path.normpath(way + names[at]) for at in (0, 4, 5)},
            )
            self.assertEqual("will refuse its path" in done.err, not way)

    def test_a_patch_reaches_into_a_nested_repository(self):
        self.commit({"a.fst": BARE, "lib/a.fst": BARE})
        self.git("init", "-q", "lib")
        self.command("patch", "-p1", input=self.tool("--add", "--diff", "lib", status=1).stdout)
        self.assertEqual((self.read("a.fst"), self.read("lib/a.fst")), (BARE, BEST))


class Patches(Case):
    FILES = {
        "sub/a b.fst": BARE,
        "sub/crlf.fst": "\ufeff" + BARE.replace("\n", "\r\n") + "type T = Int",
        "sub/far.fst": "".join(BARE.replace("same", f"f{n}") + "\n" * n for n in range(9)),
        f"sub/{ODD_NAME}": MIXED,
    }

    def check_patch(self, *applier, cwd="."):
        self.write(self.FILES)
        patch = self.tool("--add", "--diff", "./", cwd=cwd, status=1).stdout
        self.assertEqual({name: self.read(name) for name in self.FILES}, self.FILES)
        self.tool("--add", "--write")
        expected = {name: self.read(name) for name in self.FILES}
        self.write(self.FILES)
        self.command(*applier, input=patch, cwd=cwd if applier[0] == "git" else ".")
        self.assertEqual({name: self.read(name) for name in self.FILES}, expected)
        self.assertEqual(self.tool("--add", "--diff").out, "")

    def test_outside_git(self):
        self.check_patch("patch", "-p1")
        self.check_patch("git", "apply")

    def test_from_a_subfolder_of_a_work_tree(self):
        self.git("init", "-q")
        self.check_patch("git", "apply", cwd="sub")
        self.check_patch("patch", "-p1", cwd="sub")


class CommentInAKind(Case):
    """An edit carries the comment over, whatever its bytes."""

    TEXT = "same : forall (a : * {- \0 -} S) -> a -> a\nsame @a x = x\n"
    NEW = "1 {- \0 -} T"

    def setUp(self):
        super().setUp()
        self.write({"a.fst": self.TEXT})
        self.fixed = self.TEXT.replace("* {- \0 -} S", self.NEW)

    def test_json(self):
        self.assertEqual(self.report()["findings"][0]["edits"][0]["text"], self.NEW)

    def test_sarif(self):
        (run,) = json.loads(self.tool("--format=sarif", status=1).stdout)["runs"]
        (replacement,) = run["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"]
        self.assertEqual(replacement["insertedContent"]["text"], self.NEW)

    def test_patch(self):
        self.command("git", "apply", input=self.tool("--diff", status=1).stdout)
        self.assertEqual(self.read("a.fst"), self.fixed)

    def test_write(self):
        self.tool("--write")
        self.assertEqual(self.read("a.fst"), self.fixed)


class Latin1InAKind(Case):
    """JSON cannot carry the comment, so the edits go round it."""

    TEXT = b"same : forall (a : * {- caf\xe9 -} S) -> a -> a\nsame @a x = x\n"

    def setUp(self):
        super().setUp()
        self.write({"a.fst": self.TEXT})
        self.letters = [(self.TEXT.index(b"*"), "1"), (self.TEXT.index(b"S"), "T")]

    def test_json(self):
        self.assertEqual(
            self.report()["findings"][0]["edits"],
            [{"start": at, "end": at + 1, "text": text} for at, text in self.letters],
        )

    def test_sarif(self):
        (run,) = json.loads(self.tool("--format=sarif", status=1).stdout)["runs"]
        line = {"startLine": 1, "endLine": 1}
        self.assertEqual(
            run["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"],
            [
                {
                    "deletedRegion": {**line, "startColumn": at + 1, "endColumn": at + 2},
                    "insertedContent": {"text": text},
                }
                for at, text in self.letters
            ],
        )


if __name__ == "__main__":
    main()
