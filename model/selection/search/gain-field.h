// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GAIN_FIELD_H
#define CONTENT_BROADCAST_GAIN_FIELD_H

#include "../geometry/point-tree.h"
#include "../kernels/scan-kernel.h"
#include "gain-estimate.h"

#include "ns3/content-reward.h"

#include <boost/align/aligned_allocator.hpp>
#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The gain as a function of the centre, made fast: the users sit in a tree that skips those out of
 * reach, in blocks that vector instructions read. Answers are intervals or bounds that allow for
 * rounding, so they can rule candidates out; Coverage settles what they cannot.
 *
 * It serves the paper's reward only. Call SetResiduals() after each content, and then ask for the
 * gain of a point or for a bound over a box. Queries share working memory, so they are not const.
 *
 * Each entry of the tree keeps a ball that holds all its users of positive weight. By the triangle
 * inequality, a centre out of reach of the ball reaches none of them. Over a box, each user's share
 * is replaced by a concave function that lies above it. The tangent plane of their sum lies higher
 * still, and is highest at a corner of the box; see Scan::Bound() in scan-kernel-body.h.
 */
class GainField
{
  public:
    /// The problem must have a user, and outlive the field. Every residual starts at 1.
    explicit GainField(const SelectionProblem& problem);
    GainField(const GainField&) = delete;
    GainField& operator=(const GainField&) = delete;

    /// Replaces the problem's weights, and puts every residual back to 1.
    void SetWeights(const std::vector<double>& weights);

    void SetResiduals(const std::vector<double>& residuals);

    GainEstimate Estimate(const double* centre);

    /// Appends the estimates of the points with these indices. Fastest if neighbours are adjacent.
    void Estimate(const PointSet& points,
                  const uint32_t* indices,
                  size_t count,
                  std::vector<Contender>& out,
                  bool rough = false);

    /// Lists every user, outside @p skipped, who may tie for the largest part of the gain of the
    /// centre last given to Estimate(const double*).
    void ListStrongest(const std::vector<uint32_t>& skipped, std::vector<uint32_t>& users);

    /// @return about how many users an estimate of @p centre would read. It counts as no work.
    size_t CountNear(const double* centre);

    /// @return a number that no gain in the box from @p low to @p high exceeds
    double Bound(const double* low, const double* high);

    /// @return whether Estimate() can be rough, and RoughBound() be called. Both are faster, and a
    /// few parts in a million wider.
    bool CanBeRough() const
    {
        return m_canBeRough;
    }

    /// @param grain a distance, in radii: it may be as loose as for a box that reaches this far
    /// from its middle
    double RoughBound(const double* low, const double* high, double grain = 0);

    const PointTree& GetTree() const
    {
        return m_tree;
    }

    /// @return the coordinates read so far: a measure of time that repeats from run to run
    uint64_t GetWork() const
    {
        return m_work;
    }

  private:
    using Storage =
        std::vector<double, boost::alignment::aligned_allocator<double, LANES * sizeof(double)>>;

    /// @return row @p row (a coordinate, then the weight, then the residual) of an entry
    double& At(size_t level, size_t entry, size_t row);
    /// Computes an entry's weight, centroid, radius and covariance from the level below.
    void Summarise(size_t level, size_t entry);
    double ScaledDistance(const double* a, const double* b) const;
    GainEstimate ToEstimate(const ScanSum& sum) const;
    /// Adds a pass over this many blocks to GetWork().
    void Charge(size_t blocks);
    double& ShapeAt(size_t level, size_t entry, size_t row);
    double FindBound(const double* low, const double* high, std::optional<double> grain);

    size_t m_dimensions;
    double m_scale;              //!< The power of two by which stored coordinates are multiplied
    InterestMetric m_unitMetric; //!< For distances between scaled points
    PointTree m_tree;
    ScanKernel m_kernel;
    ScanData m_data{};
    std::vector<size_t> m_entries; //!< The number of entries at each level
    std::vector<Storage> m_blocks;
    std::vector<Storage> m_radii;
    std::vector<Storage> m_shapes;
    bool m_canBeRough;
    std::vector<ScanLevel> m_levels;
    std::vector<uint32_t> m_positions; //!< The inverse of the tree's order; filled on first use
    std::vector<uint32_t> m_lists;
    Storage m_terms;
    Storage m_slopes;
    std::vector<double> m_centres; //!< LANES scaled centres, and their middle
    double m_matchError;           //!< The most by which rounding can move one match
    double m_centroidError{0};     //!< The same for a centroid's match
    double m_lastNearWeight{0};
    uint64_t m_work{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GAIN_FIELD_H
