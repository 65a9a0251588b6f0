"""The releases of FreeST 5: how one is named or chosen, and a Prelude of the user's own."""

from harness import Case, main

BARE = "same : forall a -> a -> a\nsame x = x\n"
BEST = "same : forall (a : 1T) -> a -> a\nsame x = x\n"
HEADER = "module M where\n"
ADVICE = "to --library"

# It leaves kinds out, as the real one does, and has syntax that only 5-dev reads.
PRELUDE = """{- A Prelude {- of next month -} -}
type Bool : *T
data Bool = True | False
type Signal = *+{Over}
vacant : forall a -> [] a -> Bool
vacant @_ [] = True
vacant _ = False
novel : (a -m-> b) -> a -m-> b
novel f x = f x
motto : [Char]
motto = \"\"\"\\SOH
\"\"\"
"""
USER = "type Two a = (a, a)\nuse : forall a -> Two a -> Two a\nuse x = novel (\\y -1-> y) x\n"


class Releases(Case):
    def annotate(self, text, *options, **expected):
        self.write({"a.fst": text})
        said = self.tool("--add", "--write", "--format=short", "a.fst", *options, **expected).err
        return self.read("a.fst"), said

    def test_the_summary_names_the_release(self):
        for text, release in [
            (BARE, "5-dev"),
            (HEADER + BARE, "5-snapshot"),
            ("data R = R\n" + BARE, "5-fopss26"),
        ]:
            for options in [[], ["--dialect=5"], [f"--dialect={release}"]]:
                written, said = self.annotate(text, *options)
                self.assertIn(BEST, written)
                self.assertIn(f"Read 1 file as FreeST {release}.", said)

    def test_a_named_release_is_the_only_one(self):
        self.write({".freest-annotate": "[freest]\ndialect = 5-dev\n"})
        written, said = self.annotate(HEADER + BARE, status=2)
        self.assertEqual(written, HEADER + BARE)
        self.assertIn("a.fst:1:1: error: FreeST 5-dev takes no 'module' header", said)

    def test_programs_of_two_releases_may_share_a_file(self):
        start = '{-# INCLUDE "lib.fst" #-}\n'
        old = "old : *!Close -> ()\nold c = wait (same (accept c))\n"
        new = "new : *?Close -> ()\nnew c = close (same (accept c))\n"
        self.write({"lib.fst": BARE, "old.fst": start + old, "new.fst": start + new})
        said = self.tool("--add", "--write").err
        self.assertEqual(self.read("lib.fst"), BEST)
        self.assertRegex(said, "as FreeST 5-dev, .* as FreeST 5-fopss26")

    def test_an_edit_holds_in_each_release_that_accepts(self):
        text = (
            "(;) : forall (a : *T) (b : *T) -> a -> b -> a\nx ; _ = x\n"
            "f : forall (a : *T) -> a -> ()\nf x = () ; x\n"
        )
        self.write({"a.fst": text})
        self.tool("--generalize", "--only=f")
        self.tool("--generalize", "--only=f", "--dialect=5-fopss26", status=1)

    def test_an_unknown_value_points_to_the_library_once(self):
        self.write({name: BARE + "x = novel 1\ny = other 2\n" for name in ("a.fst", "b.fst")})
        self.assertEqual(self.tool("--add", status=2).err.count(ADVICE), 1)

    def test_so_does_a_misused_name_of_the_prelude(self):
        for use in ["x = not True False\n", "x = fst 1\n", "f : Close -> ()\nf c = print c\n"]:
            self.assertIn(ADVICE, self.annotate(BARE + use, status=2)[1], use)

    def test_no_other_error_does(self):
        for use in ["f : Close -> Int\nf c = 1 + 2\n", "x = same 1 2\n", "x = (\n"]:
            self.assertNotIn(ADVICE, self.annotate(BARE + use, status=2)[1], use)

    def test_a_prelude_may_have_all_the_new_syntax_whatever_the_release(self):
        self.write({"library/Prelude.fst": PRELUDE})
        for header, options in [("", []), ("", ["--dialect=5-fopss26"]), (HEADER, [])]:
            written, _ = self.annotate(header + USER, "--library=library", *options)
            self.assertIn("type Two : 1T -> 1T\n", written)
            self.assertIn("use : forall (a : 1T) ->", written)
        self.assertEqual(self.read("library/Prelude.fst"), PRELUDE)

    def test_with_a_prelude_of_its_own_a_program_gets_no_such_advice(self):
        self.write({"library/Prelude.fst": PRELUDE})
        said = self.annotate(BARE + "x = print 1\n", "--library=library", status=2)[1]
        self.assertNotIn(ADVICE, said)

    def test_a_prelude_without_a_header_can_be_annotated(self):
        self.write({"Prelude.fst": PRELUDE})
        self.tool("--add", "--write")
        self.assertIn("novel : forall #m (a : 1T) (b : 1T) -> ", self.read("Prelude.fst"))


if __name__ == "__main__":
    main()
