// SPDX-License-Identifier: GPL-2.0-only

#include "report-check.h"

#include "ns3/content-limits.h"

#include <algorithm>
#include <cfloat>

namespace ns3::contentbroadcast
{

namespace
{

/// @return whether no value is farther from 0 than @p limit, or is not a number
template <typename Values>
bool
AreAllWithin(const Values& values, double limit)
{
    return std::all_of(values.begin(), values.end(), [limit](double value) {
        return std::abs(value) <= limit;
    });
}

/// @return whether a value is from 0 to @p most
bool
IsFromZeroTo(double value, double most)
{
    return value >= 0 && value <= most;
}

/// @return whether every number of a report is one that the selectors can compute with
bool
AreNumbersInRange(const ReportHeader& report, double radius)
{
    if (!AreAllWithin(report.interest, std::min(MAX_COORDINATE, MAX_MAGNITUDE * radius)))
    {
        return false;
    }
    const Vector& position = report.position;
    const Vector& velocity = report.velocity;
    const std::array motion{position.x, position.y, position.z, velocity.x, velocity.y, velocity.z};
    if (!AreAllWithin(motion, MAX_MAGNITUDE))
    {
        return false;
    }
    if (!IsFromZeroTo(report.weight, MAX_MAGNITUDE) || !IsFromZeroTo(report.reception, 1))
    {
        return false;
    }
    if (report.keepAliveSlots == 0 || report.cqi.value_or(0) > MAX_CQI)
    {
        return false;
    }
    if (report.values.size() > MAX_REPORT_VALUES || !AreAllWithin(report.values, DBL_MAX))
    {
        return false;
    }
    return std::all_of(report.feedback.begin(),
                       report.feedback.end(),
                       [&](const EarnedGain& earned) {
                           return earned.slot <= report.slot &&
                                  IsFromZeroTo(earned.gain, MAX_MAGNITUDE);
                       });
}

} // namespace

std::optional<DropReason>
FindReportFault(const ReportHeader& report, const ReportExpectations& expected)
{
    const size_t dimensions = report.interest.size();
    if (dimensions == 0 || dimensions > MAX_DIMENSIONS)
    {
        return DropReason::WRONG_DIMENSION;
    }
    if (expected.dimensions != 0 && dimensions != expected.dimensions)
    {
        return DropReason::WRONG_DIMENSION;
    }
    if (!AreNumbersInRange(report, expected.radius) || report.slot > expected.slot)
    {
        return DropReason::INVALID;
    }
    if (expected.latestSlot == report.slot)
    {
        return DropReason::DUPLICATE; // A user sends at most one report in a slot
    }
    if (expected.latestSlot && report.slot < *expected.latestSlot)
    {
        return DropReason::LATE;
    }
    return std::nullopt;
}

} // namespace ns3::contentbroadcast
