"""Where the server's view of the disk, or of a text, may not be the editor's."""

import json
import random
import shutil

from client import FIX_ALL, RESOLVES_HINTS, Client, framed
from harness import TOOL, main
from served import Served

SAME = "same : forall a -> a -> a\nsame @a x = x\n"
NARROW = SAME.replace("forall a", "forall (a : *T)")
WIDE = SAME.replace("forall a", "forall (a : 1T)")
INCLUDE = '{-# INCLUDE "../lib/same.fst" #-}\n'
OUTER = INCLUDE + "outer : forall (a : *T) -> a -> a\nouter @a x = same x\n"
PINS = INCLUDE + "-- freest-annotate: keep\nalias : forall (a : *T) -> a -> a\nalias = same\n"
WATCHES = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
UTF_8 = {"general": {"positionEncodings": ["utf-8"]}}


class Disk(Served):
    def written(self, client, uri):
        """The kinds that the edits of every sort would write."""
        hints = [
            client.ask("inlayHint/resolve", it) if "data" in it else it for it in client.hints(uri)
        ]
        actions = [
            action
            for context in ({"triggerKind": 2}, {"only": [FIX_ALL]})
            for action in client.actions(uri, **context)
        ]
        self.assertEqual((len(hints), len(actions)), (2, 2))
        edits = json.dumps([it["textEdits"] for it in hints] + [it["edit"] for it in actions])
        return {kind for kind in ("1T", "*T") if kind in edits}

    def test_no_edit_overlooks_an_includer_that_came_unannounced(self):
        self.commit({"lib/same.fst": SAME, "empty/notes": "", "old/a.fst": ""})
        for able in ({}, {**WATCHES, **RESOLVES_HINTS}):
            for name in ("new/a.fst", "empty/a.fst", "old/a.fst"):
                with self.subTest(name, able=able):
                    client = self.serve(capabilities=able)
                    uri = self.open_file(client, "lib/same.fst")
                    for text, kind in [(None, "1T"), (None, "1T"), (PINS, "*T"), ("", "1T")]:
                        self.write({} if text is None else {name: text})
                        self.assertEqual(self.written(client, uri), {kind})
                    if name != "old/a.fst":
                        (self.root / name).unlink()

    def test_nor_a_change_to_what_it_includes(self):
        self.write({"lib/same.fst": WIDE, "src/a.fst": OUTER.replace("(a : *T)", "a")})
        client = self.serve()
        uri = self.open_file(client, "src/a.fst")
        self.assertEqual(self.written(client, uri), {"1T"})
        self.write({"lib/same.fst": NARROW})
        self.assertEqual(self.written(client, uri), {"*T"})

    def test_the_server_outlives_its_folders(self):
        self.write({"start/notes": "", "lib/same.fst": NARROW, "src/a.fst": OUTER})
        client = Client([TOOL, "--lsp"], cwd=self.root / "start", env=self.environment)
        self.addCleanup(lambda: self.assertEqual(client.leave(), 0))
        uri = self.open_file(client, "lib/same.fst")
        self.assertEqual(self.codes(client, uri), ["over-specific-kind"])
        shutil.rmtree(self.root / "start")
        (self.root / "lib").rename(self.root / "moved")
        client.splice(uri, 0, 0, "\n")
        self.assertEqual(self.codes(client, uri), ["over-specific-kind"])
        client.close(uri)
        moved = self.open_file(client, "moved/same.fst")
        self.assertEqual(client.after(*client.actions(moved, only=[FIX_ALL])), {moved: WIDE})

    def test_opening_or_saving_a_file_analyses_no_unrelated_one(self):
        self.commit({f"{n}.fst": NARROW for n in range(4)})
        client = self.serve()
        for n in range(4):
            client.heard.clear()
            uri = self.open_file(client, f"{n}.fst")
            client.diagnostics(uri)
            self.write({f"{n}.fst": NARROW})
            client.tell("textDocument/didSave", {"textDocument": {"uri": uri}})
            client.diagnostics(uri)
            self.assertEqual(client.heard, ["textDocument/publishDiagnostics"])


class Texts(Served):
    def test_a_closed_file_gets_no_edit_that_an_editor_might_misplace(self):
        feed = "type Feed a = !a ; Close\n"
        user = INCLUDE + "data Box = Box (Leaf, Int)\n"
        for library, text, is_offered in [
            (NARROW.replace("\n", "\r\n").encode(), OUTER, True),
            (("-- é\n" + NARROW).encode("latin-1"), OUTER, False),
            (("{- \r -}\n" + NARROW + feed).encode(), OUTER, False),
            (b"data Leaf = Leaf Int\n", user, True),
            (b"data Leaf = Leaf Int\r\n", user, False),
        ]:
            with self.subTest(library):
                self.commit({"lib/same.fst": library, "src/a.fst": text})
                client = self.serve("--dialect=5")
                uri = self.open_file(client, "src/a.fst")
                self.assertEqual(len(client.actions(uri, only=["quickfix"])), is_offered)
                self.assertEqual(len(client.diagnostics(uri)), 1)

    def test_a_byte_that_is_not_utf8_keeps_its_place(self):
        client, uri = self.opened(NARROW, capabilities=UTF_8)
        client.replace(uri, "*T", "* {- ? -} S")
        client.unsent = client.unsent.replace(b"?", b"\xe9")
        client.splice(uri, 0, 0, "\n")
        (action,) = client.actions(uri, only=[FIX_ALL])
        self.assertEqual(client.after(action)[uri], "\n" + WIDE.replace("1T", "1 {- ? -} T"))

    def test_after_a_change_that_is_not_json_nothing_is_offered_until_it_is_saved(self):
        client, uri = self.opened(NARROW)
        client.unsent += framed(b'{"method": "textDocument/didChange", "params": {')
        client.send("$/nothing", None)
        self.assertEqual([client.receive()["error"]["code"] for _ in range(2)], [-32700, -32601])
        self.assertIsNone(client.actions(uri))
        client.tell("textDocument/didSave", {"textDocument": {"uri": uri}, "text": NARROW})
        self.assertEqual(len(client.actions(uri)), 2)

    def test_a_file_gets_no_edit_while_the_text_of_its_includer_is_unknown(self):
        self.commit({"lib/same.fst": NARROW, "src/a.fst": OUTER})
        client = self.serve()
        same, user = (self.open_file(client, it) for it in ("lib/same.fst", "src/a.fst"))
        far = dict.fromkeys(("start", "end"), {"line": 90, "character": 0})
        client.change(user, {"range": far, "text": "x"})
        self.assertEqual(client.actions(same), [])
        client.rewrite(user, OUTER)
        self.assertEqual(len(client.actions(same)), 2)

    def test_an_old_revision_is_no_part_of_the_project(self):
        self.commit({"same.fst": NARROW})
        client = self.serve()
        user = client.open("git:/a.fst?ref=HEAD", PINS.replace("../lib/", ""))
        alone = client.open("git:/b.fst?ref=HEAD", SAME)
        self.assertEqual((client.diagnostics(user), client.actions(user)), ([], []))
        self.assertEqual(len(client.actions(self.open_file(client, "same.fst"))), 2)
        self.assertEqual(["textEdits" in it for it in client.hints(alone)], [False, False])
        self.assertEqual(client.actions(alone), [])

    def test_many_changes_in_any_order_give_the_editor_s_text(self):
        draw = random.Random(7)
        client, uri = self.opened("{-\n-}\n" + NARROW)
        for _ in range(20):
            for _ in range(30):
                text = client.texts[uri]
                places = [
                    at for at in range(2, text.index("-}") + 1) if text[at - 1 : at + 1] != "\r\n"
                ]
                first = draw.randrange(len(places))
                last = min(first + draw.choice([0, 0, 1, 9]), len(places) - 1)
                new = "".join(
                    draw.choices(["x", "😀", "é", "\n", "\n", "\r\n", "\r"], k=draw.randrange(5))
                )
                client.splice(uri, places[first], places[last], new)
            text = client.texts[uri]
            client.splice(uri, len(text), len(text), "\n" * text.count("\r"))
            (finding,) = client.diagnostics(uri)
            self.assertEqual(client.covered(client.texts[uri], finding["range"]), "*T")


if __name__ == "__main__":
    main()
