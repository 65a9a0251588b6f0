"""Which language a file is taken to be in, when no option says."""

from harness import BEST, Case, main

THREE = BEST
FIVE = "same : forall (a : 1T) -> a -> a\nsame x = x\n"
EITHER = "type Ones = !Int ; Ones\n"
AS_THREE = "type Ones : 1A = !Int ; Ones\n"
AS_FIVE = "type Ones : 1C\n" + EITHER


class Languages(Case):
    def annotate(self, files, path="a.fst", **options):
        self.write(files)
        done = self.tool("--add", "--write", "--format=short", path, **options)
        return self.read(path), done.err

    def test_a_repository_may_hold_both(self):
        self.commit({"old.fst": "f : forall a . a -> a\nf x = x\n"})
        self.commit({"new.fst": "f : forall a -> a -> a\nf x = x\n"})
        said = self.tool("--add", "--write").err
        self.assertIn("1 file as FreeST 5-dev, 1 file as FreeST 3.2", said)
        self.assertIn("forall a:1T .", self.read("old.fst"))
        self.assertIn("forall (a : 1T) ->", self.read("new.fst"))

    def test_with_no_sign_it_is_3_and_a_note_names_the_setting(self):
        text, said = self.annotate({"a.fst": EITHER})
        self.assertEqual(text, AS_THREE)
        self.assertRegex(said, "note: this text reads alike.*freest.dialect")

    def test_it_follows_the_setting(self):
        text, said = self.annotate({"a.fst": EITHER, ".freest-annotate": "[freest]\ndialect = 5\n"})
        self.assertEqual(text, AS_FIVE)
        self.assertNotIn("note", said)

    def test_it_follows_its_neighbours(self):
        for neighbour, expected in [(FIVE, AS_FIVE), (THREE, AS_THREE)]:
            text, said = self.annotate({"a.fst": EITHER, "b.fst": neighbour})
            self.assertEqual(text, expected)
            self.assertNotIn("reads alike", said)

    def test_the_nearest_files_count(self):
        self.commit({"old/b.fst": THREE, "new/b.fst": FIVE})
        self.assertEqual(self.annotate({"old/a.fst": EITHER}, "old/a.fst")[0], AS_THREE)
        self.assertEqual(self.annotate({"new/sub/a.fst": EITHER}, "new/sub/a.fst")[0], AS_FIVE)

    def test_among_both_it_is_left_alone(self):
        text, said = self.annotate({"a.fst": EITHER, "b.fst": FIVE, "c.fst": THREE})
        self.assertEqual(text, EITHER)
        self.assertIn("signs of both", said)

    def test_it_follows_its_includer(self):
        includer = '{-# INCLUDE "a.fst" #-}\n'
        text, _ = self.annotate({"a.fst": EITHER, "main.fst": includer, "c.fst": THREE})
        self.assertEqual(text, AS_FIVE)

    def test_a_file_that_both_languages_load_is_left_alone(self):
        module = "module A where\n" + EITHER
        files = {"A.fst": module, "old.fst": "import A\n", "new.fst": '{-# INCLUDE "A.fst" #-}\n'}
        text, said = self.annotate(files, "A.fst")
        self.assertEqual(text, module)
        self.assertIn("signs of both", said)

    def test_a_name_that_only_one_has_decides(self):
        self.assertEqual(
            self.annotate({"a.fst": EITHER + "main : Maybe Int\nmain = Nothing\n"})[0][:15],
            AS_FIVE[:15],
        )
        self.assertEqual(
            self.annotate({"a.fst": EITHER + 'main : Int\nmain = length "ab"\n'})[0][:15],
            AS_FIVE[:15],
        )

    def test_a_type_variable_in_a_body_is_a_mark_of_3(self):
        text, _ = self.annotate({"a.fst": "f : a -> a\nf x = f @a x\n", "b.fst": FIVE})
        self.assertIn("forall a:1T .", text)

    def test_a_slip_in_a_project_of_5_is_not_rewritten_as_3(self):
        slip = EITHER + "main : Int\nmain = let x =\n 1 in x\n"
        text, said = self.annotate({"a.fst": slip, "b.fst": FIVE})
        self.assertEqual(text, slip)
        self.assertIn("left alone", said)

    def test_errors_are_in_the_terms_of_the_language_that_it_resembles(self):
        for text, expected in [
            ("f : forall (a : 1T) -> a -1-> a\nf x = case x\n", "expected 'of'"),
            ("f : forall (a : 1Z) -> a\n", "T, S or C"),
            ("f : forall a:1Z . a 1-> a\n", "a kind (*A"),
            ("f : Int\nf = let (a, b) = channel @Close in nowhere\n", "not defined above"),
            ("f : Int\nf = let (a, b) = new @Close () in nowhere\n", "'nowhere' is not defined\n"),
        ]:
            with self.subTest(text):
                self.write({"a.fst": text})
                self.assertIn(expected, self.tool("--add", "--format=short", status=2).err)


if __name__ == "__main__":
    main()
