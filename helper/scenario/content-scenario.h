// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_SCENARIO_H
#define CONTENT_BROADCAST_CONTENT_SCENARIO_H

#include "content-network.h"
#include "scenario-config.h"

#include "ns3/content-trace-writer.h"
#include "ns3/movement-trace.h"
#include "ns3/satisfaction-records.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

struct ScenarioInputs;

/**
 * Builds and runs a ScenarioConfig, as often as asked.
 *
 * A run's movements and interests depend on the seed, the run's number and the configuration alone:
 * not on the selector, nor on what ran before.
 * @ingroup content-broadcast
 */
class Scenario
{
  public:
    /// What to observe in one run.
    struct RunOptions
    {
        std::function<void(const SlotRecord&)> onSlot{}; //!< Called after each traced slot
        bool bound{false};                               //!< Prove an upper bound for each slot
        std::string pcapPrefix{};           //!< Captures go to `prefix-station.pcap`, if set
        bool losses{true};                  //!< Find the lossless, hindsight and baseline rewards
        ContentNetwork::Hook onInstalled{}; //!< Called once the applications exist
        /// For ContentNetwork::GetLabel() and messages; by default the selector's description.
        std::string label{};
        /// Called as each slot ends, also in the warm-up.
        std::function<void()> onTick{};
        /// For how long the simulation goes on after the last slot, to see how the next begins.
        Time overrun{};
    };

    /// Checks the configuration, reads its files, and warns on standard error of what looks amiss.
    /// @throws ContentError
    explicit Scenario(ScenarioConfig config);

    /// Simulates one run, from an empty simulator to Simulator::Destroy().
    /// @param selector a description for CreateSelector()
    RunSummary Run(const std::string& selector, uint64_t run, const RunOptions& options) const;

    /// Simulates the first instant of a run, with at most 100 users unless the network is a
    /// script's, so that the stations check their settings.
    /// @return the rules of the first station that selects then; GetRules() if none does
    /// @throws ContentError as a run would
    SelectionProblem Rehearse() const;

    /// @return the flags that do not apply to this scenario, or that its network does not read
    const std::set<std::string>& GetUnusedFlags() const;

    /// @return the configuration, with the users, dimensions, slots and warm-up filled in
    const ScenarioConfig& GetConfig() const;

    /// @return what all of its selection problems share
    const SelectionProblem& GetRules() const;

    /// @return whether its link can give RunOptions::pcapPrefix the frames
    bool CanCapture() const
    {
        return m_canCapture;
    }

    /// @return the names that the interest file gives the dimensions
    std::vector<std::string> GetDimensionNames() const;

    /// @return where the stations stand; in a script's own network, at the start of the first run
    const std::vector<Vector>& GetStationPositions() const
    {
        return m_stationPositions;
    }

    /// @return where a station file says that they face, in degrees clockwise from north; empty
    /// with no such file
    const std::vector<std::optional<double>>& GetStationAzimuths() const;

    /// @return the antennas of all stations, if some station is an area; otherwise none
    const std::vector<TraceAntenna>& GetAntennas() const
    {
        return m_antennas;
    }

    /// @return the tables that a script's network added while it was checked
    const std::vector<std::string>& GetTableNames() const
    {
        return m_tableNames;
    }

    /// @return how far a station reaches without fading, in metres
    double GetRange() const
    {
        return m_range;
    }

  private:
    RunSummary Simulate(const ScenarioInputs& inputs,
                        const std::string& selector,
                        uint64_t run,
                        const RunOptions& options,
                        bool isWhole) const;
    /// Builds a network of the script's once, to learn of it and to find its faults before any run.
    /// @return whether it has the link of --link
    bool Probe(ScenarioInputs& inputs);
    void CheckLink();

    std::shared_ptr<const ScenarioInputs> m_inputs;
    bool m_canCapture{true};
    std::vector<Vector> m_stationPositions;
    std::vector<TraceAntenna> m_antennas;
    std::vector<std::string> m_tableNames;
    double m_range{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_SCENARIO_H
