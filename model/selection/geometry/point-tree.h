// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_POINT_TREE_H
#define CONTENT_BROADCAST_POINT_TREE_H

#include "ns3/interest-point-set.h"

#include <cstdint>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * A k-d tree whose leaves hold eight points.
 *
 * A left child always holds a power of two of points. So every aligned run of 8, 64, 512, ...
 * points in GetOrder() is one subtree and lies close together, which GainField relies on.
 *
 * It is built once, and keeps indices and boxes but no points. A search descends from node 0, and
 * skips the nodes whose boxes cannot matter.
 */
class PointTree
{
  public:
    /// A subtree, whose points are one run of GetOrder().
    struct Node
    {
        uint32_t begin; //!< First position in GetOrder()
        uint32_t end;   //!< One past the last
        uint32_t right; //!< The right child, or 0 for a leaf. The left child is the next node.
    };

    /// Node 0 is the root. @p points must not be empty.
    explicit PointTree(const PointSet& points);

    const std::vector<uint32_t>& GetOrder() const
    {
        return m_order;
    }

    size_t GetNNodes() const
    {
        return m_nodes.size();
    }

    const Node& GetNode(size_t node) const
    {
        return m_nodes[node];
    }

    /// @return the lower corner of the box around a node's points
    const double* GetLow(size_t node) const
    {
        return &m_boxes[2 * node * m_dimensions];
    }

    /// @return the upper corner
    const double* GetHigh(size_t node) const
    {
        return GetLow(node) + m_dimensions;
    }

  private:
    using Keys = std::vector<std::pair<double, uint32_t>>;

    void Build(const PointSet& points, uint32_t begin, uint32_t end, Keys& keys);

    size_t m_dimensions;
    std::vector<uint32_t> m_order;
    std::vector<Node> m_nodes;
    std::vector<double> m_boxes;
};

/// @return the dimension in which a box is widest
size_t FindWidestSide(const double* low, const double* high, size_t dimensions);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_POINT_TREE_H
