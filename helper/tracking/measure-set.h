// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_MEASURE_SET_H
#define CONTENT_BROADCAST_MEASURE_SET_H

#include "content-measure.h"
#include "satisfaction-records.h"

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The measures of one run, in the order of their columns.
class MeasureSet
{
  public:
    /// @return the measure of that name, which it makes if need be. @throws ContentError
    Ptr<ContentMeasure> Add(const std::string& name, ContentMeasure::Kind kind);

    /// The same for a measure that the module fills, and which a script must not share.
    Ptr<ContentMeasure> AddOwn(const std::string& name, ContentMeasure::Kind kind);

    /// @return whether new measures can still be added
    bool IsOpen() const
    {
        return !m_hasColumns;
    }

    /// Ends the slot, or the warm-up, that lasted until @p end. @return its values
    MeasureValues EndSlot(const Time& end, bool isTraced);

    /// @return the values of a run of so many traced slots
    MeasureValues Summarise(uint64_t slots) const;

    /// @return by their names, the labels of those that have one
    std::map<std::string, std::string> ListLabels() const;

  private:
    Ptr<ContentMeasure> Add(const std::string& name, ContentMeasure::Kind kind, bool isOwn);

    std::set<std::string> m_ownNames;
    std::vector<Ptr<ContentMeasure>> m_measures;
    bool m_hasColumns{false}; //!< Whether a traced slot has ended
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_MEASURE_SET_H
