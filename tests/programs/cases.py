"""The ways in which one generated program is put to the tool.

All forms times all modes would be hundreds of compiler runs a program. Many programs find more than
many modes do, so each form draws its modes by the seed.
"""

from dataclasses import dataclass

import forms

GOALS = [["--add"], ["--generalize"], ["--add", "--generalize"]]
POLICIES = [[], [], [], [], ["--declarations=exact"], ["--declarations=exact"]]
POLICIES += [["--declarations=greatest"]]


def named(release):
    """What the snapshot judges has the Prelude of the release after it."""
    return "5-fopss26" if release == "5" else release


@dataclass
class Case:
    form: str
    before: dict
    whole: dict  # The same program with every kind as the generator chose it.
    release: str  # The one that the program was written for.
    dialect: str  # What the tool is told: that release, or auto.
    options: list
    paths: list  # The files handed to the tool. Empty means all.
    certain: bool
    unsound: bool
    has_wide_ties: bool  # Some tied binders are 1T, so that erasing one may set it apart.
    pins: bool  # The layout may keep the tool from writing some kinds.

    @property
    def arguments(self):
        return [f"--dialect={named(self.dialect)}", *self.options, *self.paths]

    @property
    def is_unhindered(self):
        """Whether the tool knows the release and may edit every site."""
        is_kept = any(forms.KEEP in text for text in self.before.values())
        is_limited = self.paths or self.pins or any("--only" in it for it in self.options)
        return (
            (self.dialect != "auto" or self.release == "5-dev") and not is_limited and not is_kept
        )


def draw_cases(program, release, random):
    marked, whole = program.marked, forms.whole(program.marked)

    def case(form, before, dialect, goal, hinder=0.0):
        paths = []
        if len(before) > 1 and random.random() < 2 * hinder:
            paths = sorted(random.sample(list(before), random.randint(1, len(before) - 1)))
        if random.random() < hinder:
            before = forms.with_keep_comments(before, random)
        options = [*goal, *random.choice(POLICIES)]
        if release[0] == "5" and random.random() < hinder:
            options.append(f"--only=[{''.join(random.sample('0123456789', 5))}]$")
        has_wide_ties = any("«t:1T»" in it for it in marked.values())
        facts = program.certain, program.unsound, has_wide_ties, program.pins
        return Case(form, before, whole, release, dialect, options, paths, *facts)

    if program.unsound:
        return [
            case("whole", whole, random.choice([release, "auto"]), random.choice(GOALS)),
            case("bare", forms.bare(marked), random.choice([release, "auto"]), GOALS[0]),
        ]

    def only_defaults():
        return random.random() < (0.15 if release >= "3.2" else 0.8)

    def mixed():
        return forms.partly_erased(marked, random, only_defaults(), forms.narrowing(random, 0.6))

    def partial():
        return forms.partly_erased(marked, random, only_defaults())

    first, second = random.sample([release, "auto"], 2)
    cases = [
        case("whole", whole, first, random.choice(GOALS[1:]), hinder=0.1),
        case("bare", forms.bare(marked), release, random.choice(GOALS[::2])),
        case("bare", forms.bare(marked), "auto", random.choice(GOALS), hinder=0.2),
        case("partial", partial(), second, random.choice(GOALS), hinder=0.35),
        case("narrow", forms.narrowed(marked, random), release, GOALS[1]),
        case("mixed", mixed(), first, random.choice(GOALS), hinder=0.35),
    ]
    if release[0] == "5":
        # Here the compiler's own inference has to agree with the edits.
        cases += [
            case("partial", forms.erased_by_sort(marked, random), first, goal, hinder)
            for goal, hinder in [(GOALS[1], 0), (random.choice(GOALS[::2]), 0.6)]
        ]
    return cases
