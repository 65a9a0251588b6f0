"""Arrow kinds and multiplicity variables: in every format, across files, and at their limits."""

import json

from harness import Case, main

TEXT = (
    "data Shelf f = Shelf (f Int)\n"
    "hold : forall #m a -> a -> () -m-> a\n"
    "hold #m @a x _ = x\n"
    "same : forall g -> g Close -> g Close\n"
    "same @g x = x\n"
)
KINDS = ["*T", "*T -> *T", "m T", "1C -> 1T"]
INCLUDE = '{-# INCLUDE "lib.fst" #-}\n'


class Shapes(Case):
    def test_each_format_shows_the_whole_kind(self):
        self.write({"a.fst": TEXT})
        self.assertEqual([it["inferred"] for it in self.report("--add")["findings"]], KINDS)
        for form in ("text", "short", "github", "sarif"):
            printed = self.tool("--add", f"--format={form}", status=1).stdout.decode()
            for kind in KINDS:
                self.assertIn(f" is {kind}", printed, form)

    def test_a_site_counts_once_whether_or_not_it_is_written(self):
        self.write({"a.fst": TEXT})
        before = self.report("--add", "--statistics")["statistics"]
        self.tool("--add", "--write")
        after = json.loads(self.tool("--statistics", "--format=json").stdout)["statistics"]
        self.assertEqual(before, after)
        self.assertRegex(self.tool("--statistics").stdout.decode(), r"Universal types +2 ")

    def test_a_longer_multiplicity_goes_round_a_comment_that_json_cannot_carry(self):
        text = b"f : forall #many (a : *{- \xe9 -}S) -> a -> () -many-> a\nf x _ = x\n"
        self.write({"a.fst": text})
        self.assertEqual(
            [(it["start"], it["text"]) for it in self.report()["findings"][0]["edits"]],
            [(text.index(b"*"), "many "), (text.index(b"S"), "T")],
        )

    def test_an_includer_bounds_a_domain(self):
        library = "same : forall f a -> f a -> f a\nsame @f @a x = x\n"
        self.write({"lib.fst": library, "main.fst": INCLUDE + "one = same @Maybe (Just 1)\n"})
        self.tool("--add", "--write", "lib.fst")
        self.assertIn("forall (f : *T -> 1T) (a : *T) ->", self.read("lib.fst"))

    def test_a_site_that_two_programs_need_in_two_shapes_stays(self):
        use = INCLUDE + "type Own = Tag %s\n"
        library = "data Tag t = Tag\n"
        self.write({"lib.fst": library, "a.fst": use % "Int", "b.fst": use % "Maybe"})
        self.assertIn("'t' in 'Tag' is left alone", self.tool("--add", "--write").err)
        self.assertEqual(self.read("lib.fst"), library)

    def test_a_shape_passes_along_a_long_chain(self):
        chain = "".join(f"type T{n + 1} f = T{n} f\n" for n in range(20_000))
        self.write({"a.fst": f"data T0 f = T0\n{chain}type Use = T20000 Maybe\n"})
        self.tool("--add", "--write", "--dialect=5")
        self.assertEqual(self.read("a.fst").count(" : (*C -> 1T) -> *T\n"), 20_001)

    def test_a_kind_that_doubles_stops_at_the_limit(self):
        text = "type K0 a = a\n" + "".join(f"type K{n + 1} f = f K{n} K{n}\n" for n in range(99))
        self.write({"a.fst": text})
        self.assertIn("more than 256 arrows", self.tool("--add", "--write").err)
        self.assertEqual(self.read("a.fst"), text)

    def test_advice_to_add_is_given_only_where_that_would_help(self):
        text = "type Again f a = f (f a)\ntype Two a = (a, a)\ntype Four = Again Two Int\n"
        advice = "--add on the whole program"
        self.write({"a.fst": text, "b.fst": "-- freest-annotate: keep\n" + text})
        self.assertIn(advice, self.tool("--add", "--only=Two", "a.fst", status=1).out)
        self.assertNotIn("left alone", self.tool("--add", "--write", "a.fst").err)
        said = self.tool("--add", "b.fst", status=1).out
        self.assertNotIn(advice, said)
        self.assertIn("each site like 'Again' (line 2)", said)


if __name__ == "__main__":
    main()
