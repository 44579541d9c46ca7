// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_INTEREST_POINT_SET_H
#define CONTENT_BROADCAST_INTEREST_POINT_SET_H

#include <cstddef>
#include <vector>

namespace ns3::contentbroadcast
{

/// An interest or a content: one coordinate for each dimension.
using Point = std::vector<double>;

/// Points of one dimension, stored one after another.
/// @ingroup content-broadcast
class PointSet
{
  public:
    /// Appends a point. The first one fixes the dimension; another dimension is a ContentError.
    void Add(const double* coordinates, size_t dimensions);

    /// @copydoc Add(const double*, size_t)
    void Add(const Point& point)
    {
        Add(point.data(), point.size());
    }

    /// @return the coordinates of point @p i, valid until the next Add()
    const double* operator[](size_t i) const
    {
        return m_values.data() + i * m_dimensions;
    }

    /// @return a copy of point @p i
    Point Get(size_t i) const
    {
        return {(*this)[i], (*this)[i] + m_dimensions};
    }

    /// @return the number of points
    size_t GetN() const
    {
        return m_count;
    }

    /// @return the dimension; 0 while the set is empty
    size_t GetDimensions() const
    {
        return m_dimensions;
    }

    /// @return every coordinate, point by point
    const std::vector<double>& GetValues() const
    {
        return m_values;
    }

  private:
    std::vector<double> m_values;
    size_t m_dimensions{0};
    size_t m_count{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_INTEREST_POINT_SET_H
