// SPDX-License-Identifier: GPL-2.0-only

#include "episodes.h"

#include "../scenario/item-stream.h"
#include "../scenario/scenario-users.h"
#include "python-channel.h"

#include "ns3/content-error.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fcntl.h>
#include <map>
#include <sstream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// As in simulation.py. Raise both with any change to what an environment sends or receives.
constexpr double PROTOCOL = 2;

/// Stands in for one station's selector, and gives the agent's answer in every traced slot.
class AgentSelector : public ContentSelector
{
  public:
    explicit AgentSelector(Ptr<ContentSelector> usual)
        : m_usual(usual)
    {
    }

    std::optional<std::vector<Content>> answer; //!< None in the warm-up

    bool SeesAllStations() const override
    {
        return m_usual->SeesAllStations();
    }

  private:
    bool ChoosesRates() const override
    {
        return true;
    }

    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        return answer ? *answer : m_usual->Select(problem);
    }

    Ptr<ContentSelector> m_usual;
};

/// One run, in which the environment's agents choose for their stations.
class Episode
{
  public:
    /// @param start,end of the traced slots
    Episode(PythonChannel& channel, const Time& start, const Time& end)
        : m_channel(channel),
          m_start(start),
          m_end(end)
    {
    }

    /// @param only the one station that has an agent; none for all
    void Attach(const ApplicationContainer& stations,
                std::optional<uint32_t> only,
                const ApplicationContainer& users)
    {
        for (uint32_t i = only.value_or(0); i <= only.value_or(stations.GetN() - 1); ++i)
        {
            const auto station = DynamicCast<ContentStationApplication>(stations.Get(i));
            PointerValue usual;
            station->GetAttribute("Selector", usual);
            const auto agent = static_cast<uint32_t>(m_agents.size());
            m_agents.push_back({CreateObject<AgentSelector>(usual.Get<ContentSelector>()),
                                station->GetStationId()});
            station->SetAttribute("Selector", PointerValue(m_agents.back().selector));
            station->SetPreview(
                [this, agent](const SelectionProblem& problem) { Collect(agent, problem); });
        }
        const Callback<void, const ContentReception&> earn(
            [this, isAlone = stations.GetN() == 1](const ContentReception& reception) {
                double& earned = m_earned[reception.station][reception.user];
                earned = isAlone ? reception.reward : earned + reception.gain;
            });
        std::for_each(users.Begin(), users.End(), [&](Ptr<Application> user) {
            user->TraceConnectWithoutContext("RewardEarned", earn);
        });
    }

    /// Ends a step: says how many problems follow, whether the episode is over, and what each agent
    /// has delivered. The problems after the last step are only to be looked at.
    void SendRewards()
    {
        isOver = Simulator::Now() >= m_end || m_problems.empty();
        std::vector<double> numbers{static_cast<double>(m_problems.size()), isOver ? 1.0 : 0.0};
        for (const Agent& agent : m_agents)
        {
            double& reward = numbers.emplace_back();
            for (const auto& [user, earned] : m_earned[agent.station])
            {
                reward += earned;
            }
        }
        m_earned.clear();
        m_channel.Send({PythonChannel::Kind::END, numbers});
    }

    /// What cut the episode short, if anything did.
    std::optional<PythonChannel::Message> interruption;
    bool isOver{false}; //!< Whether the agents have been told so

  private:
    struct Agent
    {
        Ptr<AgentSelector> selector;
        uint32_t station;
    };

    void Collect(uint32_t agent, const SelectionProblem& problem)
    {
        if (Simulator::Now() >= m_start && m_problems.emplace(agent, &problem).second &&
            m_problems.size() == 1)
        {
            Simulator::ScheduleNow(&Episode::Step,
                                   this); // After the other previews, and before any selection
        }
    }

    void Step()
    {
        SendRewards();
        PythonChannel::Problems open = std::exchange(m_problems, {});
        for (const auto& [agent, problem] : open)
        {
            m_channel.SendProblem(agent, *problem);
        }
        if (isOver)
        {
            Simulator::Stop();
            return;
        }
        while (!open.empty())
        {
            PythonChannel::Message reply = m_channel.Serve(open);
            if (reply.kind != PythonChannel::Kind::CONTENTS)
            {
                interruption = std::move(reply);
                Simulator::Stop();
                return;
            }
            const uint32_t agent = PythonChannel::ReadOwner(reply);
            const SelectionProblem& problem = *open.at(agent);
            m_agents[agent].selector->answer =
                Settle(problem, PythonChannel::ReadContents(reply, problem)).sent;
            open.erase(agent);
        }
    }

    PythonChannel& m_channel;
    Time m_start;
    Time m_end;
    std::vector<Agent> m_agents;
    PythonChannel::Problems m_problems; //!< Of the slot that begins now
    /// By station, and by user in the order in which the tracker adds them up.
    std::map<uint32_t, std::map<uint32_t, double>> m_earned;
};

/// @return how many items of --newItems an observation has room for, in the mean. Where it can, it
/// leaves the episode's length aside, so that one policy fits episodes of any length.
double
CountObservedItems(const ScenarioConfig& config)
{
    const double steady = config.newItems * config.lifetime;
    return steady <= MOST_LIVE_ITEMS ? steady : CountLiveItems(config);
}

/// @return the least and the greatest coordinate of what users may want
std::pair<double, double>
FindActionRange(const Scenario& scenario)
{
    const ScenarioConfig& config = scenario.GetConfig();
    const auto& catalog = scenario.GetRules().catalog;
    if (!config.thinkTime.IsZero() && catalog && !catalog->ids.empty())
    {
        const std::vector<double>& values = catalog->points.GetValues();
        const auto [least, most] = std::minmax_element(values.begin(), values.end());
        return {*least, *most};
    }
    return FindInterestRange(config,
                             config.interests.empty() ? Population()
                                                      : config.problem.ReadUsers(config.interests));
}

/// What the environment tells the program that it starts.
struct AgentSetting
{
    Pipes pipes;
    int64_t station{0}; //!< The one that has an agent, or -1 for all
};

/// @return none if no environment started this program
std::optional<AgentSetting>
ReadAgentSetting()
{
    const char* text = std::getenv("CONTENT_BROADCAST_AGENT");
    AgentSetting setting;
    if (text == nullptr ||
        !(std::istringstream(text) >> setting.pipes.in >> setting.pipes.out >> setting.station))
    {
        return std::nullopt;
    }
    return setting;
}

} // namespace

bool
IsStartedByEnvironment()
{
    return ReadAgentSetting().has_value();
}

void
ServeEpisodes(const Scenario& scenario, const std::string& selector)
{
    using Kind = PythonChannel::Kind;
    const AgentSetting setting = ReadAgentSetting().value();
    const Pipes& pipes = setting.pipes;
    const int64_t station = setting.station;
    fcntl(pipes.in, F_SETFD, FD_CLOEXEC);
    fcntl(pipes.out, F_SETFD, FD_CLOEXEC);
    const ScenarioConfig& resolved = scenario.GetConfig();
    if (station >= resolved.stations)
    {
        throw ContentError("the environment is for station " + std::to_string(station) +
                           ", and the last is " + std::to_string(resolved.stations - 1));
    }
    PythonChannel channel(pipes);
    const auto [least, most] = FindActionRange(scenario);
    channel.Send({Kind::SETUP,
                  {static_cast<double>(resolved.users.value()),
                   static_cast<double>(resolved.dimensions),
                   least,
                   most,
                   static_cast<double>(RngSeedManager::GetRun()),
                   CountObservedItems(resolved),
                   PROTOCOL}});
    const auto firstSlot =
        std::llround(resolved.start.value() / resolved.slotDuration.GetSeconds()) +
        resolved.warmup.value();
    for (PythonChannel::Message order = channel.Receive(); order.kind == Kind::RESET;)
    {
        const Time start = resolved.slotDuration * int64_t{firstSlot};
        Episode episode(channel,
                        start,
                        start + resolved.slotDuration * int64_t{resolved.slots.value()});
        Scenario::RunOptions options;
        options.losses = false;
        options.overrun = TimeStep(1); // For the last observation
        options.onInstalled = [&](const ApplicationContainer& stations,
                                  const ApplicationContainer& users) {
            episode.Attach(stations,
                           station < 0 ? std::nullopt : std::optional<uint32_t>(station),
                           users);
        };
        scenario.Run(selector, static_cast<uint64_t>(order.numbers.at(0)), options);
        if (!episode.interruption && !episode.isOver)
        {
            episode.SendRewards();
        }
        order = episode.interruption ? *episode.interruption : channel.Receive();
    }
}

} // namespace ns3::contentbroadcast
