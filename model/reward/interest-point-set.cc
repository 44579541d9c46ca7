// SPDX-License-Identifier: GPL-2.0-only

#include "interest-point-set.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <string>

namespace ns3::contentbroadcast
{

void
PointSet::Add(const double* coordinates, size_t dimensions)
{
    if (dimensions == 0 || dimensions > MAX_DIMENSIONS)
    {
        throw ContentError("a point needs 1 to " + std::to_string(MAX_DIMENSIONS) +
                           " dimensions, not " + std::to_string(dimensions));
    }
    if (m_count > 0 && dimensions != m_dimensions)
    {
        throw ContentError("a point has " + std::to_string(dimensions) +
                           " dimensions where the others have " + std::to_string(m_dimensions));
    }
    m_dimensions = dimensions;
    m_values.insert(m_values.end(), coordinates, coordinates + dimensions);
    ++m_count;
}

} // namespace ns3::contentbroadcast
