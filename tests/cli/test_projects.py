"""Imports, libraries, and the safety of the whole project."""

from harness import BARE, BEST, BROKEN, NARROW, Case, main, module

# Passes `same` where a binder of kind *T is expected, and so pins it.
PINS = "apply : (forall a:*T . a -> a) -> Int\napply f = f @Int 1\nuse : Int\nuse = apply same\n"
# The 3.2 compiler infers this rightly only while `same` is narrow.
LEANS = "pick : Bool -> a 1-> a 1-> a\npick b x y = if b then same @a x else y\n"
CALLS = "call : a -> a\ncall x = same @a x\n"


class Importers(Case):
    def test_an_unnamed_importer_is_consulted_but_not_edited(self):
        for use in (PINS, LEANS):
            self.write({"Lib.fst": module("Lib", NARROW), "main.fst": "import Lib\n" + use})
            self.tool("--write", "Lib.fst")
            self.assertEqual(self.read("Lib.fst"), module("Lib", NARROW))
            self.assertEqual(self.read("main.fst"), "import Lib\n" + use)

    def test_named_together_they_change_together(self):
        self.write({"Lib.fst": module("Lib", NARROW), "main.fst": "import Lib\n" + PINS})
        self.assertIn(
            "together with 'a' in 'apply' (main.fst:2)", self.tool("--format=short", status=1).out
        )
        self.tool("--write")
        self.assertEqual(
            self.read("Lib.fst") + self.read("main.fst"),
            module("Lib", BEST) + "import Lib\n" + PINS.replace("*T", "1T"),
        )

    def test_importers_are_found_through_others_and_above_a_dotted_module(self):
        self.write(
            {"A/Lib.fst": module("A.Lib", NARROW), "B/Mid.fst": module("B.Mid", "import A.Lib\n")}
        )
        self.assertEqual(self.paths_found("Lib.fst", cwd="A"), ["Lib.fst"])
        self.write({"main.fst": "import B.Mid\n" + PINS})
        self.assertEqual(self.paths_found("Lib.fst", cwd="A"), [])

    def test_importers_are_sought_beside_every_named_file(self):
        self.write(
            {
                "lib/Lib.fst": module("Lib", NARROW),
                "app/named.fst": "",
                "app/deep/other.fst": "import Lib\n" + PINS,
            }
        )
        self.assertEqual(self.paths_found("--library=lib", "lib/Lib.fst"), ["lib/Lib.fst"])
        self.assertEqual(self.paths_found("--library=lib", "lib/Lib.fst", "app/named.fst"), [])

    def test_an_excluded_importer_still_counts(self):
        self.write({"Lib.fst": module("Lib", NARROW), "main.fst": "import Lib\n" + PINS})
        self.assertEqual(self.paths_found("--exclude=main"), [])

    def test_an_unnamed_import_is_a_constant(self):
        self.write({"Lib.fst": module("Lib", NARROW), "main.fst": "import Lib\n" + CALLS})
        self.assertEqual(
            [it["inferred"] for it in self.report("--add", "--generalize", "main.fst")["findings"]],
            ["*T"],
        )

    def test_a_module_with_many_importers_is_reported_once(self):
        self.write(
            {
                "Lib.fst": module("Lib", BARE),
                **{f"m{n}.fst": "import Lib\n" + CALLS for n in range(3)},
            }
        )
        self.assertEqual(
            [it["path"] for it in self.report("--add")["findings"]],
            ["Lib.fst", "m0.fst", "m1.fst", "m2.fst"],
        )

    def test_a_module_that_uses_its_importers_names_answers_to_each(self):
        self.write(
            {
                "Lib.fst": module("Lib", "pass : a -> a\npass x = same @a x\n"),
                "wide.fst": "import Lib\n" + BEST,
            }
        )
        self.assertEqual(self.report("--add", "Lib.fst")["findings"][0]["inferred"], "1T")
        self.write({"narrow.fst": "import Lib\n" + NARROW})
        self.assertEqual(self.report("--add", "Lib.fst")["findings"][0]["inferred"], "*T")

    def test_programs_of_two_releases_share_a_module(self):
        self.write(
            {
                "Lib.fst": module("Lib", "type Ticks = !Int;Ticks\n"),
                "new.fst": "import Lib\ntype C : 1A = Close\n",
            }
        )
        self.assertEqual(
            [it["inferred"] for it in self.report("--add", "Lib.fst")["findings"]], ["1A"]
        )
        self.write({"old.fst": "import Lib\ntype E : 1S = End\n"})
        self.tool("--add", "--write")
        self.assertEqual(self.read("Lib.fst"), module("Lib", "type Ticks : 1S = !Int;Ticks\n"))

    def test_programs_that_disagree_are_left_alone(self):
        linear = "import Lib\nf : Close -> Close\nf c = same @Close c\n"
        self.write(
            {"Lib.fst": module("Lib", BARE), "one.fst": "import Lib\n" + PINS, "two.fst": linear}
        )
        self.assertIn(
            "Lib.fst:2:8: note: 'a' in 'same' is left alone: no one kind is sure to hold",
            self.tool("--add", "--write").err,
        )
        self.assertEqual(self.read("Lib.fst"), module("Lib", BARE))


class Errors(Case):
    def test_a_broken_import_stops_its_importers_and_both_are_named(self):
        for fault in (BROKEN, "f : Int\nf = absent\n", "f : Close -> ()\nf _ = ()\n"):
            mains = {name: "import Lib\n" + BARE for name in ("one.fst", "two.fst")}
            self.write({"Lib.fst": module("Lib", fault), **mains})
            said = self.tool("--add", "--write", *mains, status=2).err
            for name, text in mains.items():
                self.assertRegex(said, f"{name}: error: .* Lib.fst")
                self.assertEqual(self.read(name), text)
            self.assertRegex(said, r"Lib.fst:\d+:\d+: error")

    def test_a_broken_importer_gets_a_note(self):
        drops = "drop : a -> ()\ndrop _ = ()\n"
        for fault in (BROKEN, "f : Close -> ()\nf c = drop @Close c\n"):
            self.write({"Lib.fst": module("Lib", drops), "main.fst": "import Lib\n" + fault})
            self.assertIn(
                "main.fst: note: this importer has errors",
                self.tool("--add", "--write", "Lib.fst").err,
            )
            self.assertIn("forall a:*T", self.read("Lib.fst"))

    def test_a_conflict_across_files_is_the_importers(self):
        self.write(
            {
                "Lib.fst": module("Lib", "type C = Close\n"),
                "main.fst": "import Lib\nf : C -> ()\nf _ = ()\n",
            }
        )
        report = self.report("--add")
        self.assertEqual(
            [[it["path"] for it in report[key]] for key in ("findings", "errors")],
            [["Lib.fst"], ["main.fst"]],
        )


class Libraries(Case):
    def test_a_file_beside_the_program_comes_before_a_library(self):
        self.write(
            {"lib/List.fst": module("List", NARROW), "src/main.fst": "import List\n" + CALLS}
        )
        self.assertEqual(
            self.report("--add", "--library=lib", "src")["findings"][0]["inferred"], "*T"
        )
        self.write({"src/List.fst": module("List", BEST)})
        self.assertEqual(
            self.report("--add", "--library=lib", "src")["findings"][0]["inferred"], "1T"
        )

    def test_the_built_in_modules(self):
        self.write(
            {
                "a.fst": 'import List\nimport File\nf : a -> a\nf x = readFile "f"; foldl @a (\\y:a -> \\_:Int -> y) x []\n'
            }
        )
        self.assertEqual(self.report("--add")["findings"][0]["inferred"], "*T")

    def test_a_prelude_in_a_library_replaces_the_built_in_one(self):
        prelude = module("Prelude", "raw : forall a:*T . a -> a\n" + NARROW.replace("same", "id"))
        self.write({"lib/Prelude.fst": prelude, "main.fst": CALLS.replace("same", "id")})
        self.tool("--add", "--generalize", "--write", "--library=lib")
        self.assertEqual(
            self.read("lib/Prelude.fst"), prelude.replace("id : forall a:*T", "id : forall a:1T")
        )
        self.assertIn("forall a:1T", self.read("main.fst"))


if __name__ == "__main__":
    main()
