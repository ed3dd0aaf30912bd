"""Each client gets what it has said that it can take."""

from tests.lsp_server.test_lifetime import answer, framed, server  # noqa: F401

# ruff: noqa: F811 (the fixture)

URI = "untitled:a"
LITERALS = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}


def send(server, **message):
    server.stdin.write(framed(**message))
    server.stdin.flush()


def reply(server, **message):
    """The next message that is no notification."""
    send(server, **message)
    while "id" not in (got := answer(server)):
        pass
    return got


def first_action(server, capabilities):
    options = {"settings": {"ignore": ["ALL"], "select": ["JA208"]}}
    reply(server, id=1, method="initialize", params={"capabilities": capabilities, "initializationOptions": options})
    item = {"uri": URI, "languageId": "markdown", "version": 7, "text": "本をを読む。"}
    send(server, method="textDocument/didOpen", params={"textDocument": item})
    at = {"line": 0, "character": 2}
    params = {"textDocument": {"uri": URI}, "range": {"start": at, "end": at}, "context": {"diagnostics": []}}
    return reply(server, id=2, method="textDocument/codeAction", params=params)["result"][0]


def test_requests_are_refused_before_initialize_and_after_shutdown(server):
    assert reply(server, id=0, method="shutdown")["error"]["code"] == -32002
    versioned = {"textDocument": LITERALS, "workspace": {"workspaceEdit": {"documentChanges": True}}}
    [change] = first_action(server, versioned)["edit"]["documentChanges"]
    assert change["textDocument"] == {"uri": URI, "version": 7}
    assert reply(server, id=3, method="shutdown")["result"] is None
    assert reply(server, id=4, method="shutdown")["error"]["code"] == -32600


def test_a_client_without_literals_gets_a_command_that_applies_the_edit(server):
    command = first_action(server, {"workspace": {"applyEdit": True}})
    params = {"command": command["command"], "arguments": command["arguments"]}
    request = reply(server, id=3, method="workspace/executeCommand", params=params)
    assert [edit["newText"] for edit in request["params"]["edit"]["changes"][URI]] == ["を"]
    assert reply(server, id=request["id"], result={"applied": True})["result"] is None
    changed = {"textDocument": {"uri": URI, "version": 8}, "contentChanges": [{"text": "別の文。"}]}
    send(server, method="textDocument/didChange", params=changed)
    assert reply(server, id=4, method="workspace/executeCommand", params=params)["error"]["code"] == -32801
