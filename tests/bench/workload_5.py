"""The six shapes of workload.py in FreeST 5, and two that only it has.

  includes  a small file for every ten lines, each of which includes the one before
  blocks    functions whose layout blocks nest eight deep
"""

COMMON = """\
transfer : forall m i o -> ?m;i -> !m;o -1-> (i, o)
transfer @m @i @o from to = let (x, from) = receive from in (from, send x to)
"""

INCLUDE_COMMON = '{-# INCLUDE "Common.fst" #-}\n\n'

UNIT = """\
-- Trees, and a protocol that carries them.
data Tree# = Leaf# | Node# Tree# Int Tree#

type Wire# = +{Tip#: Skip, Fork#: !Int;Wire#;Wire#}

write# : forall a -> Tree# -> Wire#;a -> a
write# @a Leaf# c = select Tip# c
write# @a (Node# l n r) c =
  select Fork# c |> send n |> write# l |> write# r

read# : forall a -> Dual Wire#;a -> (Tree#, a)
read# @a c = case c of
  &Tip# c -> (Leaf#, c)
  &Fork# c ->
    let (n, c) = receive c
        (l, c) = read# c
        (r, c) = read# c
    in (Node# l n r, c)

fold# : forall b -> (b -> Int -> b -> b) -> b -> Tree# -> b
fold# @b _ z Leaf# = z
fold# @b f z (Node# l n r) = f (fold# f z l) n (fold# f z r)

pass# : forall m -> ?m;Wait -> !m;Close -1-> ()
pass# @m i o = let (i, o) = transfer i o in wait i; close o

"""


def units(count: int) -> str:
    return "".join(UNIT.replace("#", str(n)) for n in range(count))


def tree(lines: int) -> dict[str, str]:
    files = {f"M{n}": INCLUDE_COMMON + units(8) for n in range(max(1, lines // 210))}
    return {"Common": COMMON, **files}


def flat(lines: int) -> dict[str, str]:
    return {"Common": COMMON, "Main": INCLUDE_COMMON + units(max(1, lines // 26))}


def link(n: int) -> str:
    return f"f{n} : forall a -> a -> ()\nf{n} @a x = {f'f{n - 1} x' if n else '()'}\n"


def chain(lines: int) -> dict[str, str]:
    return {"Main": "".join(map(link, range(lines // 2)))}


def lets(lines: int) -> dict[str, str]:
    head = "run : forall a -> (a -> a) -> a -> a\nrun @a f x =\n"
    return {"Main": head + "  let x = f x in\n" * lines + "  x\n"}


def choice(lines: int) -> dict[str, str]:
    labels = range(lines // 2)
    branches = ",\n".join(f"  L{n}: Wait" for n in labels)
    clauses = "".join(f"serve @a x (&L{n} c) = wait c; x\n" for n in labels)
    signature = "serve : forall a -> a -> Menu -1-> a"
    return {"Main": f"type Menu = &{{\n{branches} }}\n\n{signature}\n{clauses}"}


def aliases(lines: int) -> dict[str, str]:
    names = "".join(f"type T{n} = T{n - 1};T{n - 1}\n" for n in range(1, lines))
    top = f"T{lines - 1}"
    same = f"same : forall a -> {top};a -> {top};a\nsame @a c = c\n"
    return {"Main": f"type T0 = !Int\n{names}\n{same}"}


def includes(lines: int) -> dict[str, str]:
    def pragma(n: int) -> str:
        return f'{{-# INCLUDE "M{n - 1}.fst" #-}}\n' if n else ""

    return {f"M{n}": pragma(n) + link(n) for n in range(lines // 10)}


def blocks(lines: int) -> dict[str, str]:
    depths = range(1, 9)
    opening = "".join(f"{'    ' * depth}case x of\n{'    ' * depth}  x ->\n" for depth in depths)
    body = f"{opening}{'    ' * 9}x\n"
    return {
        "Main": "".join(
            f"f{n} : forall a -> a -> a\nf{n} @a x =\n{body}" for n in range(lines // 19)
        )
    }


SHAPES = {
    shape.__name__: shape for shape in (tree, flat, chain, lets, choice, aliases, includes, blocks)
}
