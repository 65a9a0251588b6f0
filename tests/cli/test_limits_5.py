"""The limits, for FreeST 5. Nothing is timed, but a quadratic step would not finish."""

from harness import Case, limited, main
from test_limits import LONG, NESTING_LIMIT, numbered

SIGNATURE = "f : forall a -> a -> a\n"
WIDE = 10_000  # for what makes a type as deep as it is long


def function(body, signature="a -> a"):
    return f"f : forall a -> {signature}\nf @a x = {body}\n"


FLAT = {
    "lets": function(numbered("let x = x in\n ") + "x"),
    "lets on one line": function(numbered("let x = x in ") + "x"),
    "one let": function("let" + numbered("\n  x = x") + "\n in x"),
    "a where": function("x\n where" + numbered("\n  x = x")),
    "semicolons": function(numbered("();") + "x"),
    "operators": function(numbered("1 + ") + numbered("2 ^ ") + "3; x"),
    "conses": function(numbered("1 :: ") + "[]; x"),
    "pipes": function("x" + numbered(" |> f")),
    "dollars": function(numbered("f $ ") + "x"),
    "compositions": function("(" + numbered("succ . ") + "succ) 1; x"),
    "else ifs": function(numbered("if True then x else ") + "x"),
    "guards": SIGNATURE + "f x" + numbered("\n | True = x") + "\n",
    "list elements": function(f"[{numbered('{n}', ',')}]; x"),
    "tuple elements": function(f"({numbered('{n}', ',')}); x"),
    "branches": f"f : forall a -> &{{{numbered('L{n}: a', ',')}}} -> a\n"
    + numbered("f (&L{n} c) = c\n"),
    "arms": f"data D = {numbered('C{n}', '|')}\n"
    + function("case C0 of" + numbered("\n  C{n} -> x")),
    "a mutual block": "mutual"
    + numbered("\n g{n} : Int -> Int\n g{n} n = g0 n")
    + "\n"
    + function("x"),
    "aliases": numbered("type T{n} = T{next}\n")
    + f"type T{LONG} = !Int\n"
    + function("send 1 x", "T0;a -> a"),
    "a ring of names": numbered("type T{n} = !Int;T{next}\n")
    + f"type T{LONG} = +{{Go: T0, Stop: Close}}\n"
    + function("x"),
    "a long protocol": function("x" + numbered(" |> send 1"), numbered("!Int;") + "a -> a"),
    "arrows": f"f : forall a -> {numbered('Int -> ', count=WIDE)}a -> a\n"
    + f"f {numbered('p{n} ', count=WIDE)}x = f {numbered('1 ', count=WIDE)}x\n",
    "types that double": function(
        "let y = 1 in " + numbered("let y = (y, y) in ", count=WIDE) + "x"
    ),
}

NESTED = {
    "parentheses": lambda n: function("(" * n + "x" + ")" * n),
    "calls": lambda n: function("f (" * n + "x" + ")" * n),
    "functions": lambda n: function("(\\(x : a) -> " * (n // 2) + "x" + ") x" * (n // 2)),
    "cases": lambda n: function("case True of _ -> " * (n // 2) + "x"),
    "thens": lambda n: function("if True then " * n + "x" + " else x" * n),
    "all operators": lambda n: function(
        "(length $ 1 :: 2 + 3 * 4 ^ succ " * n + "5" + " :: [] |> id)" * n + "; x"
    ),
    "ascriptions": lambda n: function("x" + " : a" * n),
    "types": lambda n: function("x", "{0} -> {0}".format("(" * n + "a" + ", Int)" * n)),
    "kinds": lambda n: "type T : " + "(" * n + "*T" + ")" * n + "\ntype T = Int\n" + function("x"),
    "choices": lambda n: "type T = " + "+{A: " * n + "Close" + "}" * n + "\n" + function("x"),
    "patterns": lambda n: f"data N = S N\ng : N -> ()\ng {'(S ' * n}_{')' * n} = ()\n"
    + function("x"),
}

TOO_LARGE = {
    "depth": function("let y = 1 in " + numbered("let y = (y, y) in ") + "x"),
    "unfolding": "type T0 = Skip\n"
    + numbered("type T{next} = T{n};T{n}\n", count=40)
    + function("send 1 x", "T40;!Int;a -> a"),
}


class Limits(Case):
    def annotate(self, text, **options):
        self.write({"a.fst": text})
        return self.tool("--add", "--write", "--dialect=5", "--format=short", "a.fst", **options)

    def check_annotated(self, text, **options):
        self.annotate(text, **options)
        self.assertTrue("f : forall (a : 1" in self.read("a.fst"))

    def test_long_flat_things_are_not_nesting(self):
        for name, text in FLAT.items():
            with self.subTest(name):
                self.check_annotated(text)

    def test_nesting_up_to_the_limit_and_past_it(self):
        for name, make in NESTED.items():
            with self.subTest(name):
                self.check_annotated(make(NESTING_LIMIT - 4), preexec_fn=limited(STACK=1 << 20))
                said = self.annotate(make(NESTING_LIMIT * 25), status=2).err
                self.assertIn(f"more than {NESTING_LIMIT} levels", said)

    def test_types_too_large_to_work_out_leave_the_program_alone(self):
        for name, text in TOO_LARGE.items():
            with self.subTest(name):
                self.assertIn("too large to work out", self.annotate(text).err)
                self.assertEqual(self.read("a.fst"), text)

    def test_a_long_chain_of_includes(self):
        link = '{{-# INCLUDE "{next}.fst" #-}}\nf{n} : forall a -> a -> a\nf{n} x = f{next} x\n'
        self.write({f"{n}.fst": link.format(n=n, next=n + 1) for n in range(3000)})
        self.write({"3000.fst": "f3000 : forall (a : *S) -> a -> a\nf3000 x = x\n"})
        self.tool("--add", "--write")
        self.assertIn("(a : *S)", self.read("0.fst"))


if __name__ == "__main__":
    main()
