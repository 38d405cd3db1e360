"""A matrix of polynomials at a point."""

import numpy as np

from verifier.kernel.arithmetic import Field
from verifier.kernel.circuits import Circuit
from verifier.kernel.coordinates import Array
from verifier.kernel.evaluation import Occurrence, Value, Vector, evaluate


def value_at(field: Field, matrix: Circuit, point: Array) -> Array:
    """M(X): the k x k matrix point[i] stands for variable i, so each entry becomes a k x k block.

    A wire becomes k rows of scalars. They are laid end to end, as one part of degree 0.
    """
    k = point.shape[1]
    width = k * matrix.columns

    def act(occurrence: Occurrence, letter: int, value: Value) -> Value:
        if value is None:
            return None
        wires = value.parts.reshape(len(value.parts), k, width, field.k)  # a batch of k x width matrices
        copies = np.broadcast_to(point[letter], (len(wires), k, k, field.k))
        return Vector(0, field.multiply(copies, wires).reshape(value.parts.shape))

    start = field.identity(width).reshape(matrix.columns, 1, k * width, field.k)
    result = evaluate(field, matrix, Vector(0, start), act)
    if result is None:
        return field.zeros(k * matrix.rows, width)
    return result.parts.reshape(k * matrix.rows, width, field.k)
