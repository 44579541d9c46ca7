// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_TRACE_WRITER_H
#define CONTENT_BROADCAST_CONTENT_TRACE_WRITER_H

#include "ns3/satisfaction-records.h"

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// Where traces go, and how much they hold.
/// @ingroup content-broadcast
struct TraceOptions
{
    std::string directory{"results"};          //!< It is made if need be
    bool overwrite{false};                     //!< Replace the results that are there
    bool users{true};                          //!< Write users.csv
    bool bound{false};                         //!< Add the column `bound`
    std::vector<std::string> dimensionNames{}; //!< For run.json; v1 to vm if empty
    bool losses{true}; //!< Add the columns of the lossless, hindsight and baseline rewards
};

/// A setting, for run.json.
/// @ingroup content-broadcast
struct TraceParameter
{
    std::string name;  //!< Of the flag, without dashes
    std::string value; //!< As it would be typed
    bool isText;       //!< Otherwise a number or a boolean
};

/// An antenna, as run.json lists it.
/// @ingroup content-broadcast
struct TraceAntenna
{
    uint32_t station;                 //!< That sends from it
    Vector position;                  //!< In metres
    std::optional<double> azimuthDeg; //!< Clockwise from north, if it was given
};

/// What run.json says of the experiment.
/// @ingroup content-broadcast
struct TraceDescription
{
    size_t dimensions{0}; //!< With 0, that of the first slot that has a user or a content
    std::vector<std::string> selectors;     //!< Their labels
    uint64_t firstRun{1};                   //!< As in RngRun
    uint32_t runs{1};                       //!< For each selector
    std::vector<TraceParameter> parameters; //!< The settings that applied
    std::vector<Vector> stations;           //!< Their positions, in metres
    double range{0};        //!< Of a station without fading, in metres; 0 if not known
    bool hasRadio{false};   //!< Adds the columns of stations, SINR, CQI and airtime
    bool hasAirtime{false}; //!< Adds the last alone
    /// Of the stations, if given: degrees clockwise from north.
    std::vector<std::optional<double>> azimuths{};
    std::vector<TraceAntenna> antennas{}; //!< If some station is an area. They replace `azimuths`.
    std::map<std::string, std::string> labels{}; //!< By a flag's name, what figures call it
    /// The script's tables, as far as they are known. A user's file that has the name of one is
    /// then found before earlier results are removed.
    std::vector<std::string> tables{};
};

/**
 * Writes slots.csv, broadcasts.csv, users.csv, summary.csv, the records' other tables, and
 * run.json.
 *
 * The rows of a run reach the files together, at EndRun(), so the files never hold part of a run.
 * Every method throws ContentError if it cannot write.
 * @ingroup content-broadcast
 */
class TraceWriter
{
  public:
    /// Claims the folder. Earlier results there are an error, unless `options.overwrite` is set.
    TraceWriter(const TraceOptions& options, const TraceDescription& description);
    ~TraceWriter();
    TraceWriter(const TraceWriter&) = delete;
    TraceWriter& operator=(const TraceWriter&) = delete;

    /// Replaces the description, for what was not known at first.
    void Describe(const TraceDescription& description);

    /// Names the run to which the following slots belong.
    void BeginRun(const std::string& selector, uint64_t run);

    /// Fits SatisfactionTracker's SlotFinished.
    void WriteSlot(const SlotRecord& record);

    /// Commits the run. run.json says "finished" once all the runs described have ended.
    void EndRun(const RunSummary& summary);

  private:
    class Tables;
    std::unique_ptr<Tables> m_tables;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_TRACE_WRITER_H
