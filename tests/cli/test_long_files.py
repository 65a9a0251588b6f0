"""A very long file has its tree folded to save memory, and that changes no result."""

from harness import Case, main

PADDING = " " * (4 << 20) + "\n"

PROGRAMS = {
    "3.2": {
        "Pairs.fst": "module Pairs where\n"
        "data Side = L | R\n"
        "pick : Side -> a -> a -> a\npick L x _ = x\n"
        "flop, turn : (a, b) -> (b, a)\nflop p = let (x, y) = p in (y, x)\n"
        "pick R _ y = y\n"
        "turn p = flop @a @b p\n",
        "One.fst": "import Pairs\nfirst : a -> a\nfirst x = pick @a L x x\n",
        "Two.fst": "import Pairs\nrelay : ?a;b -> (b, a)\nrelay c = flop @a @b (receive c)\n",
        "Bad.fst": "import Pairs\nlose : Close -> Close\nlose c = pick @Close L c c\n",
    },
    "5": {
        "Pairs.fst": "data Side = L | R\n"
        "pick : forall a -> Side -> a -> a -> a\npick L x _ = x\npick R _ y = z\n  where z = y\n"
        "flop : forall a b -> (a, b) -> (b, a)\nflop (x, y) = (y, x)\n",
        "One.fst": '{-# INCLUDE "Pairs.fst" #-}\n'
        "first : forall a -> a -> a\nfirst x = pick L x x\n",
        "Two.fst": '{-# INCLUDE "Pairs.fst" #-}\n'
        "relay : forall a b -> ?a;b -> (b, a)\nrelay c = flop (receive c)\n",
        "Bad.fst": '{-# INCLUDE "Pairs.fst" #-}\nlose : Close -> Close\nlose c = pick L c c\n',
    },
}


class LongFiles(Case):
    def results(self, files, padding, *options):
        self.write({name: text + "\n" * 4 + padding for name, text in files.items()})
        done = self.tool(*options, status=None)
        return done.returncode, done.out, done.err

    def test_programs_that_share_a_module_get_the_same_answers(self):
        asks = {
            "--format=json": '"inferred"',
            "--diff": "+pick : forall",
            "--explain=pick Pairs.fst": "'a' in 'pick'",
            "--dump=constraints": "<:",
        }
        for dialect, files in PROGRAMS.items():
            for ask, expected in asks.items():
                with self.subTest(dialect=dialect, ask=ask):
                    options = (f"--dialect={dialect}", "--add", *ask.split())
                    status, out, err = self.results(files, "", *options)
                    self.assertIn(expected, out)
                    self.assertIn("Bad.fst", out + err)
                    self.assertEqual(self.results(files, PADDING, *options), (status, out, err))


if __name__ == "__main__":
    main()
