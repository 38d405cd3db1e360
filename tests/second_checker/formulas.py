"""Section 3: a formula is parsed to a tree, held to the limits, and only then expanded."""

import re
import sys
from contextlib import contextmanager
from typing import NamedTuple

from .fields import NAME
from .verdicts import require

TOKEN = re.compile(rf"[0-9]+|{NAME}|[^ \t\r\n]")


class Node(NamedTuple):
    kind: str  # scalar, letter, sum, product or power
    value: object
    degree: int = 0  # the written degree
    size: int = 0  # what the limit `size` counts besides characters


class Parser:
    def __init__(self, algebra, text):
        self.algebra, self.field, self.limits = algebra, algebra.field, algebra.limits
        self.tokens = ["", *reversed(TOKEN.findall(text))]
        self.depth = 0

    def take(self, *wanted):
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def integer(self):
        require(re.fullmatch("[0-9]+", self.tokens[-1]), "formula")
        return self.limits.integer(self.tokens.pop())

    def sum(self):
        terms = [self.term()]
        while sign := self.take("+", "-"):
            terms.append(self.term() if sign == "+" else self.negated(self.term()))
        return Node("sum", terms, max(term.degree for term in terms), sum(term.size for term in terms))

    def term(self):
        factors = [self.factor()]
        while operator := self.take("*", "/"):
            factors.append(self.factor() if operator == "*" else self.inverted(self.factor()))
        degree = sum(factor.degree for factor in factors)
        self.limits.bound("degree", degree)
        return Node("product", factors, degree, sum(factor.size for factor in factors))

    def factor(self):
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        node = self.base()
        if self.take("^"):
            n = self.integer()
            node = Node("power", (node, n), node.degree * n, node.size * (n if node.degree and n else 1))
        return self.negated(node) if negative else node

    def base(self):
        if self.take("("):
            self.depth += 1
            self.limits.bound("nesting", self.depth)
            node = self.sum()
            require(self.take(")"), "formula")
            self.depth -= 1
            return node._replace(size=node.size + 50)
        if self.take(self.algebra.generator):
            return Node("scalar", self.field.p)  # the generator's code
        if self.tokens[-1] in self.algebra.letters:
            return Node("letter", self.algebra.letters[self.tokens.pop()], 1, 1)
        return Node("scalar", self.field.integer(self.integer()))

    def negated(self, node):
        return node._replace(kind="product", value=[Node("scalar", self.field.integer(-1)), node])

    def inverted(self, node):
        require(node.degree == 0, "formula")
        divisor = expand(self.algebra, node)
        require(divisor, "formula")
        return Node("scalar", self.field.invert(divisor[0, ()]))


def expand(algebra, node):
    value = _expand(algebra, node)
    if node.degree == 0:
        algebra.limits.bound("integer", algebra.field.bits(value.values()))
    return value


def _expand(algebra, node):
    one = algebra.field.one
    if node.kind == "scalar":
        return algebra.constant(node.value)
    if node.kind == "letter":
        return {(0, (node.value,)): one}
    if node.kind == "sum":
        return algebra.combine([(one, (), expand(algebra, term)) for term in node.value])
    total = algebra.constant(one)
    if node.kind == "product":
        for factor in node.value:
            total = multiply(algebra, total, expand(algebra, factor))
        return total
    base, n = node.value
    if n:
        base = expand(algebra, base)
        for bit in f"{n:b}":
            total = multiply(algebra, total, total)
            if bit == "1":
                total = multiply(algebra, total, base)
    return total


def multiply(algebra, f, g):
    algebra.limits.bound("integer", algebra.field.bits(f.values()), algebra.field.bits(g.values()))
    return algebra.times(f, [g])


@contextmanager
def deeper(frames):
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(before + frames)
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


def written_degree(algebra, text):
    with deeper(16 * text.count("(")):
        return Parser(algebra, text).sum().degree


def polynomial(algebra, text):
    algebra.limits.spend("size", len(text))
    with deeper(16 * text.count("(")):
        parser = Parser(algebra, text)
        tree = parser.sum()
        require(parser.tokens == [""], "formula")
        algebra.limits.spend("size", tree.size)
        return expand(algebra, tree)
