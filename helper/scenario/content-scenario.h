// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_SCENARIO_H
#define CONTENT_BROADCAST_CONTENT_SCENARIO_H

#include "ns3/movement-trace.h"
#include "ns3/satisfaction-records.h"
#include "ns3/scenario-config.h"

#include <functional>
#include <optional>

namespace ns3::contentbroadcast
{

/**
 * Builds and runs a ScenarioConfig, as often as asked.
 *
 * A run's movements and interests depend on the seed, the run's number and the configuration alone:
 * not on the selector, nor on what ran before.
 */
class Scenario
{
  public:
    struct RunOptions
    {
        std::function<void(const SlotRecord&)> onSlot{}; //!< Called after each traced slot
        bool bound{false};                               //!< Prove an upper bound for each slot
        std::string pcapPrefix{}; //!< Captures go to `prefix-station.pcap`, if set
        bool losses{true};        //!< Find the lossless, hindsight and baseline rewards
    };

    /// Checks the configuration, reads its files, and warns on standard error of what looks amiss.
    /// @throws ContentError
    explicit Scenario(ScenarioConfig config);

    /// Simulates one run, from an empty simulator to Simulator::Destroy().
    /// @param selector a description for CreateSelector()
    RunSummary Run(const std::string& selector, uint64_t run, const RunOptions& options) const;

    /// @return the configuration, with the users, dimensions, slots and warm-up filled in
    const ScenarioConfig& GetConfig() const
    {
        return m_config;
    }

    /// @return the names that the interest file gives the dimensions
    std::vector<std::string> GetDimensionNames() const;

    /// @return where the stations stand
    const std::vector<Vector>& GetStationPositions() const
    {
        return m_stationPositions;
    }

    /// @return how far a station reaches without fading, in metres
    double GetRange() const
    {
        return m_range;
    }

  private:
    void WarnOfUnusedFlags() const;
    void ResolveUsers();
    void ResolveSchedule();
    void CheckLink();

    ScenarioConfig m_config;
    std::optional<MovementTrace> m_trace;
    std::optional<Population> m_fileUsers;
    std::shared_ptr<const Catalog> m_catalog;
    Rectangle m_area;
    std::vector<Vector> m_stationPositions;
    double m_range{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_SCENARIO_H
