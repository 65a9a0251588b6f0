"""Buffers, files on the disk, settings and URIs."""

from client import FIX_ALL
from harness import BARE, BEST, BROKEN, NARROW, PINS, main, module
from served import Served

USER = "import Same\nouter : a -> a\nouter x = same @a x\n"
NARROW_USER = USER.replace(": a", ": forall a:*T . a")
BEST_USER = USER.replace(": a", ": forall a:1T . a")
PINNER = "import Same\n-- freest-annotate: keep\n" + PINS
WATCHES = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}


class Projects(Served):
    def labels(self, client, uri):
        return [it["label"] for it in client.hints(uri)]

    def test_a_buffer_outranks_the_disk_until_it_is_closed(self):
        self.write({"Same.fst": module("Same", BEST), "user.fst": USER})
        client = self.serve(capabilities={"workspace": {"inlayHint": {"refreshSupport": True}}})
        user, same = (self.open_file(client, it) for it in ("user.fst", "Same.fst"))
        self.assertEqual(self.labels(client, user), ["forall a:1T . "])
        self.assertNotIn("workspace/inlayHint/refresh", client.heard)
        client.replace(same, "1T", "*T")
        self.assertEqual(self.labels(client, user), ["forall a:*T . "])
        self.assertIn("workspace/inlayHint/refresh", client.heard)
        self.assertEqual(self.codes(client, same), ["over-specific-kind"])
        client.close(same)
        self.assertEqual(self.labels(client, user), ["forall a:1T . "])
        self.assertEqual(client.diagnostics(same), [])

    def test_an_importer_of_a_broken_module_is_told_why_and_keeps_its_hints(self):
        self.write({"Same.fst": module("Same", BEST), "user.fst": USER})
        client = self.serve()
        user, same = (self.open_file(client, it) for it in ("user.fst", "Same.fst"))
        client.diagnostics(user)
        client.replace(same, "= x", "= ")
        (error,) = client.diagnostics(user)
        self.assertIn("Same.fst", error["message"])
        self.assertEqual(error["relatedInformation"][0]["location"]["uri"], same)
        self.assertEqual(self.labels(client, user), ["forall a:1T . "])
        self.assertEqual(client.actions(user), [])
        client.replace(same, "= ", "= x")
        self.assertEqual(self.codes(client, user), ["missing-kind"])

    def test_importers_are_consulted_on_the_disk_and_in_buffers(self):
        self.commit({"Same.fst": module("Same", BARE), "pins.fst": PINNER})
        client = self.serve()
        same = self.open_file(client, "Same.fst")
        self.assertEqual(self.labels(client, same), ["forall a:*T . "])
        pins = client.open(self.uri("pins.fst"), "")
        self.assertEqual(self.labels(client, same), ["forall a:1T . "])
        client.rewrite(pins, PINNER)
        self.assertEqual(self.labels(client, same), ["forall a:*T . "])
        client.rewrite(pins, PINNER + BROKEN)
        self.assertEqual(self.labels(client, same), ["forall a:1T . "])
        client.rewrite(pins, "")
        client.diagnostics(same)
        client.close(pins)
        self.assertEqual(self.labels(client, same), ["forall a:*T . "])

    def test_a_header_that_is_typed_later_brings_in_the_importers(self):
        self.write({"pins.fst": PINNER})
        client = self.serve()
        same = client.open(self.uri("Same.fst"), BARE)
        self.assertEqual(self.labels(client, same), ["forall a:1T . "])
        client.splice(same, 0, 0, module("Same"))
        self.assertEqual(self.labels(client, same), ["forall a:*T . "])

    def test_a_keystroke_does_not_search_the_disk_but_news_of_it_does(self):
        saved = {"textDocument": {"uri": self.uri("Same.fst")}}
        for method, news in [
            ("textDocument/didSave", saved),
            ("workspace/didChangeWatchedFiles", {"changes": []}),
        ]:
            self.write({"Same.fst": module("Same", NARROW), "pins.fst": ""})
            client = self.serve(capabilities=WATCHES)
            same = self.open_file(client, "Same.fst")
            client.diagnostics(same)
            self.assertIn("client/registerCapability", client.heard)
            self.write({"pins.fst": PINNER})
            client.replace(same, "= x", "=  x")
            self.assertEqual(self.codes(client, same), ["over-specific-kind"])
            client.tell(method, news)
            self.assertEqual(self.codes(client, same), [])

    def test_an_action_heeds_an_importer_that_nobody_has_told_of(self):
        self.write({"Same.fst": module("Same", NARROW)})
        client = self.serve()
        same = self.open_file(client, "Same.fst")
        self.assertEqual(len(client.actions(same)), 2)
        self.write({"pins.fst": PINNER})
        self.assertEqual(client.actions(same), [])

    def test_a_quick_fix_reaches_other_files_but_fix_all_does_not(self):
        text = "module {-😀-} Same where\r\n" + NARROW
        self.write({"Same.fst": "\ufeff" + text, "user.fst": NARROW_USER})
        client = self.serve()
        user, same = self.open_file(client, "user.fst"), self.uri("Same.fst")
        (finding,) = client.diagnostics(user)
        self.assertEqual(finding["relatedInformation"][0]["location"]["uri"], same)
        self.assertEqual(client.actions(user, only=[FIX_ALL]), [])
        (action,) = client.actions(user)
        self.assertIn("Same.fst", action["title"])
        expected = {user: BEST_USER, same: text.replace("*T", "1T")}
        self.assertEqual(client.after(action, {same: text}), expected)
        client.open(same, "\n" + text)
        self.assertEqual(client.after(*client.actions(user))[same], "\n" + expected[same])

    def test_no_fix_reaches_a_file_that_is_excluded_read_only_or_outside_the_project(self):
        self.write({"Same.fst": module("Same", NARROW), "user.fst": NARROW_USER})
        client = self.serve("--exclude=Same")
        self.assertEqual(client.actions(self.open_file(client, "user.fst")), [])
        self.assertEqual(client.diagnostics(self.open_file(client, "Same.fst")), [])
        (self.root / "Same.fst").chmod(0o444)
        client = self.serve()
        self.assertEqual(client.actions(self.open_file(client, "user.fst")), [])
        (self.root / "Same.fst").rename(self.home / "Same.fst")
        (self.home / "Same.fst").chmod(0o644)
        client = self.serve("--library=..")
        self.assertEqual(client.diagnostics(self.open_file(client, "user.fst")), [])

    def test_among_too_many_files_each_is_judged_alone(self):
        self.write({"Same.fst": module("Same", NARROW), "user.fst": NARROW_USER})
        for others, codes in [(62, ["over-specific-kind"]), (63, [])]:
            self.write({f"other{n}.fst": "import Same\n" for n in range(others)})
            client = self.serve()
            user = self.open_file(client, "user.fst")
            self.assertEqual(self.codes(client, user), codes)
        same = self.open_file(client, "Same.fst")
        client.diagnostics(same)
        client.replace(same, "*T", "1T")
        self.assertEqual(self.codes(client, user), ["over-specific-kind"])

    def test_a_change_publishes_nothing_for_an_unrelated_buffer(self):
        client, uri = self.opened(NARROW)
        client.diagnostics(client.open(self.uri("b.fst"), BARE))
        client.heard.clear()
        client.rewrite(uri, BEST)
        self.assertEqual(client.diagnostics(uri), [])
        self.assertEqual(len(client.heard), 1)

    def test_uris_come_back_as_they_were_spelt(self):
        self.write({"a b%é/Same.fst": module("Same", NARROW), "a b%é/user.fst": NARROW_USER})
        (self.home / "link (1)").symlink_to(self.root)
        folder = self.home.as_uri() + "/link%20(1)/%61%20b%25%c3%a9/"
        client = self.serve()
        user = client.open(folder + "user.fst", NARROW_USER)
        closed = {folder + "Same.fst": module("Same", NARROW)}
        self.assertEqual(set(client.after(*client.actions(user), closed)), {user, *closed})
        twin = client.open(self.uri("a b%é/user.fst"), USER)
        self.assertEqual(self.codes(client, twin), ["missing-kind"])
        self.assertEqual(self.codes(client, user), ["over-specific-kind"])

    def test_a_buffer_may_have_no_file(self):
        self.write({"Same.fst": module("Same", BEST)})
        client = self.serve()
        for uri in ("untitled:Untitled-1", "untitled:Untitled-2", self.uri("not/yet.fst")):
            client.open(uri, USER if uri.startswith("untitled") else BARE)
            self.assertIn("a:1T", client.after(*client.actions(uri, only=[FIX_ALL]))[uri])

    def test_settings_are_read_as_on_the_command_line(self):
        client, uri = self.opened("type Call : 1S = !Int;Close\n")
        self.assertEqual(client.diagnostics(uri), [])
        self.write({".freest-annotate": "[freest]\ndeclarations = exact\n"})
        client.splice(uri, 0, 0, "\n")
        self.assertEqual(self.codes(client, uri), ["loose-declaration"])
        self.write({".freest-annotate": "[freest]\ndialekt = 3.2\n"})
        client.splice(uri, 0, 0, "\n")
        (note,) = client.diagnostics(uri)[0]["relatedInformation"]
        self.assertEqual(note["location"]["uri"], self.uri(".freest-annotate"))
        self.assertIn("dialekt", note["message"])
        self.assertEqual(note["location"]["range"]["start"], {"line": 1, "character": 0})
        self.write({".freest-annotate": "[freest]\nskipBroken = true\n"})
        client.splice(uri, 0, 0, "half : (\n")
        self.assertEqual(client.diagnostics(uri)[0]["severity"], 1)
        client.splice(uri, 0, 0, "-- freest-annotate: skip-file\n")
        self.assertEqual(client.diagnostics(uri), [])


if __name__ == "__main__":
    main()
