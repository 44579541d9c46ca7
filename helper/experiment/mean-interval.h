// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_MEAN_INTERVAL_H
#define CONTENT_BROADCAST_MEAN_INTERVAL_H

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// A mean over independent runs, with Student's 95% confidence interval. Make it from one sample
/// for each run; the slots of one run are not independent.
struct MeanInterval
{
    /// Leaves out the samples that are NaN.
    explicit MeanInterval(const std::vector<double>& samples);

    /// @return "12.34 ± 0.56"; "n/a" with no sample
    std::string Format(int decimals, bool withSign = false) const;

    double mean;           //!< NaN with no sample
    double halfWidth;      //!< NaN with fewer than two
    size_t count{0};       //!< Of the samples that are numbers
    bool isPartial{false}; //!< Whether some are not, which Format() then shows
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_MEAN_INTERVAL_H
