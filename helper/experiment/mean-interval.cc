// SPDX-License-Identifier: GPL-2.0-only

#include "mean-interval.h"

#include "../../model/text/plain-text.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <iterator>
#include <numeric>

namespace ns3::contentbroadcast
{

MeanInterval::MeanInterval(const std::vector<double>& samples)
    : mean(NAN),
      halfWidth(NAN)
{
    std::vector<double> known;
    std::copy_if(samples.begin(), samples.end(), std::back_inserter(known), [](double x) {
        return !std::isnan(x);
    });
    count = known.size();
    isPartial = known.size() < samples.size();
    const auto n = static_cast<double>(known.size());
    if (n > 0)
    {
        mean = std::accumulate(known.begin(), known.end(), 0.0) / n;
    }
    if (n > 1)
    {
        double squares = 0;
        for (double x : known)
        {
            squares += (x - mean) * (x - mean);
        }
        halfWidth =
            quantile(boost::math::students_t(n - 1), 0.975) * std::sqrt(squares / (n - 1) / n);
    }
}

std::string
MeanInterval::Format(int decimals, bool withSign) const
{
    if (std::isnan(mean))
    {
        return "n/a";
    }
    return (withSign && mean >= 0 ? "+" : "") + FormatFixed(mean, decimals) +
           (std::isnan(halfWidth) ? "" : " ± " + FormatFixed(halfWidth, decimals)) +
           (isPartial ? " (" + CountOf(count, "run") + ")" : "");
}

} // namespace ns3::contentbroadcast
