// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_NETWORK_H
#define CONTENT_BROADCAST_CONTENT_NETWORK_H

#include "scenario-config.h"

#include "ns3/content-broadcast-helper.h"

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

class ContentLink;
class RunScope;
struct ScenarioInputs;

/**
 * One run's nodes, network and movement, as ScenarioConfig::network builds them.
 * @ingroup content-broadcast
 *
 * That function fills `stations` and `users`. The scenario then gives an interest to each user who
 * has none, and installs the applications. Random variables that are made meanwhile are the same
 * for all selectors of a run, and differ between runs, with no call to AssignStreams.
 */
class ContentNetwork
{
  public:
    /// Takes a run's station and user applications, in the order of their nodes.
    using Hook = std::function<void(const ApplicationContainer& stations,
                                    const ApplicationContainer& users)>;

    NodeContainer stations; //!< Each gets a station application
    NodeContainer users;    //!< Each gets a user application
    /// Has the flags' settings; add the transport, unless it is IPv4 broadcast.
    ContentBroadcastHelper helper;
    /// How far a station reaches, in metres, for run.json and the replay; 0 if not known.
    double range{0};

    ContentNetwork(const ContentNetwork&) = delete;
    ContentNetwork& operator=(const ContentNetwork&) = delete;
    ~ContentNetwork();

    /// Reads a flag, as in `Use(&ScenarioConfig::speed)`. A flag about the network that is given,
    /// and that nothing reads, is refused.
    template <typename Value>
    const Value& Use(Value ScenarioConfig::*flag)
    {
        NoteRead(&(m_config.*flag), sizeof(Value));
        return m_config.*flag;
    }

    /// @return all the flags; reading one here does not count as its use
    const ScenarioConfig& GetConfig() const
    {
        return m_config;
    }

    /// Makes as many users and stations as the flags say.
    void CreateNodes();

    /// Places and moves them as the ready-made scenario does.
    void InstallMobility();

    /// Connects them with the link that --link names.
    void InstallLink();

    /// @return the interests that `users` will get, for movements that depend on them
    const Population& GetPopulation();

    /// Calls @p hook once the applications exist, to set their times or connect their traces.
    void OnInstalled(Hook hook);
    /// Calls @p hook after the last slot, while the nodes still exist.
    void OnFinished(std::function<void()> hook);

    /// Adds a column to the tables and the trace files. Add the same ones in every run.
    Ptr<ContentMeasure> AddMeasure(const std::string& name,
                                   ContentMeasure::Kind kind = ContentMeasure::MEAN);

    /// Adds a table, which the traces write as `name.csv`. Give it the same columns in every run.
    /// @throws ContentError for a bad name of the table or of a column
    Ptr<ContentTable> AddTable(const std::string& name, const std::vector<std::string>& columns);

    /// Adds a sentence that a reader of the figures should know. It is printed under the tables,
    /// and goes to run.json and the report. A text that several runs add appears once.
    void AddNote(const std::string& text);

    /// @return the number of this run, as in RngRun
    uint64_t GetRun() const;

    /// @return what the traces call this run's selector; empty when the network is only being
    /// checked
    const std::string& GetLabel() const
    {
        return m_label;
    }

  private:
    friend class Scenario;

    ContentNetwork(const ScenarioInputs& inputs, const RunScope& scope);

    /// Builds all but the applications. @throws ContentError if a flag was given and not used
    void Build();
    /// Gives the stations' devices the azimuths and powers of a station file.
    void ApplySites();
    void InstallInterests();
    /// Gives a radio that the script made the bandwidth of its flag.
    void ApplyBandwidth();
    /// Notes that the flags whose members lie in these bytes of the configuration were read.
    void NoteRead(const void* start, size_t bytes);
    /// Notes that a NetworkStep took place, which reads the flags that name it.
    void NoteStep(int step);
    /// @return the values of flags that the built network can be seen to have, read or not
    std::map<std::string, std::string> ListVisibleValues() const;
    /// Refuses, or warns of, each flag that had to be read and was not.
    void CheckUnreadFlags();

    const ScenarioInputs& m_inputs;
    const ScenarioConfig& m_config;
    const RunScope& m_scope;
    std::set<std::string> m_readFlags;
    bool m_hasMadeUpUsers{false};        //!< Whether the scenario drew their interests
    std::set<std::string> m_unusedFlags; //!< Once it is built
    std::optional<Population> m_population;
    Ptr<ContentLink> m_link;
    std::vector<Hook> m_hooks;
    std::vector<std::function<void()>> m_finishHooks;
    std::shared_ptr<RunOutputs> m_outputs;
    std::string m_label;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_NETWORK_H
