"""--remove, with stand-ins for the compiler."""

import json
import signal
import subprocess
import time

from harness import BARE, BEST, NARROW, SOURCES, TOOL, Case, main, module

SAME = "same : forall (a : 1T) -> a -> a\nsame @a x = x\n"
PLAIN = SAME.replace("forall (a : 1T) -> ", "")
FEED = "type Feed : 1T -> 1C\ntype Feed a = !a ; Close\n"
TWO = "type A : 1C\ntype A = Close\ntype B : 1C\ntype B = Wait\n"
ANY = "--check-with=true"
# It refuses a program that lacks any of the lines of the file `needs`, and keeps what it is shown.
JUDGE = """#!/bin/sh
cat "$1" >>"$HOME/shown"; echo >>"$HOME/runs"
while IFS= read -r line; do
    grep -qxF -- "$line" "$1" || { echo "lacks: $line"; exit 1; }
done <"$HOME/needs"
"""


class Removing(Case):
    def judge(self, *needs):
        (self.home / "judge").write_text(JUDGE)
        (self.home / "needs").write_text("".join(f"{line}\n" for line in needs))
        return "--check-with=sh ../judge"

    def removed(self, text, *options):
        """The text that a run leaves, which a second run must find nothing in."""
        self.write({"a.fst": text})
        self.tool("--remove", "--write", "a.fst", *options)
        self.tool("--remove", "a.fst", *options)
        return self.read("a.fst")


class Defaults(Removing):
    def test_only_the_default_goes_and_no_compiler_is_needed(self):
        kept = "type Call : 1S = !Int;Skip\n" + BEST.replace("same", "other")
        mixed = "pair : forall a:*T b:1T . a -> b -> b\npair _ y = y\n"
        for dialect in ("3.0", "3.1"):
            self.assertEqual(
                self.removed("data D : *T = D\n" + kept + NARROW + mixed, f"--dialect={dialect}"),
                "data D = D\n" + kept + BARE + mixed.replace("a:*T", "a"),
            )

    def test_a_forall_stays_if_its_order_or_an_unused_variable_needs_it(self):
        for binders in ("b:*T a:*T", "a:*T b:*T c:*T"):
            text = f"first : forall {binders} . a -> b -> a\nfirst x _ = x\n"
            self.assertEqual(self.removed(text, "--dialect=3.1"), text.replace(":*T", ""))

    def test_no_comment_and_no_odd_byte_is_lost(self):
        text = NARROW.replace(". a", ". {- why -} a").replace("\n", "\r\n")
        self.assertEqual(self.removed(text, "--dialect=3.1"), text.replace("a:*T", "a"))
        inside = NARROW.replace(":*T", ": {- why -} *T")
        self.assertEqual(self.removed(inside, "--dialect=3.1"), inside)

    def test_under_auto_an_edit_must_hold_in_every_release_that_accepts_the_program(self):
        text = "data D : *T = D\ntype Call : 1S = !Int;dualof Skip\n"
        self.write({"a.fst": text})
        self.assertIn("--dialect", self.tool("--remove", status=2).err)
        self.assertIn("only *T is removed", self.tool("--remove", ANY, status=1).err)
        self.assertEqual(self.removed(text, ANY), text.replace(" : *T", ""))


class Inferred(Removing):
    def test_the_paper_s_example_comes_back(self):
        plain = (SOURCES / "fixtures/paper/serialise.fst").read_text()
        annotated = self.tool("--add", "--write", "-", input=plain.encode()).out
        self.assertEqual(self.removed(annotated, "--dialect=3.2", ANY), plain)

    def test_it_needs_a_compiler_even_for_a_report(self):
        for text, dialect in [(SAME, "5"), (BEST, "3.2")]:
            self.write({"a.fst": text})
            done = self.tool("--remove", f"--dialect={dialect}", "--skip-broken", status=2)
            self.assertIn("a.fst: error: --remove needs --check-with", done.err)

    def test_it_goes_with_neither_add_nor_generalize(self):
        for other in ("add", "generalize"):
            self.assertIn("not go together", self.tool("--remove", f"--{other}", status=2).err)
            self.write(
                {".freest-annotate": f"[freest]\nfind = remove\nfind = {other}\n", "a.fst": SAME}
            )
            self.assertIn(".freest-annotate:3:", self.tool(status=2).err)

    def test_a_kind_that_was_chosen_on_purpose_stays_but_not_what_follows_from_it(self):
        chosen = SAME.replace("1T", "*T") + "type Tag : 1T\ndata Tag = Tag\n"
        user = "use : forall (b : *T) -> b -> b\nuse @b x = same x\n"
        self.assertEqual(
            self.removed(chosen + user, ANY), chosen + user.replace("forall (b : *T) -> ", "")
        )

    def test_each_form_of_annotation(self):
        for text, plain in [
            (FEED.replace("1C\n", "1C -- why\n"), "-- why\ntype Feed a = !a ; Close\n"),
            (FEED.replace("Feed a", "Feed (a : 1T)"), "type Feed a = !a ; Close\n"),
            ("type A, B : 1C\ntype A = Close\ntype B = Wait\n", "type A = Close\ntype B = Wait\n"),
            (
                "type N : (1T -> *T) -> 1T -> *T\ndata N f a = N (f (f a))\n",
                "data N f a = N (f (f a))\n",
            ),
            (
                "f : forall(b:*T)(a:1T)->a->b-1->a\nf x _ = x\n",
                "f : forall b a->a->b-1->a\nf x _ = x\n",
            ),
            (
                "d : forall #m (a : m T) -> a -> () -m-> a\nd #m @a x _ = x\n",
                "d : forall #m a -> a -> () -m-> a\nd #m @a x _ = x\n",
            ),
        ]:
            with self.subTest(text):
                self.assertEqual(self.removed(text, "--dialect=5", ANY), plain)

    def test_a_shared_annotation_goes_only_whole(self):
        for text, options in [
            ("type A, B : 1T\ntype A = (Close, Int)\ntype B = Wait\n", []),
            ("type A, B : 1C\ntype A = Close\n-- freest-annotate: keep\ntype B = Wait\n", []),
            ("f : forall (a b : *T) -> a -> b -1-> a\nf x _ = x\n", []),
            (FEED, ["--only=Other"]),
        ]:
            self.assertEqual(self.removed(text, ANY, *options), text)

    def test_no_layout_block_shifts(self):
        text = "f : Int\nf = (\\@(a : 1T) (x : a) -> let y = 1\n" + " " * 31 + "z = 2 in x) 1\n"
        self.assertEqual(self.removed(text, ANY), text)

    def test_a_file_is_never_left_reading_as_the_other_language(self):
        self.assertEqual(
            self.removed(SAME.replace(" @a", ""), ANY), "same : forall a -> a -> a\nsame x = x\n"
        )
        self.assertEqual(self.removed(SAME.replace(" @a", ""), ANY, "--dialect=5"), BARE)
        self.assertEqual(
            self.removed("type T : *T\ndata T = T\n", ANY), "type T : *T\ndata T = T\n"
        )


class Compiler(Removing):
    def test_each_name_that_loses_a_kind_has_a_witness_in_the_copy_alone(self):
        for text, dialect, witnesses in [
            (
                FEED + SAME,
                "5",
                [
                    r" : forall \(a : 1T\) -> a -> a\nw\S+ = same\n",
                    r" : 1T -> 1C\ntype W\S+ a = Feed a\n",
                ],
            ),
            (
                "data D : *T = D\n" + BEST,
                "3.2",
                [r"a:1T \. \(\) -> a -> a\nw\S+ _ = same @a\n", r" : \*T = D\n"],
            ),
        ]:
            self.assertNotIn("itness", self.removed(text, f"--dialect={dialect}", self.judge()))
            for witness in witnesses:
                self.assertRegex((self.home / "shown").read_text(), witness)

    def test_what_it_needs_stays_and_is_found_by_halves(self):
        types = [f"type T{n} : 1C\ntype T{n} = Close\n" for n in range(64)]
        self.write({"a.fst": "".join(types) + SAME})
        done = self.tool("--remove", "--write", self.judge("type T40 : 1C"))
        self.assertEqual(self.read("a.fst").count(" : 1"), 1)
        self.assertIn("type T40 : 1C\n", self.read("a.fst"))
        runs = len((self.home / "runs").read_text())
        self.assertLessEqual(runs, 18)
        self.assertIn(f"Removed 64 kinds in 1 file. Ran the compiler {runs} times.", done.err)

    def judge_of_two(self, refusal):
        """It may refuse only a copy in which neither of the types of TWO has its kind."""
        return f'--check-with=f() {{ grep -q "^type [AB] :" "$1" || ! {{ {refusal}; }}; }}; f'

    def test_a_kind_stays_if_only_its_witness_lets_the_compiler_find_it(self):
        judge = self.judge_of_two('! grep -q itness "$1"')
        self.assertEqual(self.removed(TWO, "--dialect=5", judge), TWO.replace("type A : 1C\n", ""))

    def test_no_kind_goes_that_another_name_then_depends_on(self):
        judge = self.judge_of_two('grep -q "= A$" "$1"')
        self.assertEqual(self.removed(TWO, "--dialect=5", judge), TWO.replace("type B : 1C\n", ""))

    def test_a_search_that_does_not_settle_says_so(self):
        judge = self.judge_of_two('grep -q "= A$" "$1" && grep -q "= B$" "$1"')
        self.assertEqual(self.removed(TWO, "--dialect=5", judge), TWO)
        said = self.tool("--remove", "--dialect=5", judge).err
        self.assertIn("changes what the compiler infers for others", said)
        self.assertIn("Left 2 sites alone", said)

    def test_a_program_that_it_refuses_as_it_stands_is_an_error(self):
        self.write({"a.fst": SAME})
        done = self.tool("--remove", "--write", self.judge("absent"), status=2)
        self.assertIn("refuses this program as it stands", done.err)
        self.assertIn("lacks: absent", done.err)
        self.assertEqual(self.read("a.fst"), SAME)

    def test_an_includer_is_judged_too(self):
        self.commit(
            {"a.fst": FEED + SAME, "main.fst": '{-# INCLUDE "a.fst" #-}\nn : Int\nn = same 1\n'}
        )
        judge = (
            '--check-with=f() { grep -q "^n :" "$1" && grep -q "^type Feed :" "${1%/*}/a.fst"; }; f'
        )
        self.assertEqual(self.removed(FEED + SAME, judge), FEED + PLAIN)

    def test_progress_shows_on_a_terminal(self):
        self.write({"a.fst": SAME})
        self.assertIn(b"Asking the compiler: run 2", self.on_terminal("--remove", ANY))
        self.assertNotIn("Asking", self.tool("--remove", ANY, status=1).err)

    def test_an_interrupt_leaves_every_file_as_it_was(self):
        self.write({"a.fst": SAME, "b.fst": SAME})
        judge = "--check-with=f() { case $1 in */b.fst) : >../waits; sleep 600;; esac; }; f"
        self.environment["TMPDIR"] = str(self.home)
        with subprocess.Popen(
            [TOOL, "--remove", "--write", judge],
            cwd=self.root,
            env=self.environment,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as run:
            while run.poll() is None and not (self.home / "waits").exists():
                time.sleep(0.01)
            run.send_signal(signal.SIGINT)
        self.assertEqual(run.returncode, -signal.SIGINT)
        self.assertEqual([self.read("a.fst"), self.read("b.fst")], [SAME, SAME])
        self.assertEqual(list(self.home.glob("freest-annotate-*")), [])


class Reports(Removing):
    def test_every_format(self):
        self.write({"a.fst": FEED + SAME})
        findings = self.report("--remove", ANY)["findings"]
        self.assertEqual(
            [(it["rule"], it["name"], it["written"], len(it["edits"])) for it in findings],
            [("redundant-kind", *it) for it in [("Feed", "1C", 1), ("a", "1T", 0), ("a", "1T", 1)]],
        )
        for form in ("text", "short", "github"):
            self.assertEqual(
                self.tool("--remove", ANY, f"--format={form}", status=1).out.count(
                    "redundant-kind"
                ),
                3,
            )
        (run,) = json.loads(self.tool("--remove", ANY, "--format=sarif", status=1).out)["runs"]
        self.assertEqual(run["results"][0]["fixes"][0]["description"]["text"], "Remove the kind 1C")
        self.assertRegex(self.tool("--remove", ANY, "--statistics", status=1).out, r"Total +3 +3\n")
        self.command("git", "apply", input=self.tool("--remove", ANY, "--diff", status=1).stdout)
        self.assertEqual(self.read("a.fst"), "type Feed a = !a ; Close\n" + PLAIN)

    def test_a_hook_removes_only_from_what_has_changed(self):
        old, new = module("A", NARROW), NARROW.replace("same", "other")
        self.commit({"A.fst": old, ".freest-annotate": "[freest]\nfind = remove\ndialect = 3.1\n"})
        self.tool("--install-hook", "--write", "--since=HEAD")
        self.stage({"A.fst": old + new})
        self.git("commit", "-q", "-m", "Other")
        expected = old + BARE.replace("same", "other")
        self.assertEqual([self.git("show", "HEAD:A.fst"), self.read("A.fst")], [expected] * 2)


if __name__ == "__main__":
    main()
