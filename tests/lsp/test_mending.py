"""Quick fixes for errors."""

from harness import BROKEN, main
from served import Served

FIVE = "type Out : 1C\ntype Out = !Int ; Close\n"
CAPTURE = "both : Out -> Int -> Int -> ()\nboth c m n = close (send (m + n) c)\n"
MENDED = CAPTURE.replace("Int -> Int ->", "Int -1-> Int -1->")


class Mending(Served):
    def fixed(self, text, place, *options):
        client, uri = self.opened(text, *options)
        return [client.after(it)[uri] for it in client.actions(uri, place, only=["quickfix"])]

    def test_a_captured_channel_is_mended_from_the_error_and_from_its_arrow(self):
        for place in ("n) |c", "Out -> Int |->"):
            self.assertEqual(self.fixed(FIVE + CAPTURE, place), [FIVE + MENDED])

    def test_in_freest_3_too(self):
        text = "type Out : 1A = !Int;Close\n" + CAPTURE
        mended = text.replace("Int -> Int ->", "Int 1-> Int 1->")
        self.assertEqual(self.fixed(text, "both |c"), [mended])

    def test_nothing_is_offered_that_leaves_an_error(self):
        twice = "use : Out -> ()\nuse c = let f = both c in f 1 2 ; f 3 4\n"
        for rest in (twice, BROKEN):
            self.assertEqual(self.fixed(FIVE + CAPTURE + rest, "n) |c"), [])

    def test_errors_that_each_have_a_fix_are_mended_together(self):
        other = ("both", "other")
        self.assertEqual(
            self.fixed(FIVE + CAPTURE + CAPTURE.replace(*other), "n) |c"),
            [FIVE + MENDED + MENDED.replace(*other)],
        )

    def test_a_misspelt_name_and_the_other_language_s_spelling(self):
        text = FIVE + MENDED
        self.assertEqual(self.fixed(text.replace("send", "sned"), "|sned"), [text])
        slip = text.replace("-1-> ()", "1-> ()")
        self.assertEqual(self.fixed(slip, "Int |1->", "--dialect=5"), [text])

    def test_a_replacement_of_two_lines_keeps_the_file_s_line_ends(self):
        text = (FIVE + MENDED).replace("\n", "\r\n")
        slip = text.replace("1C\r\ntype Out =", "1C =")
        self.assertEqual(self.fixed(slip, "|type Out", "--dialect=5"), [text])


if __name__ == "__main__":
    main()
