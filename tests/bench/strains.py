"""Shapes in which something could be walked again at each use, or for each name or program.

Each function takes a size, and returns files by name. Its name ends in its language. `strain` lists
it, with further options for the tool, and with whether the run is to end in an error.
"""

STRAINS = {}
SAME_5 = "same : forall a -> a -> a\nsame @a x = x\n"
SAME_3 = "same : a -> a\nsame x = x\n"


def strain(*options, fails=False):
    def register(shape):
        STRAINS[shape.__name__] = (shape, options, fails)
        return shape

    return register


def each(count, pattern, between=""):
    """`#` stands for a number, and `^` for the one after it."""
    return between.join(pattern.replace("#", str(n)).replace("^", str(n + 1)) for n in range(count))


def include(*names):
    return "".join(f'{{-# INCLUDE "{name}.fst" #-}}\n' for name in names)


# Libraries


def library(size, name="l"):
    unit = "type P@# = !Int ; Close\ndata D@# = C@#\n@v# : D@#\n@v# = C@#\n"
    function = "@# : forall a -> a -> a\n@# x = x\n"
    return each(size, (unit + function).replace("@", name))


def includers(size, text=SAME_5, libraries=lambda _: ["Lib"]):
    return {f"M{n}": include(*libraries(n)) + text for n in range(size)}


@strain()
def library_5(size):
    own = "data Own = Own Dl0\nown : item -> Own -> item\nown x _ = l0 x\n"
    return {"Lib": library(size), **includers(size, own)}


@strain("--diff")
def library_diff_5(size):
    return library_5(size)


@strain()
def libraries_in_orders_5(size):
    orders = ["AB", "BA", "A", "CB", "ABC", "C"]
    libraries = {name: library(size // 3, name.lower()) for name in "ABC"}
    return {**libraries, **includers(size, libraries=lambda n: orders[n % len(orders)])}


def links(size, last=""):
    chain = {f"L{n}": include(f"L{n + 1}") + library(1, f"l{n}x") for n in range(size)}
    return {**chain, f"L{size}": last}


@strain()
def chain_of_libraries_5(size):
    return {**links(size), **includers(size, libraries=lambda _: ["L0"])}


@strain()
def includer_at_each_link_5(size):
    return {**links(size), **includers(size, libraries=lambda n: [f"L{n}"])}


@strain(fails=True)
def broken_includers_5(size):
    faults = {"Syntax": "half : (\n", "Name": "x = absent\n"}
    faults["Kind"] = "drop : forall (a : 1T) -> a -> ()\ndrop @a x = ()\n"
    return {**library_5(size), **{name: include("Lib") + text for name, text in faults.items()}}


@strain(fails=True)
def broken_library_5(size):
    return {"Lib": library(size) + each(size, "x# = absent#\n"), **includers(size)}


@strain()
def includers_of_two_releases_5(size):
    files = library_5(size)
    for n in range(0, size, 2):
        files[f"M{n}"] += "pick : *+{A} -> *+{A}\npick c = select_ A c\n"
    for n in range(1, size, 2):
        files[f"M{n}"] += "pick : *+{A} -> *+{A}\npick c = select A c\n"
    return files


@strain()
def unsure_includers_5(size):
    tangle = "type Pair a = (a, a)\ndata Box a = Box (Pair a)\ntype Kept b = Box b\n"
    return {"Lib": library(size) + "-- freest-annotate: keep\n" + tangle, **includers(size)}


def importers(size, text=SAME_3):
    unit = "type P# = !Int ; Close\ndata D# = C#\nv# : D#\nv# = C#\nl# : a -> a\nl# x = x\n"
    modules = {f"M{n}": f"module M{n} where\nimport Lib\n{text}" for n in range(size)}
    return {"Lib": "module Lib where\n" + each(size, unit), **modules}


@strain()
def library_3(size):
    return importers(size, "own : item -> item\nown x = l0 @item x\n")


@strain(fails=True)
def broken_importer_3(size):
    return {**importers(size), "Name": "import Lib\nx : Int\nx = absent\n"}


# Graphs of files


@strain(fails=True)
def cycle_5(size):
    return links(size, include("L0"))


@strain(fails=True)
def chain_to_an_error_5(size):
    return links(size, "x = absent\n")


@strain()
def diamonds_5(size):
    files = {f"{side}{size}": "" for side in "AB"}
    for n in range(size):
        for side in "AB":
            files[f"{side}{n}"] = include(f"A{n + 1}", f"B{n + 1}") + library(1, f"l{side}{n}x")
    return files


@strain()
def folders_3(size):
    return {f"F{n}/Main": "same : forall a . a -> a\nsame x = x\n" for n in range(size)}


# Wide types


@strain()
def choice_with_parameter_5(size):
    users = each(size, "f# : forall a -> M Int ; a -> a\nf# @a c = send 1 (select L# c)\n")
    return {"Main": "type M b = +{" + each(size, "L#: !b", ",\n  ") + "}\n" + users}


@strain()
def recursive_choice_5(size):
    user = "f# : forall b -> M b -> M b\nf# c = let (x, c) = receive c in send x (select L# c)\n"
    choice = "type M b = ?b ; +{" + each(size, "L#: !b ; M b", ",\n  ") + "}\n"
    return {"Main": choice + each(size, user)}


@strain()
def tuple_with_parameter_5(size):
    users = each(size, "f# : T Int -> T Int\nf# x = x\n")
    return {"Main": "type T a = (" + each(size, "a", ",\n  ") + ")\n" + users + SAME_5}


@strain()
def aliases_with_parameter_5(size):
    users = each(size, "f# : forall a -> T0 Int ; a -> a\nf# @a c = send 1 c\n")
    return {"Main": each(size, "type T# a = T^ a\n") + f"type T{size} a = !a\n" + users}


@strain()
def free_variables_5(size):
    clause = "f " + each(size, "_\n  ") + "= ()\n"
    return {"Main": "f : " + each(size, "a# ->\n  ") + "()\n" + clause + SAME_5}
