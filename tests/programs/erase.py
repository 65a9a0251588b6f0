"""Takes out of a FreeST 5 program the kinds that --add can put back. It knows only the usual
spellings, and leaves any other as it is."""

import re

PROPER = rb"(?:[1*] ?|[mn] )[TSC]"


def kind_pattern(depth):
    """A kind whose brackets nest no deeper than that."""
    part = rb"(?:%s|\( *%s *\))" % (PROPER, kind_pattern(depth - 1)) if depth else PROPER
    return rb"%s(?: *-> *%s)*" % (part, part)


KIND = kind_pattern(2)
SIGNATURE = re.compile(rb"\s*type [\w' ,]+: *%s *(?:--.*)?\s*" % KIND)
BINDER = re.compile(rb"\( *([a-z][\w' ]*): *%s *\)" % KIND)
# Shorter text in front of it would shift the block that begins here.
BLOCK = re.compile(rb"\b(?:let|of|where|mutual) +(?!--)\S")


def erased_line(line):
    if SIGNATURE.fullmatch(line):
        return b""
    return line if BLOCK.search(line) else BINDER.sub(rb" \1 ", line)


def erased(text):
    return b"".join(map(erased_line, text.splitlines(keepends=True)))
