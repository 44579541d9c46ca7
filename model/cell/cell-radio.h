// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_RADIO_H
#define CONTENT_BROADCAST_CELL_RADIO_H

#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/random-variable-stream.h"

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * A macro cell's radio, for a CellChannel: the large-scale fading of 3GPP TR 38.901, with every
 * station sending all the time.
 * @ingroup content-broadcast
 *
 * Stations that start at one x and y are the sectors of one site, for as long as they stay
 * together. Shadowing and line of sight are a function of the random stream, the site and the
 * place, so nothing that is sent can change them. Another environment derives from this class,
 * registers a TypeId and writes the three pure methods. Fading or error curves override
 * DoGetDecodeChance().
 */
class CellRadio : public Object
{
  public:
    /// What an environment fixes. Lengths are in metres.
    struct Environment
    {
        /// Normal in dB.
        struct Shadowing
        {
            double deviation;           //!< The standard deviation, in dB
            double correlationDistance; //!< Over which the correlation falls to 1/e
        };

        double siteDistance;  //!< Between neighbours in a hexagonal layout
        double leastDistance; //!< A user who is nearer to a site counts as this far
        double stationHeight; //!< Of a station whose z is below 1.5
        double txPower;       //!< In dBm, of a station whose TxPower was not set
        double sightDistance; //!< Over which a line of sight is correlated
        Shadowing inSight;    //!< Outdoors, with a line of sight
        Shadowing outOfSight; //!< Outdoors, with none
        Shadowing indoors;    //!< With or without one

        // Where the path loss holds. A run warns of a user or a station beyond these.
        double highestUser{INFINITY};     //!< Above the ground
        double highestStation{INFINITY};  //!< Above the ground
        double longestDistance{INFINITY}; //!< From a user to its station
    };

    /// From a site to a user.
    struct Path
    {
        double distance;      //!< Along the ground
        double stationHeight; //!< In metres above the ground
        double userHeight;    //!< In metres above the ground
        double frequency;     //!< In Hz
        double draw{0};       //!< Uniform from 0 to 1, and fixed for this site and user
    };

    static TypeId GetTypeId();

    /// @return the distances, heights, power and shadowing of this kind of cell
    Environment GetEnvironment() const
    {
        return DoGetEnvironment();
    }

    /// @return dB, without shadowing, walls or antennas
    double GetPathLoss(const Path& path, bool isInSight) const
    {
        return DoGetPathLoss(path, isInSight);
    }

    /// @return the chance of a line of sight
    double GetSightChance(const Path& path) const
    {
        return DoGetSightChance(path);
    }

    /// @return the highest CQI that @p sinr, in dB, allows; 0 is outage
    uint8_t GetCqi(double sinr) const;

    /// @return the least SINR of @p cqi, which counts from 1, in dB
    double GetThreshold(uint8_t cqi) const
    {
        return m_thresholdsDb.at(cqi - 1);
    }

    /// @return the chance that a user decodes a frame at @p cqi, which counts from 1
    /// @throws ContentError if a subclass gives one that is not from 0 to 1
    double GetDecodeChance(double sinrDb, uint8_t cqi) const;

    /// @return bits a second at CQI 1, 2 and on.
    /// @throws ContentError if Thresholds and Efficiencies differ in length
    std::vector<double> GetRates() const;

    /// Repeats a hexagonal layout of 1, 7 or 19 sites all over the plane, so that it has no edge; 0
    /// for none.
    void SetWrapAround(uint32_t sites);

    /// @return whether a layout repeats
    bool IsWrappedAround() const
    {
        return m_wrappedSites > 0;
    }

    /// Fixes the random stream. @return the number used
    int64_t AssignStreams(int64_t stream);

  private:
    friend class RadioMeter;

    virtual Environment DoGetEnvironment() const = 0;
    virtual double DoGetPathLoss(const Path& path, bool isInSight) const = 0;
    virtual double DoGetSightChance(const Path& path) const = 0;
    /// By default 1 from the CQI's threshold on, and 0 below. A user's CQI and its outage follow
    /// the thresholds in any case.
    virtual double DoGetDecodeChance(double sinrDb, uint8_t cqi) const;

    void SetThresholds(std::string text);
    void SetEfficiencies(std::string text);
    std::string GetThresholds() const;
    std::string GetEfficiencies() const;

    double m_frequencyHz{};
    double m_bandwidthHz{};
    double m_noiseFigureDb{};
    double m_downtiltDeg{};
    double m_indoor{};
    double m_cqiMarginDb{};
    std::vector<double> m_thresholdsDb;
    std::vector<double> m_efficiencies;
    uint32_t m_wrappedSites{0};
    Ptr<UniformRandomVariable> m_random{CreateObject<UniformRandomVariable>()};
    uint64_t m_seed{0}; //!< Drawn at the first measurement
    double m_overhead{};
    Time m_coherenceTime;
    double m_farSiteShare{};
};

/// Makes a radio from `uma`, `umi` or a TypeId name, with any attributes in brackets.
/// @throws ContentError
Ptr<CellRadio> CreateRadio(const std::string& description);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_RADIO_H
