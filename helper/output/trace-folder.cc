// SPDX-License-Identifier: GPL-2.0-only

#include "trace-folder.h"

#include "../../model/text/plain-text.h"

#include <algorithm>
#include <cstdlib>
#include <iterator>

namespace ns3::contentbroadcast
{

namespace
{

/// The values that objects had take the place of the defaults.
std::string
FormatAttributes(const std::vector<AttributeDefault>& defaults, const AttributeValues& found)
{
    std::map<std::string, std::string> all;
    for (const AttributeDefault& attribute : defaults)
    {
        all[attribute.name] = JsonString(attribute.value);
    }
    for (const auto& [name, values] : found)
    {
        all[name] = values.size() == 1 ? JsonString(values.front()) : JsonStrings(values);
    }
    if (const char* overrides = std::getenv("NS_ATTRIBUTE_DEFAULT"))
    {
        all["NS_ATTRIBUTE_DEFAULT"] = JsonString(overrides);
    }
    return JsonObject({all.begin(), all.end()}, 1);
}

void
AppendNew(std::vector<std::string>& list, const std::vector<std::string>& more)
{
    std::copy_if(more.begin(), more.end(), std::back_inserter(list), [&](const std::string& text) {
        return std::find(list.begin(), list.end(), text) == list.end();
    });
}

} // namespace

TraceFolder::TraceFolder(const TraceOptions& options, const TraceDescription& description)
    : m_dimensionNames(options.dimensionNames),
      m_description(description),
      m_folder(options.directory, options.overwrite, description.tables)
{
    Commit();
}

void
TraceFolder::EndRun(const std::string& selector, uint64_t run, const RunSummary& summary)
{
    AppendNew(m_notes, summary.notes);
    m_labels.insert(summary.labels.begin(), summary.labels.end());
    for (const auto& [text, topic] : summary.noteTopics)
    {
        m_noteTopics[text] = JsonString(topic);
    }
    for (const auto& [name, values] : summary.attributes)
    {
        AppendNew(m_attributes[name], values);
    }
    m_finished.push_back(
        JsonObject({{"selector", JsonString(selector)}, {"run", std::to_string(run)}}));
    Commit();
}

void
TraceFolder::Commit()
{
    JsonMembers parameters;
    for (const auto& [name, value, isText] : m_description.parameters)
    {
        parameters.emplace_back(name, isText ? JsonString(value) : JsonScalar(value));
    }
    std::vector<std::string> dimensions;
    for (size_t d = 0; d < m_description.dimensions; ++d)
    {
        dimensions.push_back(d < m_dimensionNames.size() ? m_dimensionNames[d]
                                                         : "v" + std::to_string(d + 1));
    }
    std::vector<std::string> stations;
    for (const Vector& position : m_description.stations)
    {
        stations.push_back(JsonArray({FormatNumber(position.x), FormatNumber(position.y)}));
    }
    std::vector<std::string> azimuths;
    for (const auto& azimuth : m_description.azimuths)
    {
        azimuths.push_back(azimuth ? FormatNumber(*azimuth) : "null");
    }
    std::vector<std::string> antennas;
    for (const auto& [station, position, azimuthDeg] : m_description.antennas)
    {
        antennas.push_back(JsonArray({std::to_string(station),
                                      FormatNumber(position.x),
                                      FormatNumber(position.y),
                                      azimuthDeg ? FormatNumber(*azimuthDeg) : "null"}));
    }
    std::map<std::string, std::string> labels = m_labels;
    labels.insert(m_description.labels.begin(), m_description.labels.end());
    for (auto& [name, label] : labels)
    {
        label = JsonString(label);
    }
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - m_started;
    m_folder.Commit(
        {{"finished", CountMissingRuns() <= 0 ? "true" : "false"},
         {"wall_time_s", FormatFixed(elapsed.count(), 3)},
         {"kind", JsonString("comparison")},
         {"selectors", JsonStrings(m_description.selectors)},
         {"first_run", std::to_string(m_description.firstRun)},
         {"runs", std::to_string(m_description.runs)},
         {"dimension_names", JsonStrings(dimensions)},
         {"stations", JsonArray(stations)},
         {"azimuths", antennas.empty() ? JsonArray(azimuths) : JsonArray({})},
         {"antennas", JsonArray(antennas)},
         {"range_m", m_description.range > 0 ? FormatFixed(m_description.range, 1) : "null"},
         {"parameters", JsonObject(parameters, 1)},
         {"attribute_defaults", FormatAttributes(m_defaults, m_attributes)},
         {"notes", JsonStrings(m_notes)},
         {"note_topics", JsonObject({m_noteTopics.begin(), m_noteTopics.end()})},
         {"labels", JsonObject({labels.begin(), labels.end()})},
         {"finished_runs", JsonArray(m_finished)}});
}

} // namespace ns3::contentbroadcast
