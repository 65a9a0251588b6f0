"""Joins several versions of a program into one, so that a compiler reads them in a single run.

Most of a compiler's time on a small program goes to the Prelude. The versions are kept apart by
renaming what each declares, and every file keeps its place among the modules.
"""

import re


def declared_names(version):
    text = "\n".join(body for text in version.values() for body in text.split("\n\n")[1:])
    names = set(re.findall(r"(?m)^(?:data |type )?(\w+)", text))
    for constructors in re.findall(r"(?m)^data [^=]*(=.*)", text):
        names.update(re.findall(r"[=|] (\w+)", constructors))
    return names


class Batch:
    def __init__(self, versions):
        self.joined = {
            name: text.split("\n\n")[0].rstrip() + "\n" for name, text in versions[0].items()
        }
        self.owners = {}  # The index of the version that each line came from, by file and line.
        for index, version in enumerate(versions):
            declared = re.compile(rf"\b({'|'.join(declared_names(version))})\b")
            for name, text in version.items():
                # A prime sorts before letters and digits, so the names keep their order, on which
                # the expansion of a cycle depends.
                body = declared.sub(rf"\1'{index}", text.partition("\n\n")[2])
                start = self.joined[name].count("\n") + 1
                self.joined[name] += f"\n{body}"
                end = self.joined[name].count("\n") + 1
                self.owners.update({(name, line): index for line in range(start, end)})

    def blamed(self, complaint):
        """The indices of the versions in which the compiler places an error."""
        places = re.findall(r"(?m)^(\w+\.fst):(\d+)\S* error", complaint)
        return {self.owners.get((name, int(line))) for name, line in places} - {None}
