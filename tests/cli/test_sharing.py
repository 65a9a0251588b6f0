"""Work that programs or uses share must come to what each would come to alone."""

from harness import Case, main

SAME = "same : forall a -> a -> a\nsame @a x = x\n"
WIDEST = "same : forall (a : 1T) -> a -> a"
CHANNEL = "end : Skip ; Close\nend = let (c, d) = channel @Close in fork (\\_ -1-> wait d); c\n"


def include(*names):
    return "".join(f'{{-# INCLUDE "{name}.fst" #-}}\n' for name in names)


class Shared(Case):
    def lay_out(self, library, includers, line=include("Lib")):
        self.write({"Lib.fst": library})
        self.write({f"M{at}.fst": line + text for at, text in enumerate(includers)})

    def broken(self):
        return sorted({error["path"] for error in self.report("--add")["errors"]})

    def assert_only_broken(self, library, sound, faulty, **options):
        """Wherever the faulty includer comes among the sound ones."""
        for position in range(3):
            with self.subTest(position=position):
                texts = [faulty if at == position else sound for at in range(3)]
                self.lay_out(library, texts, **options)
                self.assertEqual(self.broken(), [f"M{position}.fst"])


class Includers(Shared):
    def test_each_may_declare_the_same_names(self):
        bodies = ["Int", "Close", "Int"]
        self.lay_out(SAME, [f"data Own = Own {body}\n" for body in bodies])
        self.tool("--add", "--write")
        self.assertIn(WIDEST, self.read("Lib.fst"))
        for at, kind in enumerate(["*T", "1T", "*T"]):
            self.assertIn(f"type Own : {kind}\n", self.read(f"M{at}.fst"))

    def test_no_name_reaches_the_next(self):
        sound = "data Own = Own\nown = 1\n"
        for faulty in ("x = own\n", "x = Own\n", "type T = Own\n"):
            self.assert_only_broken(SAME, sound, faulty)

    def test_a_hidden_value_comes_back(self):
        self.lay_out(SAME, ["same = 1\n", "x = same 1\n", "same = 1\n", "x = same 1\n"])
        self.assertEqual(self.broken(), [])

    def test_a_repeat_is_the_fault_of_its_includer(self):
        self.assert_only_broken("type T = Int\n" + SAME, "type U = T\n", "type T = Char\n")

    def test_each_uses_a_linear_value_once(self):
        once = "x = close end\n"
        self.lay_out(CHANNEL, [once] * 3)
        self.assertEqual(self.broken(), [])
        self.assert_only_broken(CHANNEL, once, once + "y = close end\n")
        self.lay_out(CHANNEL, [once, "x = 1\n", once])
        self.assertIn("M1.fst", self.broken())

    def test_any_one_limits_the_library(self):
        pin = "apply : (forall (a : *T) -> a -> a) -> Int\napply f = f 1\nx = apply same\n"
        for position in range(3):
            self.lay_out(SAME, [pin * (at == position) for at in range(3)])
            self.tool("--add", "--write")
            self.assertIn("same : forall (a : *T)", self.read("Lib.fst"))

    def test_a_library_may_use_their_types(self):
        library = "drop : forall a -> Own -> a -> a\ndrop @a _ x = x\n"
        self.assert_only_broken(library, "type Own = Int\n", "type Own = Close\n")

    def test_one_may_give_a_library_type_its_kind(self):
        self.lay_out("type T = Close\n" + SAME, ["x = 1\n", "type T : *T\n", "x = 1\n"])
        self.assertEqual(self.broken(), ["Lib.fst", "M1.fst"])

    def test_an_undecided_kind_is_decided_by_none_for_the_others(self):
        self.lay_out("type Box f = Int\n" + SAME, ["type A = Box Int\n", "type A = Box []\n"] * 2)
        self.assertEqual(self.broken(), [])

    def test_the_last_library_hides_the_others(self):
        self.write({"A.fst": "pick : Int\npick = 1\n", "B.fst": SAME.replace("same", "pick")})
        orders = ["AB", "BA", "B", "AB", "A"]
        self.write({f"M{at}.fst": include(*it) + "x = pick 1\n" for at, it in enumerate(orders)})
        self.assertEqual(self.broken(), ["M1.fst", "M4.fst"])

    def test_a_namesake_is_of_the_same_program(self):
        free = "f : tree -> tree\nf x = x\n"
        self.lay_out(SAME, [free, "type Tree = Int\n" + free, free])
        notes = self.tool("--add", "--format=short", status=1).err.splitlines()
        self.assertEqual([note[:6] for note in notes if "'Tree'" in note], ["M1.fst"])

    def test_a_broken_library_shows_its_error_once(self):
        self.lay_out(SAME + "x = absent\n", [""] * 3)
        said = self.tool("--add", "--format=short", status=2).err
        self.assertEqual((said.count("'absent'"), said.count("depends on Lib.fst")), (1, 3))


class Importers(Shared):
    LIBRARY = "module Lib where\ntype T = Int\n"

    def test_no_name_reaches_the_next(self):
        sound, faulty = "type Own = T\n", "type U = Own\n"
        self.assert_only_broken(self.LIBRARY, sound, faulty, line="import Lib\n")

    def test_a_repeat_takes_no_name_from_the_next(self):
        sound, faulty = "type U = T\n", "type T = Char\n"
        self.assert_only_broken(self.LIBRARY, sound, faulty, line="import Lib\n")


class WideTypes(Case):
    def kinds(self, text):
        self.write({"Main.fst": text})
        self.tool("--add", "--write")
        return [line for line in self.read("Main.fst").splitlines() if line[:3] in ("f :", "g :")]

    def test_a_wide_choice_is_like_a_narrow_one(self):
        users = (
            "f : forall a s -> M a s -> s\n"
            "f c = let (_, c) = receive (select L1 (send 1 c)) in c\n"
            "g : forall a s -> M a s -> (a, s)\n"
            "g c = receive (select L0 (send 1 c))\n"
        )
        found = []
        for width in (2, 40):
            branches = ", ".join(f"L{at}: ?x ; y" for at in range(width))
            found.append(self.kinds(f"type M x y = !Int ; +{{{branches}}}\n{users}"))
        self.assertEqual(found[0], found[1])
        self.assertIn("(a : *T)", found[1][0])
        self.assertIn("(a : 1T)", found[1][1])

    def test_each_part_of_a_wide_tuple_has_its_argument(self):
        text = (
            f"type T x y = (x{', y' * 30})\nf : forall a b -> T a b -> a\nf (x{', _' * 30}) = x\n"
        )
        self.assertIn("(a : 1T) (b : *T)", self.kinds(text)[0])

    def test_a_chain_of_aliases_passes_its_arguments_on(self):
        chain = "".join(f"type T{at} x y = T{at + 1} y x\n" for at in range(5))
        text = f"{chain}type T5 x y = (x, y)\nf : forall a b -> T0 a b -> a\nf (_, x) = x\n"
        self.assertIn("(a : 1T) (b : *T)", self.kinds(text)[0])


if __name__ == "__main__":
    main()
