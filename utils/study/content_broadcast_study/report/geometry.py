# SPDX-License-Identifier: GPL-2.0-only
"""The interest space, as it is drawn on a plane."""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def find_plane(points: Array) -> Array:
    """Two orthonormal rows to project on: the axes themselves, or two principal components."""
    dimensions = points.shape[1]
    if dimensions <= 2:
        return np.eye(2, dimensions)
    sample = points[:: math.ceil(len(points) / 500)]
    # The two rows of zeros give a lone user a plane too.
    centred = np.vstack([sample - sample.mean(axis=0), np.zeros((2, dimensions))])
    return np.array(np.linalg.svd(centred, full_matrices=False)[2][:2])


def outline_ball(plane: Array, radius: float, norm: float) -> Array:
    """The edge of the shadow that a ball about the origin casts on the plane.

    In each direction a of the plane, the ball's farthest point has coordinates in proportion to
    sign(a) |a|^(1 / (p - 1)), where Hölder's inequality is tight.
    """
    angles = (np.arange(360) + 0.5) * math.pi / 180
    directions = np.column_stack([np.cos(angles), np.sin(angles)]) @ plane
    sizes = np.abs(directions)
    sizes /= sizes.max(axis=1, keepdims=True)
    points = np.sign(directions) * sizes ** (math.inf if norm == 1 else 1 / (norm - 1))
    points /= np.linalg.norm(points, ord=norm, axis=1, keepdims=True)
    return np.array(radius * points @ plane.T)
