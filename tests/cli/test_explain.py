"""--explain, where there is more to it than one sound file."""

from harness import BEST, BROKEN, Case, main, module

SAME = "same : forall a -> a -> a\nsame @a x = x\n"
FAULTS = {
    "syntax": "half : Int\nhalf = (1 +\n",
    "scope": "half : Int\nhalf = absent\n",
    "type": "type Half = Absent\nhalf : Half -> Half\nhalf x = x\n",
    "kind": "half : Close -> ()\nhalf c = ()\n",
    "import": '{-# INCLUDE "absent.fst" #-}\n',
}


class Errors(Case):
    def test_a_declaration_is_explained_beside_any_error(self):
        for name, fault in FAULTS.items():
            with self.subTest(name):
                self.write({"a.fst": "-- é\n" + fault + SAME})
                line = fault.count("\n") + 2
                for wanted in ("same", line):
                    done = self.tool(f"--explain={wanted}", "a.fst", status=2)
                    self.assertIn(f"a.fst:{line}:15: 'a' in 'same' is 1T", done.out)
                    self.assertIn("errors are left out", done.out)
                    self.assertIn("error:", done.err)

    def test_a_caller_needs_only_the_signature_of_a_broken_function(self):
        broken = "drop : forall (b : *T) -> b -> ()\ndrop @b x = absent\n"
        self.write({"a.fst": broken + "use : forall a -> a -> ()\nuse @a x = drop x\n"})
        self.assertIn("'a' in 'use' is *T", self.tool("--explain=use", "a.fst", status=2).out)

    def test_the_errors_show_their_own_text(self):
        self.write({"a.fst": FAULTS["scope"] + SAME})
        self.assertIn("| half = absent", self.tool("--explain=same", "a.fst", status=2).err)

    def test_an_error_in_an_import_is_elsewhere_too(self):
        self.write({"Lib.fst": module("Lib", BROKEN), "a.fst": "import Lib\n" + BEST})
        self.assertIn("is 1T", self.tool("--explain=same", "a.fst", status=2).out)

    def test_one_that_has_lost_a_clause_gets_no_answer(self):
        text = "fst : forall a . Bool -> a -> a\nfst True x = x\nfst False x = absent\n"
        self.write({"a.fst": text})
        done = self.tool("--explain=fst", "a.fst", status=2)
        self.assertEqual(done.out, "")
        self.assertIn("until the errors are mended", done.err)

    def test_an_excluded_file_is_said_to_be(self):
        self.write({"a.fst": SAME, "b.fst": "-- freest-annotate: skip-file\n" + SAME})
        for arguments in (["--exclude=a", "a.fst"], ["b.fst"]):
            self.assertIn("excluded", self.tool("--explain=same", *arguments, status=2).err)


class Words(Case):
    def explained(self, *arguments):
        return self.tool(f"--explain={arguments[0]}", *arguments[1:]).out

    def test_rules(self):
        self.assertIn("--add --write", self.explained("missing-kind"))
        self.assertIn("is never used", self.explained("Weaken"))
        self.assertIn("'missing-kind'?", self.tool("--explain=missingkind", status=2).err)

    def test_kinds(self):
        for kind in ("1T", "*T", "1S", "*S", "1A", "*A", "1C", "*C", "m T"):
            self.assertIn(f"{kind} is a kind", self.explained(kind))
        arrow = self.explained("(*T -> *T) -> 1 S")
        self.assertIn("with parameters", arrow)
        self.assertEqual((arrow.count("*T is a kind"), arrow.count("1S is a kind")), (1, 1))
        for wrong in ("1X", "T", "->", ""):
            self.tool(f"--explain={wrong}", status=2)

    def test_a_name_of_the_prelude_in_each_language_that_is_allowed(self):
        both = self.explained("fork")
        self.assertIn("5-dev, fork : forall #m (a : *T)", both)
        self.assertIn("3.2, fork : forall a:*T", both)
        self.assertIn("'a' in 'fork' is *T: its values may be copied", both)
        self.assertNotIn("5-dev", self.explained("fork", "--dialect=3.1"))
        self.assertIn("Int -> Int -> Int", self.explained("mod"))

    def test_a_file_chooses_the_prelude_and_its_own_names_come_first(self):
        self.write({"a.fst": SAME + SAME.replace("same", "fst")})
        self.assertNotIn("3.2", self.explained("fork", "a.fst"))
        self.assertNotIn("Prelude", self.explained("fst", "a.fst"))
        self.assertIn("'same'?", self.tool("--explain=saem", "a.fst", status=2).err)

    def test_a_library_s_prelude_replaces_ours(self):
        self.write({"lib/Prelude.fst": "fork : forall (a : 1S) -> a -> ()\nfork = undefined\n"})
        self.assertIn("'a' in 'fork' is 1S", self.explained("fork", "--library=lib"))


class Policies(Case):
    def test_each_policy_names_what_the_other_gives(self):
        self.write({"a.fst": "data Box a = Box a\n" + SAME})
        self.assertEqual(self.tool("--explain=Box", "a.fst").out.count("greatest gives 1T"), 2)
        self.assertIn(
            "1T is a policy, not a necessity: each declared type gets its greatest kind",
            self.tool("--explain=Box", "--declarations=greatest", "a.fst").out,
        )

    def test_a_kind_that_a_use_forces_is_no_policy(self):
        twice = "twice : Tag -> (Tag, Tag)\ntwice x = (x, x)\n"
        self.write({"a.fst": "data Tag = Tag Int\n" + twice + SAME})
        for name in ("Tag", "same"):
            self.assertNotIn("policy", self.tool(f"--explain={name}", "a.fst").out)


if __name__ == "__main__":
    main()
