// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RADIO_METER_H
#define CONTENT_BROADCAST_RADIO_METER_H

#include "cell-radio.h"
#include "shadow-map.h"
#include "site-ranking.h"

#include "ns3/vector.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Works out the power that a user receives from each station of a CellRadio.
 *
 * Call Prepare() once for each round of measurements, then Measure() for each user, and read that
 * user's results before the next. Among many sites it leaves out the far ones, as the radio's
 * FarSiteShare says.
 */
class RadioMeter
{
  public:
    struct Antenna
    {
        size_t station; //!< The stations count from 0, and each has at least one antenna
        Vector position;
        double txPower;                //!< In dBm
        std::optional<double> azimuth; //!< In degrees; none to share its site's circle evenly
    };

    explicit RadioMeter(Ptr<CellRadio> radio);

    /// Takes the antennas as they are now, and the radio's attributes. The list only grows.
    void Prepare(const std::vector<Antenna>& antennas);

    /// @param serving a station whose signal is needed even if it is not the strongest
    /// @return the station with the strongest useful signal, the first of several
    size_t Measure(uint32_t user, const Vector& position, std::optional<size_t> serving);

    /// @return the useful power at the user last measured
    double GetSignalMw(size_t station) const
    {
        return m_signalsMw[station];
    }

    /// @return in dB, of the user last measured
    double GetSinr(size_t station) const;

    /// @return in dB, the useful power at the user last measured over all that the station sends
    double GetCouplingGain(size_t station) const;

    /// @return whether a frame that ends now is decoded. Luck is a function of the user and the
    /// time, so nothing that is sent can change it.
    bool Decodes(uint32_t user, double sinrDb, uint8_t cqi) const;

    /// @return the CQI that a user with this SINR reports
    uint8_t GetReportedCqi(double sinr) const;

  private:
    struct Sector
    {
        size_t antenna;
        double azimuth; //!< In degrees, from -180 to 180; NaN if it faces all ways
        double milliwatts;
        double height;
    };

    struct Site
    {
        Vector position;
        std::vector<Sector> sectors;
        // The random fields around it: one decides on a line of sight, and three are the shadowing.
        ShadowMap::View lineOfSight;
        ShadowMap::View inSight;
        ShadowMap::View outOfSight;
        ShadowMap::View indoors;
        /// Whether it has moved or changed since the round before. It is then always measured, so
        /// that a drone does not outdate the ranking in every round.
        bool isChanging{false};
    };

    /// What the user last measured gets from one antenna.
    struct Arrival
    {
        size_t station;
        double milliwatts{0};
        double distanceM{0};
        bool isLate{false}; //!< Past the cyclic prefix, so that it interferes with its own station
    };

    /// A user's place in its building. The defaults are those of a user outdoors.
    struct IndoorPlace
    {
        bool isIndoors{false};
        double height{1.5}; //!< Above the ground, in metres
        double depth{0};    //!< From the outer wall, in metres
        double loss{0};     //!< Through the wall and that depth, in dB
    };

    /// The user who is being measured.
    struct Receiver
    {
        Vector position; //!< Its z is the height above the ground
        IndoorPlace indoor;
        KeyedDraws draws; //!< Holds one for each site, in their order
    };

    /// Keeps m_firstAntennaOfSite up to date.
    void AssignSites(const std::vector<Antenna>& antennas);
    /// Makes m_sites, and the lists by antenna and by station, from the antennas as they are now.
    void BuildSites(const std::vector<Antenna>& antennas);
    /// Keeps m_ranking up to date.
    void RankSites();
    IndoorPlace DrawIndoorPlace(KeyedDraws& draws) const;

    /// Fills in the arrivals of a site's antennas.
    void MeasureSite(size_t index, const Receiver& receiver);
    /// Measures the sites in the order of m_ranking, until the rest do not matter.
    /// @return as Measure()
    size_t MeasureByRank(const Receiver& receiver, std::optional<size_t> serving);
    /// Adds up the arrivals of m_measured by station. @return as Measure()
    size_t AddUpSignals();
    /// Forgets the signals of the user before.
    void ClearSignals();
    /// @return all that is no useful signal of @p station, with the noise
    double GetInterferenceMw(size_t station) const;

    /// @return dB from a site to a user at @p offset, without the antenna
    double FindLoss(const Site& site,
                    const CellRadio::Path& path,
                    const Vector& offset,
                    const IndoorPlace& indoor) const;
    /// @return as SiteRanking::Sites::getMeanMw
    double FindMeanMw(const Site& site, const Vector& place, double nearerM) const;
    /// @return from a site, or its nearest copy, to @p place
    Vector GetOffset(const Site& site, const Vector& place) const;
    /// @return @p offset from the nearest copy of a site
    Vector Wrap(const Vector& offset) const;

    Ptr<CellRadio> m_radio;
    CellRadio::Environment m_environment{};
    std::optional<ShadowMap> m_map;
    std::vector<size_t> m_firstAntennaOfSite; //!< For each antenna, the first antenna of its site
    std::vector<Site> m_sites;
    Vector m_periods[2];    //!< With wrap-around, at 60 degrees to each other
    double m_wallLoss[2]{}; //!< Low and high
    double m_noise{0};      //!< In milliwatts
    double m_tiltSine{0};
    std::optional<SiteRanking> m_ranking; //!< None while users measure every site
    std::vector<double> m_rankedFor;      //!< The sites that it is of, and samples of the radio
    std::vector<std::vector<double>> m_lastSites; //!< The numbers of each site in the round before

    std::vector<Arrival> m_arrivals; //!< By antenna; only those of m_measured are up to date
    std::vector<size_t> m_measured;  //!< Antennas
    bool m_hasAreas{false};          //!< Whether any station has several antennas
    // By station.
    std::vector<double> m_sentMw;
    std::vector<double> m_signalsMw;
    std::vector<double> m_nearestM;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RADIO_METER_H
