// SPDX-License-Identifier: GPL-2.0-only

#include "measure-set.h"

#include "../../model/text/plain-text.h"

#include "ns3/content-error.h"

namespace ns3::contentbroadcast
{

namespace
{

/// @return a mean, which is NaN if there are no values
double
Divide(double sum, double count)
{
    return count > 0 ? sum / count : NAN;
}

} // namespace

Ptr<ContentMeasure>
MeasureSet::Add(const std::string& name, ContentMeasure::Kind kind)
{
    return Add(name, kind, false);
}

Ptr<ContentMeasure>
MeasureSet::AddOwn(const std::string& name, ContentMeasure::Kind kind)
{
    return Add(name, kind, true);
}

Ptr<ContentMeasure>
MeasureSet::Add(const std::string& name, ContentMeasure::Kind kind, bool isOwn)
{
    for (const auto& measure : m_measures)
    {
        if (measure->m_name != name)
        {
            continue;
        }
        if (isOwn != (m_ownNames.count(name) > 0))
        {
            throw ContentError("the module writes the measure " + name +
                               " in this run; give the script's another name");
        }
        if (measure->m_kind != kind)
        {
            throw ContentError("the measure " + name + " cannot be both a mean and a sum");
        }
        return measure;
    }
    if (isOwn)
    {
        m_ownNames.insert(name);
    }
    if (m_hasColumns)
    {
        throw ContentError("add the measure " + Quote(name) + " before the first traced slot ends");
    }
    return m_measures.emplace_back(Create<ContentMeasure>(name, kind));
}

MeasureValues
MeasureSet::EndSlot(const Time& end, bool isTraced)
{
    m_hasColumns = isTraced;
    MeasureValues values;
    for (const auto& measure : m_measures)
    {
        if (measure->m_latestTime < end)
        {
            ContentMeasure::Move(measure->m_latest, measure->m_slot);
        }
        ContentMeasure::Tally slot = std::exchange(measure->m_slot, {});
        double value = slot.sum;
        if (measure->m_kind == ContentMeasure::MEAN)
        {
            value = Divide(slot.sum, slot.count);
        }
        values.emplace_back(measure->m_name, value);
        if (isTraced)
        {
            ContentMeasure::Move(slot, measure->m_run);
        }
    }
    return values;
}

std::map<std::string, std::string>
MeasureSet::ListLabels() const
{
    std::map<std::string, std::string> labels;
    for (const auto& measure : m_measures)
    {
        if (!measure->m_label.empty())
        {
            labels[measure->m_name] = measure->m_label;
        }
    }
    return labels;
}

MeasureValues
MeasureSet::Summarise(uint64_t slots) const
{
    MeasureValues values;
    for (const auto& measure : m_measures)
    {
        ContentMeasure::Tally run = measure->m_run;
        if (measure->m_isLatestFinal) // These values came after the last slot
        {
            run = {measure->m_latest.sum + run.sum, measure->m_latest.count + run.count};
        }
        if (measure->m_kind == ContentMeasure::SUM)
        {
            run.count = static_cast<double>(slots);
        }
        values.emplace_back(measure->m_name, Divide(run.sum, run.count));
    }
    return values;
}

} // namespace ns3::contentbroadcast
