"""Diagnostics, hints, hover and actions, in one buffer of FreeST 3."""

from client import FIX_ALL, RESOLVES_HINTS
from harness import BARE, BEST, BROKEN, NARROW, main
from served import Served

CALL = "type Call = !Int;Close\n"
RELAY = "relay : a -> !a;b 1-> b\nrelay x c = send x c\n"
OUTER = "outer : a -> a\nouter x = same @a x\n"
OTHER = BARE.replace("same", "other")
SHOWN = "same : «forall a:1T . »a -> a\nsame x = x\n"


def narrow(text):
    return text.replace(": a", ": forall a:*T . a")


def best(text):
    return text.replace(": a", ": forall a:1T . a")


class Diagnostics(Served):
    def test_findings_are_warnings_but_a_missing_kind_is_a_hint(self):
        client, uri = self.opened(CALL + NARROW)
        found = client.diagnostics(uri)
        self.assertEqual(
            [
                (it["severity"], it["code"], client.covered(CALL + NARROW, it["range"]))
                for it in found
            ],
            [(4, "missing-kind", "Call"), (2, "over-specific-kind", "*T")],
        )
        self.assertEqual({it["source"] for it in found}, {"freest-annotate"})

    def test_an_error_has_its_notes_and_goes_when_it_is_mended(self):
        client, uri = self.opened("twice : forall a:1T . a -> (a, a)\ntwice x = (x, x)\n")
        (error,) = client.diagnostics(uri)
        self.assertEqual(error["severity"], 1)
        self.assertEqual({it["location"]["uri"] for it in error["relatedInformation"]}, {uri})
        client.replace(uri, "1T", "*T")
        self.assertEqual(client.diagnostics(uri), [])

    def test_columns_are_in_the_unit_agreed_on_and_lines_end_in_three_ways(self):
        text = (
            "\ufefftype {-😀-} A = Int\r\n-- \0 \\ud800\n{- ∀ \r 😀 -}\n"
            "same : ∀ {-é😀-} a:*T . a -> a\r\nsame x = x\n"
        )
        fixed = text.replace(" A =", " A : *T =").replace("a:*T", "a:1T")
        for offered, chosen in [
            ([], "utf-16"),
            (["other", "utf-8"], "utf-8"),
            (["utf-32", "utf-16"], "utf-32"),
        ]:
            with self.subTest(chosen):
                able = {"general": {"positionEncodings": offered}}
                client, uri = self.opened(text.replace("a:*T", "a:?"), capabilities=able)
                client.replace(uri, "?", "*T")
                self.assertEqual(client.encoding, chosen)
                self.assertEqual(
                    [client.covered(text, it["range"]) for it in client.diagnostics(uri)],
                    ["A", "*T"],
                )
                self.assertIn("'a' in 'same'", client.hover(uri, "|a -> a"))
                self.assertEqual(client.after(*client.actions(uri, only=[FIX_ALL])), {uri: fixed})

    def test_half_a_surrogate_pair_keeps_its_column(self):
        client, uri = self.opened("type {- \ud83d -} A = Int\n")
        self.assertEqual(client.shown(uri), "type {- \ud83d -} A« : *T» = Int\n")


class Hints(Served):
    def test_each_shows_what_add_would_insert_and_inserts_it(self):
        client, uri = self.opened(CALL + RELAY + NARROW)
        marked = CALL.replace(" =", "« : 1A» =") + RELAY.replace(": ", ": «forall a:1T b:1S . »")
        self.assertEqual(client.shown(uri), marked + NARROW)
        edits = [edit for hint in client.hints(uri) for edit in hint["textEdits"]]
        self.assertEqual(
            client.applied(client.texts[uri], edits),
            self.tool("--add", "--write", "-", input=client.texts[uri].encode()).out,
        )

    def test_only_those_in_the_range_come(self):
        client, uri = self.opened(CALL + RELAY + BARE)
        span = client.span(client.texts[uri], len(CALL), len(CALL + RELAY))
        self.assertEqual([it["position"]["line"] for it in client.hints(uri, span)], [1])

    def test_one_brings_the_others_that_it_needs_and_no_more(self):
        text = BARE + OUTER + OTHER
        for dialect, outer_fixed in [
            ("3.1", best(BARE + OUTER) + OTHER),
            ("auto", best(BARE + OUTER) + OTHER),
            ("3.2", BARE + best(OUTER) + OTHER),
        ]:
            for able in (None, RESOLVES_HINTS):
                with self.subTest(dialect=dialect, resolves=bool(able)):
                    client, uri = self.opened(text, f"--dialect={dialect}", capabilities=able)
                    hints = client.hints(uri)
                    if able:
                        self.assertNotIn("textEdits", hints[0])
                        hints = [client.ask("inlayHint/resolve", it) for it in hints]
                    self.assertEqual(
                        [client.applied(text, it["textEdits"]) for it in hints],
                        [BEST + OUTER + OTHER, outer_fixed, BARE + OUTER + best(OTHER)],
                    )

    def test_one_that_needs_too_many_has_edits_only_on_request(self):
        text = BARE.replace("same", "f0")
        text += "".join(f"f{n + 1} : a -> a\nf{n + 1} x = f{n} @a x\n" for n in range(64))
        client, uri = self.opened(text, "--dialect=3.1")
        self.assertEqual([len(it.get("textEdits", [])) for it in client.hints(uri)[-2:]], [64, 0])
        client, uri = self.opened(text, "--dialect=3.1", capabilities=RESOLVES_HINTS)
        hint = client.ask("inlayHint/resolve", client.hints(uri)[-1])
        self.assertEqual(client.applied(text, hint["textEdits"]), best(text))

    def test_one_of_an_older_version_or_a_broken_text_gets_no_edits(self):
        client, uri = self.opened(BARE, capabilities=RESOLVES_HINTS)
        (hint,) = client.hints(uri)
        client.splice(uri, 0, 0, BROKEN)
        self.assertEqual(client.ask("inlayHint/resolve", hint), hint)
        (hint,) = client.hints(uri)
        self.assertEqual(client.ask("inlayHint/resolve", hint), hint)

    def test_they_stay_in_place_while_a_declaration_is_typed_between_them(self):
        client, uri = self.opened(BARE + OUTER)
        typed = 'fresh : Int -> (Int, String)\nfresh n = (n, "😀")\n'
        client.splice(uri, len(BARE), len(BARE), "\n")
        for at, letter in enumerate(typed, len(BARE)):
            client.splice(uri, at, at, letter)
            shown = client.shown(uri)
            self.assertTrue(shown.startswith(SHOWN), shown)
            self.assertTrue(
                shown.endswith("\nouter : «forall a:1T . »a -> a\nouter x = same @a x\n")
            )
            if "error" in self.codes(client, uri):
                self.assertEqual([it for it in client.hints(uri) if "textEdits" in it], [])
                self.assertEqual(client.actions(uri), [])
        self.assertTrue(all("textEdits" in it for it in client.hints(uri)))

    def test_they_stay_when_what_they_rest_on_is_broken_in_a_whole_new_text(self):
        client, uri = self.opened(CALL + BARE + OUTER + OTHER)
        client.diagnostics(uri)
        client.rewrite(uri, "\n\n" + CALL + "same : a ->\nsame x = x\n" + OUTER + BROKEN + OTHER)
        self.assertEqual([it["position"]["line"] for it in client.hints(uri)], [2, 5, 8])

    def test_a_text_that_is_broken_from_the_start_has_them_where_it_is_sound(self):
        for faulty in (BROKEN + "half = 1\nuser : Int\nuser = half\n", "f : Int\nf = missing\n"):
            client, uri = self.opened(faulty + BARE + "cut =", "--dialect=3.2")
            self.assertEqual(client.shown(uri), faulty + SHOWN + "cut =")
            self.assertNotIn("textEdits", client.hints(uri)[0])


class Hover(Served):
    def test_it_says_what_explain_says(self):
        text = NARROW + OUTER
        client, uri = self.opened(text)
        explained = self.report("--explain=outer", "-", input=text.encode())["explanations"][0]
        reasons = [f"line {it['line']}: {it['message']}" for it in explained["notes"]]
        self.assertTrue(reasons)
        for place in ("outer : |a", "outer : a|", "a -> |a\nouter", "@|a"):
            self.assertEqual(client.hover(uri, place).split("\n"), [explained["message"], *reasons])

    def test_a_name_means_the_binder_that_is_in_scope(self):
        client, uri = self.opened(
            CALL
            + "pick : (forall a:*T . a -> a) -> Call -> a 1-> a -- a\n"
            + "pick f c a = let n = f @Int 1 in close (send n c); a\n"
        )
        for place, expected in [
            ("a:|*T", "'a' in 'pick' is *T"),
            (". |a", "'a' in 'pick' is *T"),
            ("1-> |a", "'a' in 'pick' is 1T"),
            ("-> Ca|ll", "'Call' is 1A"),
        ]:
            self.assertIn(expected, client.hover(uri, place))
        for place in ("-- |a", "c |a =", "@I|nt", "|type"):
            self.assertIsNone(client.hover(uri, place), place)

    def test_an_error_silences_only_what_it_touches(self):
        twice = "twice : b -> (b, b)\ntwice x = (x, {})\n"
        for fault in ("absent", "+"):
            client, uri = self.opened(twice.format(fault) + BARE)
            self.assertIn("'a' in 'same' is 1T", client.hover(uri, ": |a"))
            self.assertIn("errors are left out", client.hover(uri, "-> |a"))
            self.assertIsNone(client.hover(uri, ": |b"))


class Actions(Served):
    def test_a_quick_fix_makes_its_finding_and_what_that_needs(self):
        client, uri = self.opened(narrow(BARE + OUTER + OTHER))
        for place, title, fixed in [
            ("same : forall |a", "Change 'a' in 'same' to 1T", BEST + narrow(OUTER + OTHER)),
            (
                "outer : forall a:*|T",
                "Change 'a' in 'outer' to 1T, with 1 other kind",
                best(BARE + OUTER) + narrow(OTHER),
            ),
        ]:
            (action,) = client.actions(uri, place, only=["quickfix"])
            self.assertEqual((action["title"], client.after(action)), (title, {uri: fixed}))
            self.assertIn(action["diagnostics"][0], client.diagnostics(uri))

    def test_a_binder_that_the_compiler_leans_on_widens_only_with_the_one_that_leans(self):
        pick = "pick : Bool -> a 1-> a 1-> a\npick b x y = if b then same @a x else y\n"
        client, uri = self.opened(NARROW + pick + OTHER, "--dialect=3.2")
        (action,) = client.actions(uri, "|*T", only=["quickfix"])
        fixed = BEST + pick.replace("Bool", "forall a:*T . Bool") + OTHER
        self.assertEqual(client.after(action), {uri: fixed})

    def test_each_free_variable_offers_the_whole_forall(self):
        client, uri = self.opened(RELAY)
        self.assertEqual(
            [client.after(it) for it in client.actions(uri, only=["quickfix"])],
            [{uri: RELAY.replace(": ", ": forall a:1T b:1S . ")}] * 2,
        )

    def test_fix_all_is_add_and_generalize_in_small_edits_and_writes_no_file(self):
        self.write({"a.fst": CALL + NARROW})
        client, uri = self.opened(CALL + NARROW)
        (action,) = client.actions(uri, "|type", only=["source.fixAll"])
        self.assertEqual(action["kind"], FIX_ALL)
        self.assertEqual(client.after(action), {uri: CALL.replace(" =", " : 1A =") + BEST})
        edits = action["edit"]["documentChanges"][0]["edits"]
        self.assertEqual([it["newText"] for it in edits], [" : 1A", "1T"])
        self.assertEqual(self.read("a.fst"), CALL + NARROW)

    def test_only_the_kinds_asked_for_come(self):
        client, uri = self.opened(NARROW)
        for context, kinds in [
            ({}, ["quickfix", FIX_ALL]),
            ({"triggerKind": 2}, ["quickfix"]),
            ({"triggerKind": 2, "only": ["source"]}, [FIX_ALL]),
            ({"only": ["source.fix", "refactor"]}, []),
        ]:
            self.assertEqual([it["kind"] for it in client.actions(uri, **context)], kinds)

    def test_a_diagnostic_that_the_client_names_counts_wherever_the_cursor_is(self):
        client, uri = self.opened(NARROW)
        self.assertEqual(client.actions(uri, "|same", only=["quickfix"]), [])
        named = client.actions(uri, "|same", only=["quickfix"], diagnostics=client.diagnostics(uri))
        self.assertEqual(client.after(*named), {uri: BEST})

    def test_a_mismatch_and_a_kept_declaration_have_none(self):
        client, uri = self.opened(
            "dup : forall a:1T . a -> (a, a)\ndup = \\\\a:*T => \\x:a -> (x, x)\n"
            "-- freest-annotate: keep\n" + BARE
        )
        self.assertEqual(self.codes(client, uri), ["mismatched-kind"])
        self.assertEqual((client.actions(uri), client.hints(uri)), ([], []))

    def test_a_client_that_refuses_versions_gets_plain_changes(self):
        able = {"workspace": {"workspaceEdit": {"documentChanges": False}}}
        client, uri = self.opened(NARROW, capabilities=able)
        edits = client.actions(uri)[0]["edit"]["changes"][uri]
        self.assertEqual(client.applied(NARROW, edits), BEST)


if __name__ == "__main__":
    main()
