// SPDX-License-Identifier: GPL-2.0-only

// The reference of these tests is a meter that measures every site.

#include "../../../model/cell/radio-meter.h"

#include "ns3/double.h"

#include <algorithm>
#include <cmath>
#include <gtest/gtest.h>
#include <random>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

/// Has the formulas of another radio, and counts the paths that it is asked about.
class CountingRadio : public CellRadio
{
  public:
    Ptr<CellRadio> formulas;
    mutable size_t paths{0};
    double farGainDb{0}; //!< For a path of over a kilometre, if its user's draw is high

  private:
    Environment DoGetEnvironment() const override
    {
        return formulas->GetEnvironment();
    }

    double DoGetPathLoss(const Path& path, bool isInSight) const override
    {
        ++paths;
        const bool isLucky = path.distance > 1000 && path.draw > 0.5;
        return formulas->GetPathLoss(path, isInSight) - (isLucky ? farGainDb : 0);
    }

    double DoGetSightChance(const Path& path) const override
    {
        return formulas->GetSightChance(path);
    }
};

class FarSites : public testing::Test
{
  protected:
    void UseRadio(const std::string& name, double indoor = 0, double downtiltDeg = 12)
    {
        for (const Ptr<CountingRadio>& radio : {m_radio, m_wholeRadio})
        {
            radio->formulas = CreateRadio(name);
            radio->SetAttribute("Indoor", DoubleValue(indoor));
            radio->SetAttribute("Downtilt", DoubleValue(downtiltDeg));
            radio->AssignStreams(1);
        }
        m_wholeRadio->SetAttribute("FarSiteShare", DoubleValue(0));
    }

    void SetUp() override
    {
        UseRadio("uma");
    }

    /// @return a place in a square around the origin
    Vector Draw(double sideM, double heightM)
    {
        std::uniform_real_distribution<double> along(-sideM / 2, sideM / 2);
        return {along(m_random), along(m_random), heightM};
    }

    void AddSites(int count, double sideM, double heightM, double powerDbm, int sectors)
    {
        for (int site = 0; site < count; ++site)
        {
            const Vector position = Draw(sideM, heightM);
            for (int sector = 0; sector < sectors; ++sector)
            {
                m_antennas.push_back({m_antennas.size(), position, powerDbm, std::nullopt});
            }
        }
    }

    /// @return how far the SINRs of users in this square are off, in rising order
    std::vector<double> ListErrorsDb(double sideM, double heightM = 0)
    {
        m_meter.Prepare(m_antennas);
        m_wholeMeter.Prepare(m_antennas);
        std::vector<double> errorsDb;
        for (uint32_t user = 0; user < USERS; ++user)
        {
            const Vector place = Draw(sideM, heightM);
            const double sinrDb = m_meter.GetSinr(m_meter.Measure(user, place, std::nullopt));
            const size_t best = m_wholeMeter.Measure(user, place, std::nullopt);
            errorsDb.push_back(std::abs(sinrDb - m_wholeMeter.GetSinr(best)));
            m_radio->paths = 0;
            m_meter.Measure(user, place, std::nullopt); // The place has its ranking now
            m_meanSites += static_cast<double>(m_radio->paths) / USERS;
        }
        std::sort(errorsDb.begin(), errorsDb.end());
        return errorsDb;
    }

    /// @return what 95% of those users are within
    double FindErrorDb(double sideM, double heightM = 0)
    {
        m_meanSites = 0;
        return ListErrorsDb(sideM, heightM)[USERS * 95 / 100];
    }

    static constexpr uint32_t USERS = 400;
    std::mt19937 m_random{1}; // NOLINT(cert-msc32-c,cert-msc51-cpp)
    Ptr<CountingRadio> m_radio{CreateObject<CountingRadio>()};
    Ptr<CountingRadio> m_wholeRadio{CreateObject<CountingRadio>()};
    RadioMeter m_meter{m_radio};
    RadioMeter m_wholeMeter{m_wholeRadio};
    std::vector<RadioMeter::Antenna> m_antennas;
    double m_meanSites{0};
};

TEST_F(FarSites, UpTo57AreAllMeasured)
{
    AddSites(57, 9000, 25, 49, 3);
    EXPECT_EQ(ListErrorsDb(9000).back(), 0);
    EXPECT_NEAR(m_meanSites, 57, 1e-9);
}

TEST_F(FarSites, InACityFewAreMeasured)
{
    AddSites(380, 9000, 25, 49, 3);
    EXPECT_LT(FindErrorDb(9000), 0.1);
    EXPECT_LT(m_meanSites, 70);
}

TEST_F(FarSites, MatterMoreHighUpAndWithLessTilt)
{
    AddSites(380, 9000, 25, 49, 3);
    EXPECT_LT(FindErrorDb(9000, 60), 0.1);
    EXPECT_LT(FindErrorDb(30000), 0.1) << "most are outside the city";
    UseRadio("uma", 0.8);
    EXPECT_LT(FindErrorDb(9000), 0.1);
    UseRadio("uma", 0, 2);
    EXPECT_LT(FindErrorDb(9000), 0.1);
    UseRadio("umi");
    EXPECT_LT(FindErrorDb(9000), 0.1);
}

TEST_F(FarSites, AFarMacroCellCountsAmongSmallOnes)
{
    AddSites(300, 1500, 6, 10, 1);
    AddSites(40, 9000, 25, 49, 3);
    EXPECT_LT(FindErrorDb(1500), 0.1);
    EXPECT_LT(FindErrorDb(9000), 0.1);
    EXPECT_LT(FindErrorDb(1500, 22.5), 0.1);
    AddSites(400, 9000, 10, 30, 1);
    EXPECT_LT(FindErrorDb(9000), 0.1);
}

TEST_F(FarSites, AnAreaHearsTheInterferenceThatIsLeft)
{
    AddSites(380, 9000, 25, 49, 3);
    for (const size_t across : {3, 2, 1}) // So many areas in a row
    {
        for (RadioMeter::Antenna& antenna : m_antennas)
        {
            const auto toIndex = [across](double x) {
                return static_cast<size_t>((x / 9000 + 0.5) * static_cast<double>(across));
            };
            antenna.station = across * toIndex(antenna.position.x) + toIndex(antenna.position.y);
        }
        EXPECT_LT(FindErrorDb(9000), 0.1) << across;
    }
}

TEST_F(FarSites, AChangeOfPowerInARunIsSeen)
{
    AddSites(200, 1000, 6, 10, 1);
    AddSites(10, 6000, 25, -50, 3);
    EXPECT_LT(FindErrorDb(1000), 0.1);
    for (size_t i = 200; i < m_antennas.size(); ++i)
    {
        m_antennas[i].txPower = 60;
    }
    EXPECT_LT(FindErrorDb(1000), 0.1) << "in the round of the change";
    EXPECT_LT(FindErrorDb(1000), 0.1) << "and after it";
}

TEST_F(FarSites, AChangeOfAScriptsRadioIsSeen)
{
    AddSites(380, 9000, 25, 49, 3);
    EXPECT_LT(FindErrorDb(9000), 0.1);
    m_radio->farGainDb = m_wholeRadio->farGainDb = 20;
    EXPECT_LT(FindErrorDb(9000), 0.1);
}

TEST_F(FarSites, ADroneDoesNotOutdateTheRanking)
{
    AddSites(380, 9000, 25, 49, 3);
    AddSites(1, 9000, 100, 49, 1);
    const Vector place = Draw(9000, 0);
    for (const double metres : {5000, 3000, 1000, 200})
    {
        m_antennas.back().position = place + Vector(metres, 0, 100);
        m_meter.Prepare(m_antennas);
        m_wholeMeter.Prepare(m_antennas);
        m_radio->paths = 0;
        m_meter.Measure(0, place, std::nullopt);
        m_wholeMeter.Measure(0, place, std::nullopt);
        if (metres <= 1000) // By now it is known to move
        {
            EXPECT_LT(m_radio->paths, 200);
            EXPECT_EQ(m_meter.GetSignalMw(1140), m_wholeMeter.GetSignalMw(1140));
        }
    }
}

TEST(SiteRanking, AListInUseDoesNotShrinkWhenMemoryIsShort)
{
    SiteRanking::Sites sites;
    for (int i = 0; i < 1000; ++i)
    {
        sites.positions.emplace_back(i, 0, 0);
    }
    sites.getDistanceM = [](size_t site, const Vector& place) {
        return std::abs(place.x - static_cast<double>(site));
    };
    sites.getMeanMw = [](size_t, const Vector&, double) { return 1.0; };
    SiteRanking ranking(sites, 500);
    EXPECT_EQ(ranking.Find({0, 0, 0}, 0).sites.size(), 1000);
    EXPECT_EQ(ranking.Find({0, 0, 0}, 900).sites.size(), 1000);
    EXPECT_LT(ranking.Find({500, 0, 0}, 900).sites.size(), 1000);
    EXPECT_LT(ranking.Find({0, 0, 0}, 900).sites.size(), 1000) << "the long one was dropped";
}

TEST_F(FarSites, TheServingStationIsMeasuredHoweverFar)
{
    AddSites(380, 9000, 25, 49, 3);
    m_meter.Prepare(m_antennas);
    m_wholeMeter.Prepare(m_antennas);
    for (size_t serving = 0; serving < m_antennas.size(); serving += 57)
    {
        const Vector place = Draw(9000, 0);
        m_meter.Measure(0, place, serving);
        m_wholeMeter.Measure(0, place, serving);
        EXPECT_EQ(m_meter.GetSignalMw(serving), m_wholeMeter.GetSignalMw(serving));
        EXPECT_NEAR(m_meter.GetSinr(serving), m_wholeMeter.GetSinr(serving), 0.1);
    }
}

TEST_F(FarSites, NoEarlierMeasurementChangesALaterOne)
{
    AddSites(380, 9000, 25, 49, 3);
    m_meter.Prepare(m_antennas);
    for (uint32_t user = 0; user < 5; ++user)
    {
        const Vector place = Draw(9000, 0);
        RadioMeter fresh(m_radio);
        fresh.Prepare(m_antennas);
        m_meter.Measure(user + 1, place, 0); // Its far station makes the ranking longer
        EXPECT_EQ(m_meter.GetSinr(m_meter.Measure(user, place, std::nullopt)),
                  fresh.GetSinr(fresh.Measure(user, place, std::nullopt)));
    }
}

} // namespace
