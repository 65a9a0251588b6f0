"""Long things work, and what is past a limit is refused clearly. Nothing here is timed, but a step
that took quadratic time would not finish."""

import re
import sys
import unittest

from harness import BARE, SANITIZED, Case, limited, main

LONG = 100_000
NESTING_LIMIT = 4000
SIZE_LIMIT = 128 << 20


def numbered(pattern, separator="", count=LONG):
    return separator.join(pattern.format(n=n, next=n + 1) for n in range(count))


def function(body, signature="a -> a"):
    return f"f : {signature}\nf x = {body}\n"


FLAT = {
    "lets": function(numbered("let x = x in\n ") + "x"),
    "semicolons": function(numbered("();") + "x"),
    "lets and semicolons": function(numbered("let x = x in (); ") + "x"),
    "operators": function(numbered("1 + ") + numbered("2 ^ ") + "3; x"),
    "conses": function(numbered("1 :: ") + "[]; x"),
    "pipes": function("x" + numbered(" |> f @a")),
    "dollars": function(numbered("f @a $ ") + "x"),
    "else ifs": function(numbered("if True then x else ") + "x"),
    "else ifs that each use another variable": function(
        numbered("let v{n} = undefined @Nat in ")
        + numbered("if True then sink @Nat v{n}; x else ")
        + "x"
    )
    + "data Nat = Zero | Next Nat\n",
    "guards": "f : a -> a\nf x" + numbered("\n | True = x") + "\n | otherwise = x\n",
    "list elements": function(f"[{numbered('{n}', ',')}]; x"),
    "tuple elements": function(f"({numbered('{n}', ',')}); x"),
    "branches": f"f : &{{{numbered('L{n}: a', ',')}}} -> a\nf c = match c with {{{numbered('L{n} c -> c', ',')}}}\n",
    "clauses": f"data D = {numbered('C{n}', '|')}\nf : D -> a -> a\n" + numbered("f C{n} x = x\n"),
    "clauses and a catch-all": f"data D = {numbered('C{n}', '|')}|Last\nf : D -> a -> a\n"
    + numbered("f C{n} x = x\n")
    + "f _ x = x\n",
    "names that each use the last": "type T0 = !Int\n"
    + numbered("type T{next} = T{n};T{n}\n")
    + function("f @a x", f"T{LONG};a -> a"),
    "aliases": numbered("type T{n} = T{next}\n")
    + f"type T{LONG} = !Int\n"
    + function("send 1 x", "T0;a -> a"),
    "a ring of names": numbered("type T{n} = !Int;T{next}\n")
    + f"type T{LONG} = +{{Go: T0, Stop: Close}}\n"
    + BARE.replace("same", "f"),
    "a long protocol": function("x" + numbered(" |> send 1"), numbered("!Int;") + "a -> a"),
    "arrows": f"f : {numbered('Int -> ')}a -> a\nf {numbered('p{n} ')}x = f @a {numbered('1 ')}x\n",
    "binders": f"f : forall a {numbered('b{n} ')}. a -> a\nf x = f @a {numbered('@Int ')}x\n",
    "types that double": function(
        "(\\\\b => \\y:b -> " + numbered("let y = (y, y) in ") + "y) @Int 1; x"
    ),
}

NESTED = {
    "parentheses": lambda n: function("(" * n + "x" + ")" * n),
    "functions": lambda n: function("(\\x:a -> " * (n // 2) + "x" + ") x" * (n // 2)),
    "cases": lambda n: function("case True of {_ -> " * n + "x" + "}" * n),
    "thens": lambda n: function("if True then " * n + "x" + " else x" * n),
    "all operators": lambda n: function(
        "(id @Int $ True || True && 1 :: 2 + 3 * 4 ^ succ " * n
        + "5"
        + " == 6 |> id @Int)" * n
        + "; x"
    ),
    "types": lambda n: function("x", "{0} -> {0}".format("(" * n + "a" + ", Int)" * n)),
    "choices": lambda n: "type T = " + "+{A: " * n + "Close" + "}" * n + "\n" + function("x"),
    "messages": lambda n: "type T = " + "!" * n + "Int\n" + function("x"),
    "patterns": lambda n: "data N = S N\ng : N -> ()\ng "
    + "(S " * n
    + "_"
    + ")" * n
    + " = ()\n"
    + function("x"),
}


def tangled_clauses(columns, passed):
    """Each column doubles the paths through them. All return their last argument."""
    rows = ["_ " * at + "A " + "_ " * (columns - at - 1) for at in range(columns)]
    clauses = "".join(f"f {row}x = x\n" for row in [*rows, "_ " * columns])
    return f"data D : *T = A | B\nf : {'D -> ' * columns}{passed} -> {passed}\n{clauses}"


class Limits(Case):
    def check_annotated(self, text, **options):
        self.write({"a.fst": text})
        self.tool("--add", "--write", "--dialect=3.2", "--format=short", "a.fst", **options)
        self.assertRegex(self.read("a.fst"), re.compile("^f : forall a:1[ST]", re.M))

    def test_long_flat_things_are_not_nesting(self):
        for name, text in FLAT.items():
            with self.subTest(name):
                self.check_annotated(text)

    def test_nesting_up_to_the_limit_and_past_it(self):
        for name, make in NESTED.items():
            with self.subTest(name):
                self.check_annotated(make(NESTING_LIMIT - 2))
                self.write({"a.fst": make(NESTING_LIMIT * 25)})
                self.assertIn(f"more than {NESTING_LIMIT} levels", self.tool("a.fst", status=2).err)

    def test_nesting_up_to_the_limit_under_a_hard_stack_limit(self):
        text = NESTED["all operators"](NESTING_LIMIT - 2)
        self.check_annotated(text, preexec_fn=limited(STACK=1 << 20))

    def test_a_long_cycle_of_names_is_an_error(self):
        self.write({"a.fst": numbered("type T{n} = T{next};Skip\n") + f"type T{LONG} = T0\n"})
        self.assertEqual(self.tool("--dialect=3.2", status=2).err.count("not contractive"), 1)

    def test_a_long_conflict_is_shown_by_its_ends(self):
        calls = numbered("f{n} : a -> ()\nf{n} x = f{next} @a x\n", count=1000)
        self.write(
            {"a.fst": calls + "f1000 : a -> ()\nf1000 _ = ()\ng : Close -> ()\ng c = f0 @Close c\n"}
        )
        said = self.tool("--add", "--format=short", status=2).err.splitlines()
        self.assertLess(len(said), 20)
        self.assertRegex("\n".join(said), r"(?s)'Close' is passed.*drops a value")

    def test_a_file_at_the_size_limit_and_past_it(self):
        self.write({"a.fst": BARE.ljust(SIZE_LIMIT)})
        self.tool("--add", "--format=short", status=1)
        self.write({"a.fst": BARE.ljust(SIZE_LIMIT + 1)})
        cap = None if SANITIZED or sys.platform != "linux" else limited(AS=2 << 30)
        self.assertIn("limit of 128 MiB", self.tool(status=2, preexec_fn=cap).err)
        self.assertIn(
            "limit of 128 MiB",
            self.tool("-", input=b" " * (SIZE_LIMIT + 1), status=2, preexec_fn=cap).err,
        )

    @unittest.skipUnless(sys.platform == "linux", "only Linux enforces this limit")
    @unittest.skipIf(SANITIZED, "AddressSanitizer needs the address space")
    def test_running_out_of_memory_harms_no_file(self):
        text = FLAT["lets"] + numbered("g{n} : a -> a\ng{n} x = x\n")
        statuses = set()
        for megabytes in (48, 64, 96, 128, 160, 512):
            self.write({"a.fst": text})
            done = self.tool(
                "--add", "--write", status=None, preexec_fn=limited(AS=megabytes << 20)
            )
            statuses.add(done.returncode)
            self.assertEqual(self.read("a.fst") == text, "out of memory" in done.err)
        self.assertEqual((statuses, self.hidden_files()), ({0, 2}, []))


class Recursion(Case):
    """Groups of names and sets of clauses, on both sides of where the exact search gives up."""

    def inferred(self, text):
        self.write({"a.fst": text})
        report = self.report("--add", "--dialect=3.2")
        self.assertEqual(report["errors"], [])
        return [finding["inferred"] for finding in report["findings"]]

    def test_a_ring_of_names_may_have_any_size(self):
        ends = {"T0": "1A", "+{Go: T0, Stop: Close}": "1A", "+{Go: T0, Stop: Skip}": "1S"}
        for size in (64, 65, 3000):
            for end, kind in ends.items():
                with self.subTest(size=size, end=end):
                    ring = numbered("type T{n} = !Int;T{next}\n", count=size - 1)
                    ring += f"type T{size - 1} = {end}\n"
                    self.assertEqual(self.inferred(ring), [kind] * size)

    def test_a_group_with_too_many_paths_gets_the_kinds_of_a_small_one(self):
        """Each name mentions every other, so 16 of them have 15! paths."""
        for size in (4, 16):
            branches = numbered("L{n}: T{n}, ", count=size)
            fields = numbered("T{n} ", count=size)
            protocols = "type T{n} = +{{" + branches + "Stop: %s}}\n"
            datatypes = "data T{n} = More{n} " + fields + "| Last{n} %s\n"
            for pattern, kind in (
                (protocols % "Close", "1A"),
                (protocols % "Skip", "1S"),
                (datatypes % "Int", "*T"),
                (datatypes % "Close", "1T"),
            ):
                with self.subTest(size=size, kind=kind):
                    self.assertEqual(self.inferred(numbered(pattern, count=size)), [kind] * size)

    def test_clauses_with_too_many_paths_are_all_checked(self):
        """The last clause is hidden, and copies its argument."""
        for columns, kind in ((3, "1T"), (24, "*T")):
            hidden = f"f {'_ ' * columns}x = let y = x in x\n"
            self.assertEqual(self.inferred(tangled_clauses(columns, "a") + hidden), [kind])

    def test_clauses_with_too_many_paths_keep_their_datatypes_unrestricted(self):
        """No clause copies or drops a Box, so only the doubt keeps the paper's policy from 1T."""
        for columns, kind in ((3, "1T"), (24, "*T")):
            self.write({"a.fst": "data Box : *T = Box Int\n" + tangled_clauses(columns, "Box")})
            self.tool("--declarations=greatest", "--dialect=3.2", "--write")
            self.assertIn(f"data Box : {kind} =", self.read("a.fst"))


if __name__ == "__main__":
    main()
