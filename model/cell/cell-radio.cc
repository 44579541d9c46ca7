// SPDX-License-Identifier: GPL-2.0-only

#include "cell-radio.h"

#include "../text/object-description.h"
#include "../text/plain-text.h"
#include "hexagonal-layout.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(CellRadio);

namespace
{

std::vector<double>
ParseRising(const std::string& name, std::string text, double floor)
{
    std::replace(text.begin(), text.end(), ',', ' ');
    std::istringstream words(text);
    std::vector<double> values;
    bool isSound = true;
    for (std::string word; words >> word;)
    {
        const double value = ParseNumber(word).value_or(NAN);
        isSound = isSound && value > (values.empty() ? floor : values.back()) && value < 1000;
        values.push_back(value);
    }
    if (!isSound || values.size() < 2 || values.size() > MAX_CQI)
    {
        throw ContentError("a radio's " + name + " must be 2 to 15 rising numbers above " +
                           FormatNumber(floor) + ", with spaces between them");
    }
    return values;
}

std::string
FormatList(const std::vector<double>& values)
{
    std::string text;
    for (double value : values)
    {
        text += (text.empty() ? "" : " ") + FormatNumber(value);
    }
    return text;
}

} // namespace

TypeId
CellRadio::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::CellRadio")
            .SetParent<Object>()
            .SetGroupName("ContentBroadcast")
            .AddAttribute("Frequency",
                          "Of the carrier, in Hz.",
                          DoubleValue(6e9),
                          MakeDoubleAccessor(&CellRadio::m_frequencyHz),
                          MakeDoubleChecker<double>(5e8, 1e11))
            .AddAttribute("Bandwidth",
                          "In Hz.",
                          DoubleValue(20e6),
                          MakeDoubleAccessor(&CellRadio::m_bandwidthHz),
                          MakeDoubleChecker<double>(1, 1e12))
            .AddAttribute(
                "Overhead",
                "The share of every rate that control channels, pilots and guard bands take.",
                DoubleValue(0),
                MakeDoubleAccessor(&CellRadio::m_overhead),
                MakeDoubleChecker<double>(0, 0.99))
            .AddAttribute("NoiseFigure",
                          "Of a user, in dB.",
                          DoubleValue(9),
                          MakeDoubleAccessor(&CellRadio::m_noiseFigureDb),
                          MakeDoubleChecker<double>(0, 100))
            .AddAttribute("Downtilt",
                          "By how many degrees a station's beam is steered down.",
                          DoubleValue(12),
                          MakeDoubleAccessor(&CellRadio::m_downtiltDeg),
                          MakeDoubleChecker<double>(-90, 90))
            .AddAttribute("Indoor",
                          "The chance that a user is indoors, for the whole run.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&CellRadio::m_indoor),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("CqiMargin",
                          "A user reports the CQI of an SINR that is this many dB lower, and at "
                          "least 1 unless it is in outage.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&CellRadio::m_cqiMarginDb),
                          MakeDoubleChecker<double>(0, 100))

            .AddAttribute("CoherenceTime",
                          "Where decoding is a matter of chance, a user's luck is drawn anew this "
                          "often. Frames in between share it.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&CellRadio::m_coherenceTime),
                          MakeTimeChecker(NanoSeconds(1)))
            .AddAttribute("FarSiteShare",
                          "Among more than 57 sites, a user leaves out far ones whose mean power "
                          "is at most this share both of its signal and of its interference and "
                          "noise. With 0 it measures every site.",
                          DoubleValue(0.003),
                          MakeDoubleAccessor(&CellRadio::m_farSiteShare),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "Thresholds",
                "The least SINR of each CQI from 1, in dB; by default those of 5G-air-simulator.",
                StringValue("-6.75 -4.96 -2.96 -1.01 0.96 2.88 4.92 6.7 8.72 10.51 12.45 14.35 "
                            "16.07 17.88 19.97"),
                MakeStringAccessor(&CellRadio::SetThresholds, &CellRadio::GetThresholds),
                MakeStringChecker())
            .AddAttribute(
                "Efficiencies",
                "The bit/s/Hz of each CQI from 1; by default TS 36.213, Table 7.2.3-1.",
                StringValue("0.1523 0.2344 0.377 0.6016 0.877 1.1758 1.4766 1.9141 2.4063 2.7305 "
                            "3.3223 3.9023 4.5234 5.1152 5.5547"),
                MakeStringAccessor(&CellRadio::SetEfficiencies, &CellRadio::GetEfficiencies),
                MakeStringChecker());
    return tid;
}

void
CellRadio::SetThresholds(std::string text)
{
    m_thresholdsDb = ParseRising("Thresholds", std::move(text), -1000);
}

void
CellRadio::SetEfficiencies(std::string text)
{
    m_efficiencies = ParseRising("Efficiencies", std::move(text), 0);
}

std::string
CellRadio::GetThresholds() const
{
    return FormatList(m_thresholdsDb);
}

std::string
CellRadio::GetEfficiencies() const
{
    return FormatList(m_efficiencies);
}

uint8_t
CellRadio::GetCqi(double sinr) const
{
    return std::count_if(m_thresholdsDb.begin(), m_thresholdsDb.end(), [sinr](double least) {
        return sinr >= least;
    });
}

double
CellRadio::GetDecodeChance(double sinrDb, uint8_t cqi) const
{
    const double chance = DoGetDecodeChance(sinrDb, cqi);
    if (!(chance >= 0 && chance <= 1))
    {
        throw ContentError(GetInstanceTypeId().GetName() + " gives " + FormatNumber(chance) +
                           " as the chance to decode CQI " + std::to_string(cqi) + " at " +
                           FormatFixed(sinrDb, 1) + " dB; it must be from 0 to 1");
    }
    return chance;
}

double
CellRadio::DoGetDecodeChance(double sinrDb, uint8_t cqi) const
{
    return sinrDb >= GetThreshold(cqi) ? 1 : 0;
}

std::vector<double>
CellRadio::GetRates() const
{
    if (m_thresholdsDb.size() != m_efficiencies.size())
    {
        throw ContentError("a radio needs as many Thresholds as Efficiencies");
    }
    std::vector<double> rates = m_efficiencies;
    for (double& rate : rates)
    {
        rate *= m_bandwidthHz * (1 - m_overhead);
    }
    return rates;
}

void
CellRadio::SetWrapAround(uint32_t sites)
{
    if (sites > 0)
    {
        HexagonalLayout(sites, 1).GetPeriod();
    }
    m_wrappedSites = sites;
}

int64_t
CellRadio::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    m_seed = 0;
    return 1;
}

Ptr<CellRadio>
CreateRadio(const std::string& description)
{
    const ObjectKind kind{"radio",
                          CellRadio::GetTypeId(),
                          {{"uma", "ns3::UmaCellRadio"}, {"umi", "ns3::UmiCellRadio"}}};
    return DynamicCast<CellRadio>(kind.Create(description));
}

} // namespace ns3::contentbroadcast
