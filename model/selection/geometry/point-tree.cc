// SPDX-License-Identifier: GPL-2.0-only

#include "point-tree.h"

#include "../kernels/scan-kernel.h"

#include <algorithm>
#include <numeric>

namespace ns3::contentbroadcast
{

size_t
FindWidestSide(const double* low, const double* high, size_t dimensions)
{
    size_t widest = 0;
    for (size_t d = 1; d < dimensions; ++d)
    {
        if (high[d] - low[d] > high[widest] - low[widest])
        {
            widest = d;
        }
    }
    return widest;
}

PointTree::PointTree(const PointSet& points)
    : m_dimensions(points.GetDimensions()),
      m_order(points.GetN())
{
    std::iota(m_order.begin(), m_order.end(), 0);
    const size_t nodes = 2 * (points.GetN() / LANES + 1);
    m_nodes.reserve(nodes);
    m_boxes.resize(2 * nodes * m_dimensions);
    Keys keys(points.GetN());
    Build(points, 0, static_cast<uint32_t>(points.GetN()), keys);
}

void
PointTree::Build(const PointSet& points, uint32_t begin, uint32_t end, Keys& keys)
{
    const size_t node = m_nodes.size();
    m_nodes.push_back({begin, end, 0});
    double* low = &m_boxes[2 * node * m_dimensions];
    double* high = low + m_dimensions;
    std::copy_n(points[m_order[begin]], m_dimensions, low);
    std::copy_n(low, m_dimensions, high);
    const auto widen = [&](double* least, double* most, auto dimensions) {
        for (uint32_t i = begin + 1; i < end; ++i)
        {
            const double* point = points[m_order[i]];
            for (size_t d = 0; d < dimensions; ++d)
            {
                least[d] = std::min(least[d], point[d]);
                most[d] = std::max(most[d], point[d]);
            }
        }
    };
    if (m_dimensions == 2) // A box in the plane stays in registers
    {
        double box[]{low[0], low[1], low[0], low[1]};
        widen(box, box + 2, std::integral_constant<size_t, 2>());
        std::copy_n(box, 4, low);
    }
    else
    {
        widen(low, high, m_dimensions);
    }
    if (end - begin <= LANES)
    {
        return;
    }

    uint32_t left = LANES;
    while (2 * left < end - begin)
    {
        left *= 2;
    }
    const size_t side = FindWidestSide(GetLow(node), GetHigh(node), m_dimensions);
    for (uint32_t i = begin; i < end; ++i)
    {
        keys[i] = {points[m_order[i]][side], m_order[i]};
    }
    std::nth_element(keys.begin() + begin,
                     keys.begin() + begin + left,
                     keys.begin() + end,
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    for (uint32_t i = begin; i < end; ++i)
    {
        m_order[i] = keys[i].second;
    }
    Build(points, begin, begin + left, keys);
    m_nodes[node].right = static_cast<uint32_t>(m_nodes.size());
    Build(points, begin + left, end, keys);
}

} // namespace ns3::contentbroadcast
