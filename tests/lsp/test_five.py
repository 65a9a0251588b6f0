"""What is different in FreeST 5: how kinds are spelt, INCLUDE, and which language a text is in."""

from client import FIX_ALL, RESOLVES_HINTS
from harness import BARE, BEST, BROKEN, main
from served import Served

FEED = "type Feed a = !a ; Close\n"
SAME = "same : forall a -> a -> a\nsame @a x = x\n"
NARROW = SAME.replace("forall a", "forall (a : *T)")
WIDE = SAME.replace("forall a", "forall (a : 1T)")
INCLUDE = '{-# INCLUDE "../lib/same.fst" #-}\n'
OUTER = "outer : forall (a : *T) -> a -> a\nouter @a x = same x\n"


class Five(Served):
    def test_hints_read_as_code_and_their_edits_write_the_whole_annotation(self):
        text = (FEED + SAME + "first : (z, b) -> z\nfirst (x, _) = x\n").replace("\n", "\r\n")
        for able in (None, RESOLVES_HINTS):
            client, uri = self.opened(text, capabilities=able)
            self.assertEqual(
                client.shown(uri),
                text.replace("Close", "Close«-- type Feed : 1T -> 1C»")
                .replace("forall a", "forall «(»a« : 1T)»")
                .replace("(z, b)", "«forall (z : 1T) (b : *T) -> »(z, b)"),
            )
            hints = [
                client.ask("inlayHint/resolve", it) if able else it for it in client.hints(uri)
            ]
            self.assertEqual(
                [client.applied(text, it["textEdits"]) for it in hints],
                [
                    "type Feed : 1T -> 1C\r\n" + text,
                    *[text.replace("forall a", "forall (a : 1T)")] * 2,
                    text.replace("(z, b)", "forall (z : 1T) (b : *T) -> (z, b)"),
                ],
            )

    def test_hints_hover_and_fixes_have_arrow_kinds_and_multiplicity_variables(self):
        text = "hold : forall #m a f -> a -> f Int -m-> (a, f Int)\nhold #m @a @f x y = (x, y)\n"
        client, uri = self.opened(text)
        shown = text.replace("a f ->", "«(»a« : m T)» «(»f« : *T -> 1T)» ->")
        self.assertEqual(client.shown(uri), shown)
        self.assertIn("m T", client.hover(uri, "#m |a"))
        self.assertIn("*T -> 1T", client.hover(uri, "a |f ->"))
        action = client.actions(uri, "a |f ->", only=["quickfix"])[0]
        self.assertIn("the kind *T -> 1T", action["title"])
        self.assertIn(" (f : *T -> 1T) ->", client.after(action)[uri])

    def test_a_site_that_is_left_alone_has_no_hint_but_a_note_and_hover_say_why(self):
        text = "f : Int\nf = (\\@a (x : a) -> let y = 1\n" + " " * 24 + "z = 2 in x) 1\n"
        client, uri = self.opened(text)
        (note,) = client.diagnostics(uri)
        self.assertEqual((note["severity"], client.hints(uri)), (3, []))
        self.assertIn("shift the block", note["message"])
        self.assertIn("shift the block", client.hover(uri, "@|a"))

    def test_an_unsure_finding_shows_but_has_no_edit(self):
        kept = "-- freest-annotate: keep\nleft : Twin a -> a\nleft (x, _) = x\n"
        text = "type Twin a = (a, a)\n" + kept + "type Ping = !Int ; Close\n"
        for able in (None, RESOLVES_HINTS):
            client, uri = self.opened(text, "--dialect=5", capabilities=able)
            self.assertIn("unsure", client.diagnostics(uri)[-1]["message"])
            self.assertIn("Close«-- type Ping : 1C»", client.shown(uri))
            self.assertEqual([it for it in client.hints(uri) if {"textEdits", "data"} & {*it}], [])
            self.assertEqual(client.actions(uri), [])

    def test_findings_that_share_an_annotation_each_offer_it(self):
        for text, fixed in [
            (FEED, "type Feed : 1T -> 1C\n" + FEED),
            (
                "type Ask, Tell : *T -> 1C\ntype Ask a = ?a ; Wait\ntype Tell a = !a ; Close\n",
                "type Ask, Tell : 1T -> 1C\ntype Ask a = ?a ; Wait\ntype Tell a = !a ; Close\n",
            ),
        ]:
            client, uri = self.opened(text + SAME)
            actions = client.actions(uri, only=["quickfix"])[:2]
            self.assertEqual([client.after(it) for it in actions], [{uri: fixed + SAME}] * 2)

    def test_a_kind_that_is_written_twice_changes_in_both_places(self):
        for text in ("type Feed : *T -> 1C\n", ""):
            feed = FEED.replace("Feed a", "Feed (a : *T)")
            client, uri = self.opened(text + feed + SAME)
            action = client.actions(uri, "(a : |*T)", only=["quickfix"])[0]
            fixed = "type Feed : 1T -> 1C\n" + feed.replace("*T", "1T") + SAME
            self.assertEqual(client.after(action), {uri: fixed})

    def test_a_comment_in_a_kind_keeps_every_byte(self):
        text = NARROW.replace("*T", "* {- \0 -} S")
        client, uri = self.opened(text)
        for kind in ("quickfix", FIX_ALL):
            action = client.actions(uri, "(a : |*", only=[kind])[0]
            self.assertEqual(client.after(action), {uri: WIDE.replace("1T", "1 {- \0 -} T")})

    def test_kinds_that_the_compiler_cannot_infer_apart_are_written_together(self):
        stream = "type Stream a = () -> (a, Stream a)\n"
        head = "first : forall a -> Stream a -> a\nfirst @a s = fst (s ())\n"
        rest = "rest : forall a -> Stream a -> Stream a\nrest @a s = snd (s ())\n"
        for text, counts in [
            ("data Leaf = Leaf Int\ndata Box = Box (Leaf, Int)\n", [1, 2]),
            (stream + head + rest, [3] * 5),
        ]:
            client, uri = self.opened(text, "--dialect=5", capabilities=RESOLVES_HINTS)
            hints = [client.ask("inlayHint/resolve", it) for it in client.hints(uri)]
            self.assertEqual([len(it["textEdits"]) for it in hints], counts)

    def test_where_a_part_is_in_doubt_and_cannot_be_tried_a_hint_writes_all(self):
        client, uri = self.opened("type Pair a = (a, a)\n" + SAME)
        self.assertEqual([len(it["textEdits"]) for it in client.hints(uri)], [2] * 3)

    def test_hover_follows_a_clause_s_variables_by_position(self):
        client, uri = self.opened(
            "type Feed : 1T -> 1C\n"
            + FEED
            + "first : forall a b -> (a, b) -> a\nfirst @b @c (x, _) = (x : b)\n"
        )
        for place, expected in [
            ("type |Feed :", "'Feed' is 1C"),
            ("|1T -> 1C", "'a' in 'Feed' is 1T"),
            ("!|a", "'a' in 'Feed' is 1T"),
            ("(a, |b)", "'b' in 'first' is *T"),
            ("@|c", "'b' in 'first' is *T"),
            ("x : |b", "'a' in 'first' is 1T"),
        ]:
            self.assertIn(expected, client.hover(uri, place))

    def test_hints_stay_while_a_declaration_is_typed(self):
        client, uri = self.opened(FEED + "\n" + SAME)
        whole = client.shown(uri).split("\n\n")
        for at, letter in enumerate("n : Int\nn = let x = 1\n        y = (2) in y", len(FEED)):
            client.splice(uri, at, at, letter)
            shown = client.shown(uri)
            self.assertTrue(shown.startswith(whole[0]) and shown.endswith(whole[1]), shown)
        client, uri = self.opened(FEED + BROKEN + SAME)
        self.assertEqual(client.shown(uri), whole[0] + "\n" + BROKEN + whole[1])

    def test_an_include_is_an_import(self):
        self.commit({"lib/same.fst": NARROW, "src/a.fst": INCLUDE + OUTER})
        client = self.serve()
        user, same = self.open_file(client, "src/a.fst"), self.uri("lib/same.fst")
        self.assertEqual(client.actions(user, only=[FIX_ALL]), [])
        self.assertEqual(
            client.after(*client.actions(user), {same: NARROW}),
            {user: INCLUDE + OUTER.replace("*T", "1T"), same: WIDE},
        )
        client.open(same, '{-# INCLUDE "../src/a.fst" #-}\n' + NARROW)
        (error,) = client.diagnostics(user)
        self.assertIn("cycle", error["message"])
        self.assertEqual(client.covered(INCLUDE, error["range"]), "../lib/same.fst")

    def test_an_includer_on_the_disk_is_consulted(self):
        pins = "-- freest-annotate: keep\nalias : forall (a : *T) -> a -> a\nalias = same\n"
        self.commit({"lib/same.fst": SAME, "src/a.fst": INCLUDE + pins})
        client = self.serve()
        same = self.open_file(client, "lib/same.fst")
        for _ in range(2):
            self.assertEqual([it["label"] for it in client.hints(same)], ["(", " : *T)"])
            client.splice(same, 0, 0, "\n")

    def test_text_that_reads_alike_follows_its_project_at_every_change(self):
        for files, labels in [
            ({}, ["forall a:1T . "]),
            ({"far/five.fst": WIDE}, ["forall (a : 1T) -> "]),
            ({"near/three.fst": BEST}, ["forall a:1T . "]),
            ({"near/five.fst": WIDE}, []),
        ]:
            self.commit({"notes": "", **files})
            client = self.serve()
            uri = client.open(self.uri("near/a.fst"), BARE)
            for _ in range(2):
                self.assertEqual([it["label"] for it in client.hints(uri)], labels, files)
                client.splice(uri, 0, 0, "\n")


if __name__ == "__main__":
    main()
