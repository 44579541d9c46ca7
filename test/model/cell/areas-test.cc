// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"
#include "../../support/ramp-radio.h"
#include "../../support/world.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/simulator.h"

#include <cmath>

namespace
{

using namespace support;

/// Every path loses the same, so that 0 dBm from an antenna that faces all ways arrive as -81 dBm,
/// which is 10 dB over the noise. Frames fade as Rayleigh said.
class FlatRadio : public RampRadio
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("FlatRadio").SetParent<RampRadio>().AddConstructor<FlatRadio>();
        return tid;
    }

  private:
    double DoGetPathLoss(const Path& /* path */, bool /* isInSight */) const override
    {
        return 99 - GetAllWaysLossDb();
    }

    double DoGetDecodeChance(double sinrDb, uint8_t cqi) const override
    {
        return std::exp(-std::pow(10, (GetThreshold(cqi) - sinrDb) / 10));
    }
};

NS_OBJECT_ENSURE_REGISTERED(FlatRadio);

NodeContainer
CreateNodesAt(std::initializer_list<double> xs)
{
    NodeContainer nodes;
    for (const double x : xs)
    {
        const auto mobility = CreateObject<ConstantPositionMobilityModel>();
        mobility->SetPosition({x, 0, 0});
        nodes.Add(CreateObject<Node>());
        nodes.Get(nodes.GetN() - 1)->AggregateObject(mobility);
    }
    return nodes;
}

class Areas : public testing::Test
{
  protected:
    void SetUp() override
    {
        m_cell.SetRadio("FlatRadio[Downtilt=0|Bandwidth=1e7|NoiseFigure=13|CoherenceTime=10ms]");
        m_user = DynamicCast<CellUserNetDevice>(m_cell.InstallUsers(CreateNodesAt({0})).Get(0));
    }

    void TearDown() override
    {
        Simulator::Destroy();
    }

    /// @return the user's SINR then, as a plain ratio
    double RunFor(double seconds)
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
        return std::pow(10, m_user->GetMeasurement().sinr / 10);
    }

    CellHelper m_cell;
    Ptr<CellUserNetDevice> m_user;
};

TEST_F(Areas, TwoAntennasAddUpUnlessOneIsPastThePrefix)
{
    // In units of the noise each antenna gives 10, and the interferer 5.
    const NodeContainer nodes = CreateNodesAt({100, -5099});
    const auto area = m_cell.InstallArea(nodes);
    m_cell.SetStationAttribute("TxPower", DoubleValue(10 * std::log10(0.5)));
    const auto lone =
        DynamicCast<CellStationNetDevice>(m_cell.InstallStations(CreateNodesAt({50})).Get(0));
    EXPECT_NEAR(RunFor(0.1), 20.0 / (5 + 1), 1e-6);
    EXPECT_EQ(m_user->GetServingStation(), area);
    nodes.Get(1)->GetObject<MobilityModel>()->SetPosition({-5101, 0, 0});
    EXPECT_NEAR(RunFor(0.2), 10.0 / (10 + 5 + 1), 1e-6);
    EXPECT_DOUBLE_EQ(lone->GetRates().at(6), 1.4766e7);
    EXPECT_DOUBLE_EQ(area->GetRates().at(6), 1.4766e7 * 12 / 14);
    EXPECT_TRUE(Refuses([&] { area->SetAntennas({}); }, "before the run"));
    EXPECT_TRUE(Refuses([&] { m_cell.InstallArea(nodes); }, "already sends"));
    EXPECT_TRUE(Refuses([&] { m_cell.InstallStations(nodes.Get(1)); }, "already sends"));
}

TEST_F(Areas, TheLargestSumWinsOverTheStrongestAntenna)
{
    const auto area = m_cell.InstallArea(CreateNodesAt({100, 200}));
    m_cell.SetStationAttribute("TxPower", DoubleValue(10 * std::log10(1.9)));
    m_cell.InstallStations(CreateNodesAt({50}));
    EXPECT_NEAR(RunFor(0.1), 20.0 / (19 + 1), 1e-6);
    EXPECT_EQ(m_user->GetServingStation(), area);
}

TEST_F(Areas, AStationThatIsAddedInARunLeavesTheOthersShadowing)
{
    const NodeContainer far = CreateNodesAt({1e7});
    m_cell.SetRadio("uma");
    m_cell.InstallArea(CreateNodesAt({100, 300}));
    const double before = RunFor(0.1);
    m_cell.InstallStations(far);
    EXPECT_NEAR(RunFor(0.2) / before, 1, 1e-3);
}

TEST_F(Areas, UnderRayleighFadingTheShareThatArrivesIsTheClosedForm)
{
    const auto station = m_cell.InstallArea(CreateNodesAt({100}));
    constexpr int FRAMES = 4000;
    int arrived[2] = {0, 0};
    for (const uint16_t kind : {0, 1})
    {
        m_user->GetNode()->RegisterProtocolHandler(
            Node::ProtocolHandler([&arrived, kind](auto&&...) { ++arrived[kind]; }),
            0x9000 + kind,
            m_user);
    }
    for (int i = 0; i < FRAMES; ++i)
    {
        Simulator::Schedule(MilliSeconds(10 * i + 1), [&] {
            for (const uint16_t kind : {0, 1})
            {
                const auto packet = Create<Packet>(100);
                station->RequestCqi(*packet, kind == 0 ? 5 : 10);
                station->Send(packet, station->GetBroadcast(), 0x9000 + kind);
            }
        });
    }
    EXPECT_NEAR(RunFor(41), 10, 1e-6);
    // The thresholds of 0.96 and 10.51 dB are 1.247 and 11.25. The margins are 3 deviations.
    EXPECT_NEAR(1.0 * arrived[0] / FRAMES, std::exp(-0.1247), 0.016);
    EXPECT_NEAR(1.0 * arrived[1] / FRAMES, std::exp(-1.125), 0.023);
}

} // namespace
