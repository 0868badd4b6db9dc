"""The Pygments lexers. They run the grammar of the CodeMirror mode, which `make colours` copies to grammar.json."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pygments.lexer import Lexer
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

TOKENS = {
    "plain": Text,
    "comment": Comment.Single,
    "command": Name.Decorator,
    "flag": Name.Attribute,
    "string": String,
    "keyword": Keyword,
    "name": Name,
    "binder": Name.Variable,
    "library": Name.Builtin,
    "number": Number,
    "operator": Operator,
    "bracket": Punctuation,
}

GRAMMAR = json.loads(Path(__file__).with_name("grammar.json").read_text("utf-8"))
RULES = [(re.compile(rule["match"]), rule) for rule in GRAMMAR["rules"]]


def read(line: str, start: int, state: dict[str, Any]) -> tuple[str, str]:
    """Returns the kind and the text of the token at start, and changes the state."""
    for pattern, rule in RULES:
        found = rule.get("when", {}).items() <= state.items() and pattern.match(line, start)
        if found:
            state.update(rule.get("set", {}))
            return rule["kind"], found[0]
    raise AssertionError("the grammar's last rule takes any character")


class SRLLexer(Lexer):
    name = "SRL"
    aliases = ["srl"]
    filenames = ["*.srl"]
    mimetypes = ["text/x-srl"]
    notation = "srl"

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
        state = {**GRAMMAR["start"], "notation": self.notation}
        for line in re.finditer(r"(.*)(\n?)", text):
            code, column = line[1], 0
            while column < len(code):
                kind, token = read(code, column, state)
                if token:
                    yield line.start() + column, TOKENS[kind], token
                column += len(token)
            if line[2]:
                yield line.start(2), Text, "\n"


class ClassicLexer(SRLLexer):
    name = "SRL, classic notation"
    aliases = ["srl-classic"]
    filenames = ["*.lam"]
    mimetypes = ["text/x-srl-classic"]
    notation = "classic"
