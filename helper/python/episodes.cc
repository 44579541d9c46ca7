// SPDX-License-Identifier: GPL-2.0-only

#include "episodes.h"

#include "../output/warnings.h"
#include "../scenario/scenario-defaults.h"
#include "python-channel.h"

#include "ns3/content-error.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fcntl.h>
#include <map>
#include <sstream>

namespace ns3::contentbroadcast
{

namespace
{

/// Stands in for one station's selector, and lets the environment's agent choose in every traced
/// slot.
class AgentSelector : public ContentSelector
{
  public:
    AgentSelector(PythonChannel& channel, const Time& start)
        : m_channel(channel),
          m_start(start)
    {
    }

    void Attach(const ApplicationContainer& stations,
                uint32_t index,
                const ApplicationContainer& users)
    {
        const auto station = DynamicCast<ContentStationApplication>(stations.Get(index));
        PointerValue usual;
        station->GetAttribute("Selector", usual);
        m_usual = usual.Get<ContentSelector>();
        station->SetAttribute("Selector", PointerValue(this));
        // With no users a selector is not asked, and the slot is a step all the same.
        station->TraceConnectWithoutContext(
            "Selected",
            Callback<void, const SlotPlan&>([this](const SlotPlan& plan) {
                if (plan.problem.GetNUsers() == 0 && Simulator::Now() >= m_start)
                {
                    Step(plan.problem);
                }
            }));
        const Callback<void, const ContentReception&> earn(
            [this, id = station->GetStationId(), isAlone = stations.GetN() == 1](
                const ContentReception& reception) {
                if (reception.station == id)
                {
                    m_earned[reception.user] =
                        isAlone ? reception.reward : m_earned[reception.user] + reception.gain;
                }
            });
        std::for_each(users.Begin(), users.End(), [&](Ptr<Application> user) {
            user->TraceConnectWithoutContext("RewardEarned", earn);
        });
    }

    /// @return what the station has delivered since the last call
    double TakeReward()
    {
        double reward = 0;
        for (const auto& [user, earned] : std::exchange(m_earned, {}))
        {
            reward += earned;
        }
        return reward;
    }

    /// What cut the episode short, if anything did.
    std::optional<PythonChannel::Message> interruption;

  private:
    bool ChoosesRates() const override
    {
        return true;
    }

    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        return Simulator::Now() < m_start ? m_usual->Select(problem) : Step(problem);
    }

    std::vector<Content> Step(const SelectionProblem& problem)
    {
        PythonChannel::Message reply = m_channel.Ask(problem, TakeReward());
        if (reply.kind == PythonChannel::Kind::CONTENTS)
        {
            return PythonChannel::ReadContents(reply, problem);
        }
        interruption = std::move(reply);
        Simulator::Stop();
        return {};
    }

    PythonChannel& m_channel;
    Time m_start;
    Ptr<ContentSelector> m_usual;
    std::map<uint32_t, double>
        m_earned; //!< By user, in the order in which the tracker adds them up
};

/// @return the least and greatest coordinate of the users' first interests
std::pair<double, double>
FindInterestRange(const ScenarioConfig& config)
{
    if (config.interests.empty())
    {
        return {0, GetDefault<DoubleValue>("ns3::PopulationGenerator", "Side")};
    }
    const Population users = config.problem.ReadUsers(config.interests);
    const auto [least, most] =
        std::minmax_element(users.interests.GetValues().begin(), users.interests.GetValues().end());
    return {*least, *most};
}

} // namespace

bool
ServeEpisodes(const ComparisonConfig& config, const Scenario& scenario, const std::string& selector)
{
    using Kind = PythonChannel::Kind;
    const char* setting = std::getenv("CONTENT_BROADCAST_AGENT");
    Pipes pipes;
    uint32_t station = 0;
    if (setting == nullptr || !(std::istringstream(setting) >> pipes.in >> pipes.out >> station))
    {
        return false;
    }
    fcntl(pipes.in, F_SETFD, FD_CLOEXEC);
    fcntl(pipes.out, F_SETFD, FD_CLOEXEC);
    const ScenarioConfig& resolved = scenario.GetConfig();
    if (station >= resolved.stations)
    {
        throw ContentError("the environment is for station " + std::to_string(station) +
                           ", and the last is " + std::to_string(resolved.stations - 1));
    }
    const auto isTyped = [&](const char* flag) {
        return config.scenario.flags.typed.count(flag) > 0;
    };
    if (isTyped("runs") || isTyped("output") || config.traceUsers == true || config.pcap ||
        config.bound || config.jobs != 1U)
    {
        Warn("an environment plays one run at a time and writes no files, so it does not use "
             "--runs, --output, --traceUsers, --pcap, --bound or --jobs");
    }
    PythonChannel channel(pipes);
    const auto [least, most] = FindInterestRange(resolved);
    channel.Send({Kind::SETUP,
                  {static_cast<double>(resolved.users.value()),
                   static_cast<double>(resolved.dimensions),
                   least,
                   most,
                   static_cast<double>(RngSeedManager::GetRun())}});
    const auto firstSlot =
        std::llround(resolved.start.value() / resolved.slotDuration.GetSeconds()) +
        resolved.warmup.value();
    for (PythonChannel::Message order = channel.Receive(); order.kind == Kind::RESET;)
    {
        const auto agent =
            CreateObject<AgentSelector>(channel, resolved.slotDuration * int64_t{firstSlot});
        Scenario::RunOptions options;
        options.losses = false;
        options.onInstalled = [&](const ApplicationContainer& stations,
                                  const ApplicationContainer& users) {
            agent->Attach(stations, station, users);
        };
        scenario.Run(selector, static_cast<uint64_t>(order.numbers.at(0)), options);
        if (!agent->interruption)
        {
            channel.Send({Kind::END, {agent->TakeReward()}});
        }
        order = agent->interruption ? *agent->interruption : channel.Receive();
    }
    return true;
}

} // namespace ns3::contentbroadcast
