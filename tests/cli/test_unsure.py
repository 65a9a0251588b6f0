"""Findings whose fixes a compiler might trip over."""

import json

from harness import Case, main

OLD = (
    "type Feed a = +{Over: Close, Item: !a ; Feed a}\n"
    "type Twin a = (a, a)\n"
    "left : Twin a -> a\n"
    "left (x, _) = x\n"
)
PING = "type Ping = !Int ; Close\n"
NARROW = "same : forall (a : *T) -> a -> a\nsame @a x = x\n"
NEW = PING + NARROW
FIXED = "type Ping : 1C\n" + NEW.replace("*T", "1T")
KEEP = "-- freest-annotate: keep\n"
SINCE = ("--add", "--generalize", "--since=main")


class Unsure(Case):
    def setUp(self):
        super().setUp()
        self.commit({"a.fst": OLD})
        self.git("checkout", "-q", "-b", "work")
        self.commit({"a.fst": OLD + NEW})

    def test_they_are_reported_without_edits_and_say_what_would_make_them_sure(self):
        findings = self.report(*SINCE)["findings"]
        self.assertEqual(
            [(it["rule"], it["name"], it["inferred"], it["edits"]) for it in findings],
            [("missing-kind", "Ping", "1C", []), ("over-specific-kind", "a", "1T", [])],
        )
        for finding in findings:
            self.assertIn("unsure without --check-with, or --add on the whole", finding["message"])
        self.assertNotIn("Nothing to change", self.tool(*SINCE, status=1).err)
        (run,) = json.loads(self.tool(*SINCE, "--format=sarif", status=1).out)["runs"]
        self.assertEqual(["fixes" in it for it in run["results"]], [False, False])

    def test_following_the_advice_makes_them_sure(self):
        self.tool("--add", "--generalize", "--write")
        self.assertTrue(self.read("a.fst").endswith(FIXED))

    def test_they_are_not_written_and_not_in_a_patch(self):
        self.assertEqual(self.tool(*SINCE, "--diff", status=1).out, "")
        self.assertEqual(self.tool(*SINCE, "--write", status=1).out.count("unsure"), 2)
        self.assertEqual(self.read("a.fst"), OLD + NEW)

    def test_they_are_written_if_the_compiler_approves_and_it_is_asked_once(self):
        judge = "--check-with=cat >>../judged"
        self.assertIn("+type Ping : 1C", self.tool(*SINCE, "--diff", judge, status=1).out)
        self.assertEqual((self.home / "judged").read_text(), OLD + FIXED)
        self.tool(*SINCE, "--write", judge)
        self.assertEqual(self.read("a.fst"), OLD + FIXED)
        self.tool(*SINCE)

    def test_a_report_runs_no_command(self):
        self.tool(*SINCE, "--check-with=touch ../ran", status=1)
        self.assertFalse((self.home / "ran").exists())

    def test_a_refusal_is_a_note(self):
        done = self.tool(*SINCE, "--write", "--check-with=echo No way; false", status=1)
        self.assertIn("note: the unsure fixes of this program are not made", done.err)
        self.assertIn("No way", done.err)
        self.assertNotIn("error", done.err)
        self.assertEqual(self.read("a.fst"), OLD + NEW)

    def test_after_a_refusal_the_sure_fixes_are_still_judged_and_made(self):
        again = KEEP + "type Again f a = f (f a)\n"
        text = again + "type Two a = (a, a)\nuse : Again Two Int -> Again Two Int\nuse x = x\n"
        self.write({"b.fst": text + NARROW})
        options = ("--add", "--generalize", "--write", "b.fst")
        sure = self.report(*options[:2], "b.fst")["findings"]
        self.assertEqual({bool(it["edits"]) for it in sure}, {True, False})
        self.tool(*options, "--check-with=false", status=2)
        self.assertEqual(self.read("b.fst"), text + NARROW)
        self.tool(*options, "--check-with=! grep -q 'type Two :'", status=1)
        self.assertEqual(self.read("b.fst"), text + NARROW.replace("*T", "1T"))

    def test_a_hook_stages_them_if_the_compiler_approves(self):
        self.git("reset", "-q", "--soft", "main")
        self.tool("--install-hook", *SINCE, "--write", "--check-with=true")
        self.git("commit", "-q", "-m", "Ping")
        self.assertEqual(self.git("show", "HEAD:a.fst"), OLD + FIXED)
        self.assertEqual(self.read("a.fst"), OLD + FIXED)

    def test_a_keep_comment_hides_only_its_own_declaration(self):
        everything = self.report("--add", "--generalize")["findings"]
        self.write({"a.fst": OLD.replace("left :", KEEP + "left :") + NEW})
        findings = self.report("--add", "--generalize")["findings"]
        self.assertEqual(
            [(it["declaration"], it["name"]) for it in findings],
            [(it["declaration"], it["name"]) for it in everything if it["declaration"] != "left"],
        )
        self.assertIn("each site like 'a' in 'left' (line 4)", findings[-1]["message"])

    def test_statistics_count_them(self):
        rows = self.report(*SINCE, "--statistics")["statistics"]
        self.assertEqual(sum(row["more_general"] for row in rows), 1)


if __name__ == "__main__":
    main()
