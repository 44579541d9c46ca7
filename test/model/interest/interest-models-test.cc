// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"

#include "ns3/double.h"
#include "ns3/drifting-interest-model.h"
#include "ns3/interest-population.h"
#include "ns3/simulator.h"
#include "ns3/switching-interest-model.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <gtest/gtest.h>
#include <map>
#include <utility>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

class InterestModels : public testing::Test
{
  protected:
    void TearDown() override
    {
        Simulator::Destroy();
    }

    static void Wait(const Time& time)
    {
        Simulator::Stop(time);
        Simulator::Run();
    }

    static double MeanSquare(const Point& point)
    {
        double sum = 0;
        for (double x : point)
        {
            sum += x * x;
        }
        return sum / static_cast<double>(point.size());
    }

    /// @return a model that jumps among 0 to 999
    static Ptr<InterestModel> MakeSwitching(double drift, int64_t stream)
    {
        const auto model =
            CreateObjectWithAttributes<SwitchingInterestModel>("Drift",
                                                               DoubleValue(drift),
                                                               "MeanInterval",
                                                               TimeValue(Seconds(5)));
        auto pool = std::make_shared<PointSet>();
        for (int i = 0; i < 1000; ++i)
        {
            pool->Add(Point{static_cast<double>(i)});
        }
        model->SetInterest({-1});
        model->SetPool(pool);
        model->AssignStreams(stream);
        return model;
    }
};

TEST_F(InterestModels, DriftGrowsWithTheRootOfTimeUntilTheMirrorsStopIt)
{
    const auto unbounded =
        CreateObjectWithAttributes<DriftingInterestModel>("Drift", DoubleValue(0.5));
    const auto bounded = CreateObjectWithAttributes<DriftingInterestModel>("Drift",
                                                                           DoubleValue(0.5),
                                                                           "Min",
                                                                           DoubleValue(0),
                                                                           "Max",
                                                                           DoubleValue(1));
    for (const auto& model : {unbounded, bounded})
    {
        model->AssignStreams(1);
        model->SetInterest(Point(4000));
    }
    Wait(Seconds(9));
    EXPECT_NEAR(MeanSquare(unbounded->GetInterest()), 0.25 * 9, 0.2);
    const Point& within = bounded->GetInterest();
    EXPECT_NEAR(MeanSquare(within), 1.0 / 3, 0.02); // Uniform between the mirrors
    EXPECT_TRUE(
        std::all_of(within.begin(), within.end(), [](double x) { return x >= 0 && x <= 1; }));
}

TEST_F(InterestModels, JumpsComeAtTheirMeanInterval)
{
    const Ptr<InterestModel> model = MakeSwitching(0, 1);
    int jumps = 0;
    for (int step = 0; step < 50'000; ++step)
    {
        const Point before = model->GetInterest();
        Wait(MilliSeconds(100));
        jumps += model->GetInterest() != before ? 1 : 0;
    }
    EXPECT_NEAR(jumps, 1000, 110);
}

TEST_F(InterestModels, AnInterestDoesNotDependOnHowOftenItIsRead)
{
    const Ptr<InterestModel> often = MakeSwitching(0.3, 1);
    const Ptr<InterestModel> once = MakeSwitching(0.3, 1);
    for (int step = 0; step < 1000; ++step)
    {
        Wait(MilliSeconds(37));
        often->GetInterest();
    }
    EXPECT_EQ(often->GetInterest(), once->GetInterest());
    EXPECT_NE(often->GetInterest(), MakeSwitching(0.3, 3)->GetInterest());
    EXPECT_TRUE(Refuses([&] { once->SetInterest({NAN}); }, "finite"));
}

TEST(Population, IsThePapersByDefault)
{
    const auto generator = CreateObject<PopulationGenerator>();
    generator->AssignStreams(0);
    const Population users = generator->Generate(16'000);
    std::map<std::pair<double, double>, int> squares;
    std::map<double, int> weights;
    for (size_t i = 0; i < users.GetN(); ++i)
    {
        ++squares[{std::floor(users.interests[i][0]), std::floor(users.interests[i][1])}];
        ++weights[users.weights[i]];
    }
    for (int i = 0; i < 16; ++i)
    {
        EXPECT_NEAR((squares[{i / 4, i % 4}]), 1000, 120);
    }
    for (int weight = 1; weight <= 5; ++weight)
    {
        EXPECT_NEAR(weights[weight], 3200, 200);
    }
    EXPECT_EQ(squares.size(), 16U);
    EXPECT_EQ(weights.size(), 5U);
}

TEST(Population, ClustersHaveTheirSpread)
{
    // Two members of a cluster differ by twice its variance.
    const auto generator = CreateObjectWithAttributes<PopulationGenerator>("Clusters",
                                                                           UintegerValue(3),
                                                                           "Side",
                                                                           DoubleValue(1000));
    generator->AssignStreams(0);
    const Population users = generator->Generate(9000);
    std::map<uint32_t, double> last;
    double sum = 0;
    for (size_t i = 0; i < users.GetN(); ++i)
    {
        const double x = users.interests[i][0];
        sum +=
            std::pow(x - std::exchange(last.try_emplace(users.clusters[i], x).first->second, x), 2);
    }
    EXPECT_EQ(last.size(), 3U);
    EXPECT_NEAR(sum / 9000, 2 * 0.3 * 0.3, 0.015);
}

} // namespace
