// SPDX-License-Identifier: GPL-2.0-only

#include "vectorised-loop.h"

#include <cmath>

double
VectorisedGain(double x,
               double y,
               const double* xs,
               const double* ys,
               const double* weights,
               const double* residuals,
               size_t users)
{
    double gain = 0;
    for (size_t i = 0; i < users; ++i)
    {
        const double match = 1 - std::sqrt((xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y));
        gain += weights[i] * std::fmin(std::fmax(match, 0.0), residuals[i]);
    }
    return gain;
}
