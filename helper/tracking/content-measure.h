// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_MEASURE_H
#define CONTENT_BROADCAST_CONTENT_MEASURE_H

#include "ns3/nstime.h"
#include "ns3/simple-ref-count.h"

#include <string>
#include <utility>

namespace ns3::contentbroadcast
{

/**
 * A quantity of a script's own, such as a latency, which becomes a column of slots.csv and
 * summary.csv. ContentNetwork::AddMeasure() and SatisfactionTracker::AddMeasure() make one.
 * @ingroup content-broadcast
 */
class ContentMeasure : public SimpleRefCount<ContentMeasure>
{
  public:
    /// How the values of a slot become one number.
    enum Kind
    {
        MEAN, //!< NaN with no value. A run has the mean of all its values.
        SUM,  //!< A run has the mean of its slots' sums.
    };

    /// @throws ContentError unless @p name is letters, digits and underscores, and is not one of
    /// the module's columns
    ContentMeasure(std::string name, Kind kind);

    /// Counts a value in the present slot. One that is added once the simulation has stopped counts
    /// only for the run.
    /// @throws ContentError if it is not finite
    void Add(double value);

    /// @return the name of its column
    const std::string& GetName() const
    {
        return m_name;
    }

    /// Says what figures and the report's tables call it, with its unit, as in "Latency (ms)".
    void SetLabel(std::string label)
    {
        m_label = std::move(label);
    }

  private:
    friend class MeasureSet;

    struct Tally
    {
        double sum{0};
        double count{0};
    };

    /// Moves the values of @p from to @p to.
    static void Move(Tally& from, Tally& to);

    std::string m_name;
    std::string m_label;
    Kind m_kind;
    Tally m_run;    //!< Of the traced slots that have ended
    Tally m_slot;   //!< Since then, but for m_latest
    Tally m_latest; //!< Of one instant, which may belong to the next slot
    Time m_latestTime;
    bool m_isLatestFinal{false}; //!< Whether the simulation had stopped then
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_MEASURE_H
