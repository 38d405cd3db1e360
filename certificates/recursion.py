"""Recursion on the heap. Formulas nest deeper than Python's stack allows, and its limit is not ours to change."""

from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")

# A recursive function is written as a generator. Where it would call itself, it yields the call, and gets the result.
Recursive = Generator[Generator[Any, Any, Any], Any, T]


def result_of(call: Recursive[T]) -> T:
    """What the call returns. An exception leaves all the calls at once: none of them can catch it.

    >>> def depth(n):
    ...     return 0 if n == 0 else 1 + (yield depth(n - 1))
    >>> result_of(depth(100_000))
    100000
    """
    stack: list[Recursive[Any]] = [call]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as end:
            stack.pop()
            result = end.value
    return result  # type: ignore[no-any-return]
