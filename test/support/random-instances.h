// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RANDOM_INSTANCES_H
#define CONTENT_BROADCAST_RANDOM_INSTANCES_H

#include "reference-selectors.h"

#include <cstdint>
#include <string>
#include <vector>

namespace reference
{

/// @return users uniform in [0, 4]^m with weights from 1 to @p maxWeight, as in the paper
Instance UniformInstance(uint64_t seed, size_t users, size_t dimensions = 2, int maxWeight = 5);

/// @return users in eight Gaussian clusters of deviation 0.3, in the same cube
Instance ClusteredInstance(uint64_t seed, size_t users, size_t dimensions = 2);

/**
 * @return an instance of up to @p maxUsers that is awkward in some ways: 1 to 19 dimensions; p = 1,
 * 2, 3 or infinity; lattices, duplicates, lines and circles; zero weights; k > n; huge and tiny
 * scales; a far-off origin
 */
Instance AwkwardInstance(uint64_t seed, size_t maxUsers);

/// @return one instance for each of the 48 points of the paper's 2-D grid
std::vector<Instance> PaperGrid(uint64_t seed);

/// @return what the module's selector of this description chooses, with its streams fixed
Points Choose(const std::string& selector, const Instance& instance, int64_t stream = 0);

/// @return the reference's reward for that choice
double Earn(const std::string& selector, const Instance& instance, int64_t stream = 0);

} // namespace reference

#endif // CONTENT_BROADCAST_RANDOM_INSTANCES_H
