"""Seeded random programs of several steps, and their models by brute force."""

import itertools
import math
import operator
import random
from collections.abc import Callable
from dataclasses import dataclass, field

RELATIONS = {
    "<=": operator.le,
    "<": operator.lt,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
SMALLEST, LARGEST = -2, 2


@dataclass
class Part:
    """Program text, and its meaning as a function of the true atoms and the values."""

    text: str
    value: Callable


@dataclass
class Rule:
    kind: str  # "rule" (a disjunction, perhaps empty), "choice" or "check"
    head: list
    positive: list
    negative: list
    constraints: list

    def __str__(self):
        head = self.head[0].text if self.kind == "check" else "; ".join(self.head)
        body = [*self.positive, *(f"not {atom}" for atom in self.negative)]
        body += [part.text for part in self.constraints]
        head = f"{{ {head} }}" if self.kind == "choice" else head
        return f"{head} :- {', '.join(body) or '#true'}."


@dataclass
class Step:
    lines: list = field(default_factory=list)
    atoms: list = field(default_factory=list)
    domains: dict = field(default_factory=dict)
    rules: list = field(default_factory=list)
    costs: list = field(default_factory=list)  # Pairs of a level and a function.
    externals: dict = field(default_factory=dict)  # All so far, with their values in this step.
    assumptions: list = field(default_factory=list)


class Program:
    """`portable` says whether it keeps to what clingcon 5 reads."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.portable = self.chance(0.5)
        self.bounded = self.chance(0.2)  # Whether --min-int and --max-int bound the variables.
        self.optimizes = self.chance(0.35)
        self.atoms, self.variables, self.steps = [], [], []
        for number in range(self.random.choice([1, 1, 1, 2, 3])):
            self.steps.append(self.step(number))

    def chance(self, probability):
        return self.random.random() < probability

    def extension(self, probability):
        return not self.portable and self.chance(probability)

    def several(self, make, least, most):
        return [make() for _ in range(self.random.randint(least, most))]

    def view(self):
        name = self.random.choice(self.variables)
        scale = self.random.choice([1, 1, 1, -1, -1, 2, -2, 3, 7, 0])
        offset = self.random.choice([0, 0, 0, 1, -2, 5])
        text = {1: name, -1: f"-{name}"}.get(scale, f"{scale}*{name}")
        return Part(text + (f"{offset:+}" if offset else ""), lambda _, v: scale * v[name] + offset)

    def term(self):
        if self.chance(0.75):
            return self.view()
        number = self.random.randint(-4, 6)
        return Part(str(number), lambda *_: number)

    def product(self):
        names = self.several(
            lambda: self.random.choice(self.variables), 2, 2 if self.portable else 3
        )
        return Part("*".join(names), lambda _, v: math.prod(v[name] for name in names))

    def elements(self, parts):
        """The braces, and the values of those elements whose conditions hold."""
        conditions = [
            (self.random.choice(self.atoms), self.chance(0.6)) if self.extension(0.2) else None
            for _ in parts
        ]
        texts = [
            part.text + (f" : {'' if when[1] else 'not '}{when[0]}" if when else "")
            for part, when in zip(parts, conditions, strict=True)
        ]

        def values(atoms, v):
            return [
                part.value(atoms, v)
                for part, when in zip(parts, conditions, strict=True)
                if not when or (when[0] in atoms) == when[1]
            ]

        return Part("{ " + " ; ".join(texts) + " }", values)

    def sum(self):
        parts, name = self.several(self.term, 0 if self.chance(0.1) else 1, 3), "sum"
        if self.chance(0.12):
            parts, name = [self.product(), *parts[:1]], "nsum"
        left, right = self.elements(parts), self.term()
        relation = self.random.choice(list(RELATIONS))
        return Part(
            f"&{name}{left.text} {relation} {right.text}",
            lambda *m: RELATIONS[relation](sum(left.value(*m)), right.value(*m)),
        )

    def difference(self):
        u, w = self.random.choices(self.variables, k=2)
        bound = self.random.randint(-2, 3)
        return Part(f"&diff{{ {u}-{w} }} <= {bound}", lambda _, v: v[u] - v[w] <= bound)

    def range(self):
        least = self.random.randint(-4, 4)
        most = least + self.random.randint(0 if self.portable else -1, 4)
        return Part(f"{least} .. {most}", lambda *_: range(least, most + 1))

    def domain(self):
        ranges, name = (
            self.elements(self.several(self.range, 1, 3)),
            self.random.choice(self.variables),
        )
        right = self.view() if self.extension(0.5) else Part(name, lambda _, v: v[name])
        return Part(
            f"&dom{ranges.text} = {right.text}",
            lambda *m: any(right.value(*m) in values for values in ranges.value(*m)),
        )

    def distinct(self):
        terms = self.elements(self.several(self.term, 1, 4))
        return Part(
            f"&distinct{terms.text}", lambda *m: len(set(terms.value(*m))) == len(terms.value(*m))
        )

    def task(self):
        name, length = self.random.choice(self.variables), self.random.randint(0, 3)
        return Part(f"{name}@{length}", lambda _, v: range(v[name], v[name] + length))

    def disjoint(self):
        tasks = self.elements(self.several(self.task, 1, 3))

        def holds(*model):
            times = [time for task in tasks.value(*model) for time in task]
            return len(times) == len(set(times))

        return Part(f"&disjoint{tasks.text}", holds)

    def constraint(self, in_head):
        kinds = [self.sum] * 5 + [self.difference]
        if in_head or not self.portable:
            kinds += [self.domain, self.distinct, self.disjoint]
        return self.random.choice(kinds)()

    def body_constraint(self):
        part = self.constraint(in_head=False)
        nots = self.random.choice([0, 0, 0, 1, 1, 2])
        return Part("not " * nots + part.text, lambda *m: part.value(*m) != (nots == 1))

    def rule(self, own_atoms):
        kind = self.random.choice(["rule", "rule", "choice", "check", "check"])
        if kind == "check":
            head = [self.constraint(in_head=True)]
        else:
            size = self.random.choice([0, 1, 1, 1, 2]) if kind == "rule" else 1
            head = self.random.choices(own_atoms, k=size)
        positive = self.random.choices(self.atoms, k=self.random.choice([0, 1, 1, 2]))
        negative = self.random.choices(self.atoms, k=self.random.choice([0, 0, 1]))
        count = self.random.choice([0, 0, 0, 1] if kind == "check" else [0, 1, 1, 2])
        constraints = [self.body_constraint() for _ in range(count if head else max(count, 1))]
        return Rule(kind, head, positive, negative, constraints)

    def declare(self, step):
        name = "xyzw"[len(self.variables)]
        self.variables.append(name)
        if self.bounded:
            step.domains[name] = range(SMALLEST, LARGEST + 1)
            step.lines.append(f"&sum{{ {name} }} <= {LARGEST}.")
            return
        least = self.random.randint(-3, 2)
        most = least + self.random.randint(0, 2)
        extra = self.random.choices([-90, -5, 4, 6, 200], k=self.random.randint(0, 2))
        step.domains[name] = {*range(least, most + 1), *extra}
        step.lines.append(
            f"&dom{{ {' ; '.join([f'{least} .. {most}', *map(str, extra)])} }} = {name}."
        )

    def objective(self, step, number):
        level = self.random.randint(-1, 1) if self.extension(0.6) else 0
        if self.extension(0.25):
            atom, weight = self.random.choice(self.atoms), self.random.randint(-3, 4)
            step.lines.append(f":~ {atom}. [{weight}@{level},{number},{len(step.costs)}]")
            step.costs.append((level, lambda atoms, _: weight * (atom in atoms)))
            return
        parts = self.several(self.view, 1, 2)
        terms = self.elements(
            [Part(p.text + (f" @ {level}" if level else ""), p.value) for p in parts]
        )
        sign = self.random.choice([1, 1, -1])
        line = f"&{'minimize' if sign == 1 else 'maximize'}{terms.text}."
        if not step.costs or not self.portable:  # The grounder would merge two equal directives.
            step.lines.append(line.replace("{", f"{{ {'0 ; ' * len(step.costs)}", 1))
            step.costs.append((level, lambda *m: sign * sum(terms.value(*m))))

    def step(self, number):
        step = Step()
        own = [
            f"{name}{number}" for name in "abc"[: self.random.randint(2, 3) if number == 0 else 1]
        ]
        step.atoms += own
        externals = list(self.steps[-1].externals) if self.steps else []
        if not externals and self.chance(0.25):
            externals.append("e")
            step.atoms.append("e")
            step.lines.append("#external e.")
        step.externals = {name: self.chance(0.5) for name in externals}
        self.atoms += step.atoms
        for _ in range(self.random.randint(1, 3) if number == 0 else self.random.randint(0, 1)):
            if len(self.variables) < 3:
                self.declare(step)
        step.rules = [Rule("choice", [own[0]], [], [], [])]
        step.rules += self.several(lambda: self.rule(own), 1, 5 if number == 0 else 3)
        step.lines += map(str, step.rules)
        for _ in range(self.random.randint(number == 0, 2) if self.optimizes else 0):
            self.objective(step, number)
        if self.chance(0.25):
            step.assumptions.append((self.atoms[0], self.chance(0.5)))
        return step

    def models(self, count):
        """The models after `count` steps, each as its true atoms and its sorted assignment."""
        steps = self.steps[:count]
        domains = {name: values for step in steps for name, values in step.domains.items()}
        assignments = [
            dict(zip(domains, values, strict=True))
            for values in itertools.product(*domains.values())
        ]
        given = {**steps[-1].externals, **dict(steps[-1].assumptions)}
        inputs = {name for name, value in steps[-1].externals.items() if value}
        found = []
        for atoms in subsets([atom for step in steps for atom in step.atoms]):
            if any((atom in atoms) != value for atom, value in given.items()):
                continue
            rules = [
                rule
                for step in steps
                for rule in step.rules
                if atoms.issuperset(rule.positive) and atoms.isdisjoint(rule.negative)
            ]
            if is_supported(atoms, inputs, rules):
                found += [
                    (atoms, tuple(sorted(values.items())))
                    for values in assignments
                    if is_stable(atoms, inputs, values, rules)
                ]
        return found

    def cost(self, count, model):
        """The cost at each level, highest first."""
        costs = [cost for step in self.steps[:count] for cost in step.costs]
        levels = sorted({level for level, _ in costs}, reverse=True)
        values = dict(model[1])
        return [sum(of(model[0], values) for at, of in costs if at == level) for level in levels]


def subsets(items):
    sizes = range(len(items) + 1)
    return [frozenset(chosen) for size in sizes for chosen in itertools.combinations(items, size)]


def is_supported(atoms, inputs, rules):
    return atoms <= inputs.union(*(rule.head for rule in rules if rule.kind != "check"))


def is_stable(atoms, inputs, values, candidates):
    """Whether `atoms` is a minimal model of those rules whose bodies it makes true."""
    reduct = []
    for rule in candidates:
        if not all(part.value(atoms, values) for part in rule.constraints):
            continue
        if rule.kind == "check":
            if not rule.head[0].value(atoms, values):
                return False
        elif not atoms.isdisjoint(rule.head):
            reduct.append(rule)
        elif rule.kind == "rule":
            return False
    return not any(
        all(
            not fewer.issuperset(rule.positive) or not fewer.isdisjoint(rule.head)
            for rule in reduct
        )
        for fewer in subsets(list(atoms))[:-1]
        if fewer >= inputs
    )
