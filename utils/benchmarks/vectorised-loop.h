// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_VECTORISED_LOOP_H
#define CONTENT_BROADCAST_VECTORISED_LOOP_H

#include <cstddef>

/// The gain of a content at (x, y) for r = 1 and the 2-norm, over users stored column by column.
double VectorisedGain(double x,
                      double y,
                      const double* xs,
                      const double* ys,
                      const double* weights,
                      const double* residuals,
                      size_t users);

#endif // CONTENT_BROADCAST_VECTORISED_LOOP_H
