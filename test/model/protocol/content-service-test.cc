// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/world.h"

#include "ns3/error-model.h"
#include "ns3/local-greedy-selector.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

/// `local`, but it sends nothing in the slots in which it sees another number of stations than one.
class PairedSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("PairedSelector").SetParent<ContentSelector>().AddConstructor<PairedSelector>();
        return tid;
    }

    bool SeesAllStations() const override
    {
        return true;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        if (problem.others.size() != 1)
        {
            return {};
        }
        return CreateObject<LocalGreedySelector>()->Select(problem);
    }
};

NS_OBJECT_ENSURE_REGISTERED(PairedSelector);

/// Two stations, and three users who remember, lose packets and drive from one to the other. Every
/// network uses the same ids for its items, at times and points that follow from its seed.
struct BusyNetwork : World
{
    BusyNetwork(Link link, uint32_t seed, bool hasOracle)
        : World(link, UsersAt({0, 0.5, 1}, {1, 2, 4}), {0, 60})
    {
        helper.SetAttribute("StationId", UintegerValue(0));
        helper.SetAttribute("UserId", UintegerValue(0));
        helper.SetAttribute("K", UintegerValue(1));
        helper.SetAttribute("Memory", TimeValue(Time::Max()));
        helper.SetSelector("PairedSelector");
        if (hasOracle)
        {
            helper.EnableOracle();
        }
        Install();
        for (uint32_t user = 0; user < 3; ++user)
        {
            Place(user, 5.0 * user, 2 + seed % 3);
            const auto errors = CreateObject<RateErrorModel>();
            errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
            errors->SetRate(0.1);
            errors->AssignStreams(10 * seed + user);
            userDevices.Get(user)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
        }
        for (uint32_t i = 0; i < 16; ++i)
        {
            Simulator::Schedule(Seconds(i + 0.01 * (1 + seed)), [this, i, seed] {
                for (uint32_t station = 0; station < 2; ++station)
                {
                    Station(station)->AddItem(std::to_string(i * seed % 5),
                                              {0.1 * (i * seed % 11)},
                                              Seconds(2 + seed));
                }
            });
        }
        Connect<const SlotPlan&>(Station(), "Selected", [this](const SlotPlan& plan) {
            if (plan.problem.catalog)
            {
                numbers.push_back(plan.problem.catalog->numbers);
            }
        });
        Connect<const ReportHeader&>(User(0), "ReportSent", [this](const ReportHeader& report) {
            for (const RememberedItem& item : report.memory.value().items)
            {
                reportedKeys.push_back(item.key);
            }
        });
    }

    /// @return all that could tell that the network is not alone
    auto GetResults() const
    {
        return std::tuple(Column(&SlotRewards::planned),
                          Column(&SlotRewards::delivered),
                          Column(&SlotRewards::lossless),
                          numbers,
                          reportedKeys);
    }

    std::vector<std::vector<uint64_t>> numbers; //!< Of the first station's items, in each slot
    std::vector<uint64_t> reportedKeys;         //!< Which depend on the items' editions
};

TEST(ContentService, UnconnectedNetworksGiveWhatEachGivesAlone)
{
    for (const uint32_t seed : {1, 2, 3, 4})
    {
        const bool hasOracle = seed % 2 == 0;
        const auto runAlone = [&](uint32_t own) {
            BusyNetwork network(Link::CELL, own, hasOracle);
            network.RunUntil(18);
            EXPECT_GT(network.tracker->GetSummary().rewards.delivered, 0.5);
            return network.GetResults();
        };
        const auto firstAlone = runAlone(seed);
        const auto secondAlone = runAlone(seed + 5);

        BusyNetwork first(Link::CELL, seed, hasOracle);
        BusyNetwork second(Link::CELL, seed + 5, hasOracle);
        first.RunUntil(18);
        second.tracker->GetSummary();
        EXPECT_EQ(first.GetResults(), firstAlone) << seed;
        EXPECT_EQ(second.GetResults(), secondAlone) << seed;
    }
}

} // namespace
