"""Drives `railproof lsp` as an editor does. RAILPROOF is the path of the program."""

import asyncio
import os
from pathlib import Path

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

pytestmark = pytest.mark.asyncio

PROJECT = Path(__file__).resolve().parents[2]
SPEC = """import "time/clock"
component Gate { var down: bool = false }
var speed: real = 0  // of the train
transition drive(wish: real) { require 0 <= wish <= 40; speed := wish }
/* \U0001f686 */ safety forward: speed >= 0 and not Gate.down
safety slow: speed <= 40 + now
"""


@pytest_lsp.fixture(
    config=ClientServerConfig(server_command=[os.environ["RAILPROOF"], "lsp", "--jobs", "1"])
)
async def client(lsp_client: LanguageClient):
    capabilities = client_capabilities("visual-studio-code")
    await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities))
    yield
    await lsp_client.shutdown_session()


class Editor:
    def __init__(self, client, path, text):
        self.client, self.uri, self.text, self.version = client, path.as_uri(), text, 1
        self.document = types.TextDocumentIdentifier(self.uri)
        item = types.TextDocumentItem(self.uri, "rail", 1, text)
        client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def marks(self):
        return self.client.diagnostics[self.uri]

    def verdicts(self):
        return {mark.message.split(":")[0]: mark.code for mark in self.marks()}

    async def finished(self, checks):
        """The last word of that many checks, once they have ended."""
        for _ in range(24_000):
            if len(self.client.log_messages) >= checks:
                return self.client.log_messages[checks - 1].message.split()[-1]
            await asyncio.sleep(0.005)
        raise TimeoutError

    async def replace(self, old, new):
        assert old in self.text
        self.text, self.version = self.text.replace(old, new, 1), self.version + 1
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(self.version, self.uri),
                [types.TextDocumentContentChangeWholeDocument(self.text)],
            )
        )
        await self.hover("")  # Its answer comes after the diagnostics.

    def save(self):
        self.client.text_document_did_save(types.DidSaveTextDocumentParams(self.document))

    def after(self, words):
        lines = self.text[: self.text.index(words) + len(words)].split("\n")
        return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)

    async def hover(self, words):
        params = types.HoverParams(self.document, self.after(words))
        return await self.client.text_document_hover_async(params)

    async def definition(self, words):
        params = types.DefinitionParams(self.document, self.after(words))
        return await self.client.text_document_definition_async(params)

    async def completions(self, words):
        params = types.CompletionParams(self.document, self.after(words))
        return {item.label for item in await self.client.text_document_completion_async(params)}


async def test_marks_errors_as_they_are_typed(client, tmp_path):
    editor = Editor(client, tmp_path / "a line.rail", SPEC)
    assert await editor.finished(1) == "proved"
    await editor.replace("forward: speed", "forward: sped")
    await editor.replace("speed := wish", "speed := true")
    marks = {mark.message: mark.range for mark in editor.marks()}
    assert set(marks) == {"unknown name 'sped'; did you mean 'speed'?", "expected real, found bool"}
    where = types.Range(editor.after("forward: "), editor.after("forward: sped"))
    assert marks["unknown name 'sped'; did you mean 'speed'?"] == where


async def test_marks_an_error_in_a_theory_where_it_is_imported(client, tmp_path):
    (tmp_path / "broken.rail").write_text("var x: Trian")
    editor = Editor(client, tmp_path / "a.rail", 'sort Train\nimport "broken"\n')
    assert await editor.finished(1) == "error"
    (mark,) = editor.marks()
    assert "broken.rail:1:8: error: unknown type" in mark.message
    assert mark.range.start == editor.after("import ")


async def test_gives_verdicts_and_runs_on_save(client, tmp_path):
    editor = Editor(client, tmp_path / "a.rail", SPEC)
    await editor.finished(1)
    assert editor.verdicts()["slow"] == "proved"
    await editor.replace("wish <= 40", "wish <= 41")
    assert not editor.marks(), "the verdicts were of another text"
    editor.save()
    assert await editor.finished(2) == "violated"
    assert editor.verdicts()["forward"] == "proved"
    (slow,) = (mark for mark in editor.marks() if mark.code == "violated")
    assert slow.range.start.line == 5
    assert "1. drive(wish = " in slow.message


async def test_finds_names(client, tmp_path):
    editor = Editor(client, tmp_path / "a.rail", SPEC)
    assert (await editor.definition("forward: sp")).range.end == editor.after("var speed")
    assert (await editor.definition("speed := wi")).range.end == editor.after("drive(wish")
    assert (await editor.definition("Gate.do")).range.end == editor.after("var down")
    assert (await editor.definition("40 + no")).uri.endswith("/time/clock.rail")
    words = (await editor.hover("slow: sp")).contents.value
    assert "a variable, real" in words
    assert "// of the train" in words
    assert await editor.hover("<= 4") is None


async def test_completes_in_a_text_that_does_not_parse(client, tmp_path):
    editor = Editor(client, tmp_path / "a.rail", SPEC)
    await editor.replace("not Gate.down", "not Gate.")
    assert await editor.completions("not Gate.") == {"down"}
    assert {"speed", "wish", "now", "require"} <= await editor.completions("speed := ")
    assert "wish" not in await editor.completions("slow: ")


async def test_cancels_a_check_on_an_edit(client, tmp_path):
    endless = "const a, b, c: int\nsafety hard: a^3 + b^3 + c^3 != 114\n"
    editor = Editor(client, tmp_path / "a.rail", endless)
    await asyncio.sleep(0.3)
    await editor.replace("!= 114", "!= 114 or true")
    assert await editor.finished(1) == "cancelled"
    assert not editor.marks()
    editor.save()
    assert await editor.finished(2) == "proved"
