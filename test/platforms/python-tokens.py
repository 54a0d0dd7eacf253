"""Prints a line of JSON for each valid file of the standard library: its text, and a digest of its tokens."""

import hashlib
import io
import json
import pathlib
import sysconfig
import tokenize
import warnings


def tokens_of(text):
    lines = text.split("\n") + [""]
    depth = 0
    for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
        kind, string, (line, column) = tokenize.tok_name[token.type], token.string, token.start
        # From Python 3.12 on, an f-string comes in parts.
        if kind.endswith("STRING_START"):
            opening = token.start if depth == 0 else opening
            depth += 1
        if kind.endswith("STRING_END"):
            depth -= 1
            kind, (line, column), (last, end) = "STRING", opening, token.end
            string = "\n".join(lines[line - 1 : last - 1] + [lines[last - 1][:end]])[column:]
        if depth > 0:
            continue
        if kind == "INDENT":
            string, (line, column) = "", token.end
        if kind == "OP" and string in "()[]{}" and len(string) == 1:
            kind = string
        units = len(lines[line - 1][:column].encode("utf-16-le")) // 2
        yield kind, string, line, units + 1


warnings.simplefilter("ignore")
library = pathlib.Path(sysconfig.get_path("stdlib"))
for path in sorted(library.rglob("*.py")):
    if "site-packages" in path.parts:
        continue
    source = path.read_bytes()
    try:
        compile(source, path, "exec")
    except SyntaxError:
        continue
    text = source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0])
    tokens = list(tokens_of(text))
    # Up to Python 3.11, the module refuses some identifiers that the language allows.
    if any(kind == "ERRORTOKEN" for kind, *_ in tokens):
        continue
    # An empty token at the very end has no place: Python puts it on a line that may not be there.
    last = max((at for at, token in enumerate(tokens) if token[1]), default=-1)
    listing = "".join(
        f"{kind} {string} {line}:{column}\n" if at <= last else f"{kind}\n"
        for at, (kind, string, line, column) in enumerate(tokens)
    )
    digest = hashlib.sha256(listing.encode()).hexdigest()
    print(json.dumps({"name": str(path.relative_to(library)), "text": text, "digest": digest}))
