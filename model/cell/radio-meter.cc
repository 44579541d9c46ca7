// SPDX-License-Identifier: GPL-2.0-only

#include "radio-meter.h"

#include "hexagonal-layout.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

constexpr double DEGREES = 180 / M_PI;

/// A node's z counts as its height from here on.
constexpr double LEAST_HEIGHT = 1.5;

/// Antennas this near are on one mast. Their mobility models may round differently.
constexpr double MAST_METRES = 0.01;

/// How far a signal travels in the extended cyclic prefix of 16.7 us.
constexpr double PREFIX_METRES = 5000;

/// Users measure every one of up to so many sites, which are three times the largest hexagonal
/// layout.
constexpr size_t FEW_SITES = 57;

/// An antenna that faces all ways spreads a sector's power evenly. So it loses the mean of
/// GetElementLoss() round the circle, taken as a ratio: 7.2 dB.
const double ALL_WAYS_LOSS_DB = -10 * std::log10(65 * std::sqrt(M_PI / (1.2 * M_LN10)) / 360);

double
FromDb(double decibels)
{
    return std::exp(decibels * (M_LN10 / 10));
}

/// @return the loss of an element, in dB, this many degrees off its axis in one plane (TR 38.901,
/// Table 7.3-1)
double
GetElementLoss(double degrees)
{
    return 12 * degrees * degrees / (65 * 65);
}

/// @return the power gain of ten elements, half a wavelength apart, where the sine of the elevation
/// is @p off that of the tilt
double
GetColumnGain(double off)
{
    // sin(10 x) / sin(x), as a polynomial that has no pole.
    const double c = 2 * std::cos(M_PI / 2 * off);
    const double s = c * c;
    const double sum = c * ((((s - 8) * s + 21) * s - 20) * s + 5);
    return std::max(sum * sum / 10, 1e-12);
}

/// The gain of the antennas at one height of a site, towards one user.
class Beam
{
  public:
    Beam() = default;

    Beam(const CellRadio::Path& path, double tiltSine)
    {
        const double drop = path.stationHeight - path.userHeight;
        m_column =
            GetColumnGain(drop / std::sqrt(path.distance * path.distance + drop * drop) - tiltSine);
        m_verticalDb = GetElementLoss(std::atan(drop / path.distance) * DEGREES);
    }

    /// @param turnDeg between the user's bearing and the antenna's azimuth; NaN if it faces all
    /// ways
    /// @return what arrives of @p sentMw after @p lossDb
    double GetArrivalMw(double sentMw, double turnDeg, double lossDb) const
    {
        const double horizontalDb = std::isnan(turnDeg)
                                        ? ALL_WAYS_LOSS_DB
                                        : GetElementLoss(std::min(turnDeg, 360 - turnDeg));
        const double elementDb = 8 - std::min(m_verticalDb + horizontalDb, 30.0);
        return sentMw * m_column * FromDb(elementDb - lossDb);
    }

  private:
    double m_column{0};
    double m_verticalDb{0};
};

double
GetGroundDistance(const Vector& offset)
{
    return std::sqrt(offset.x * offset.x + offset.y * offset.y);
}

/// @return by how many dB shadowing with this deviation raises the mean power
double
GetMeanShadowGainDb(double deviationDb)
{
    return deviationDb * deviationDb * M_LN10 / 20;
}

} // namespace

RadioMeter::RadioMeter(Ptr<CellRadio> radio)
    : m_radio(radio)
{
}

void
RadioMeter::AssignSites(const std::vector<Antenna>& antennas)
{
    std::vector<size_t>& firstOfSite = m_firstAntennaOfSite;
    const auto canJoin = [&](size_t antenna, size_t first) {
        const Vector gap = antennas[antenna].position - antennas[first].position;
        return firstOfSite[first] == first && std::abs(gap.x) <= MAST_METRES &&
               std::abs(gap.y) <= MAST_METRES;
    };
    for (size_t antenna = 0; antenna < antennas.size(); ++antenna)
    {
        // An antenna keeps its site for as long as it stays there, so two that merely cross in a
        // run are not taken for one site.
        const bool isNew = antenna == firstOfSite.size();
        if (!isNew && canJoin(antenna, firstOfSite[antenna]))
        {
            continue;
        }
        // It joins the first site that stands at its place, or else begins its own.
        size_t first = 0;
        while (first < antenna && !canJoin(antenna, first))
        {
            ++first;
        }
        firstOfSite.resize(std::max(firstOfSite.size(), antenna + 1));
        firstOfSite[antenna] = first;
    }
}

void
RadioMeter::Prepare(const std::vector<Antenna>& antennas)
{
    CellRadio& radio = *m_radio;
    if (radio.m_seed == 0)
    {
        radio.m_seed = 1 + static_cast<uint64_t>(radio.m_random->GetValue(0, 0x1p52));
        m_map.reset();
    }
    if (!m_map)
    {
        m_map.emplace(radio.m_seed);
    }
    m_environment = radio.GetEnvironment();
    m_noise = FromDb(-174 + radio.m_noiseFigureDb) * radio.m_bandwidthHz;
    m_tiltSine = std::sin(radio.m_downtiltDeg / DEGREES);

    // Table 7.4.3-2: concrete with plain glass, or with infrared-reflecting glass.
    const double gigahertz = radio.m_frequencyHz / 1e9;
    const double concrete = FromDb(-5 - 4 * gigahertz);
    m_wallLoss[0] = 5 - 10 * std::log10(0.3 * FromDb(-2 - 0.2 * gigahertz) + 0.7 * concrete);
    m_wallLoss[1] = 5 - 10 * std::log10(0.7 * FromDb(-23 - 0.3 * gigahertz) + 0.3 * concrete);

    if (radio.m_wrappedSites > 0)
    {
        const Vector step =
            HexagonalLayout(radio.m_wrappedSites, m_environment.siteDistance).GetPeriod();
        const double sine = std::sqrt(3.0) / 2;
        m_periods[0] = step;
        m_periods[1] = {step.x / 2 - sine * step.y, sine * step.x + step.y / 2, 0};
    }

    BuildSites(antennas);
    m_hasAreas = antennas.size() > m_sentMw.size();
    m_signalsMw.assign(m_sentMw.size(), 0);
    m_nearestM.assign(m_sentMw.size(), INFINITY);
    m_measured.resize(antennas.size());
    std::iota(m_measured.begin(), m_measured.end(), 0);
    RankSites();
}

void
RadioMeter::BuildSites(const std::vector<Antenna>& antennas)
{
    m_sites.clear();
    m_arrivals.clear();
    m_sentMw.clear();
    AssignSites(antennas);
    std::vector<size_t> places(antennas.size()); // In m_sites, by a site's first antenna
    for (size_t i = 0; i < antennas.size(); ++i)
    {
        const auto& [station, position, txPower, azimuth] = antennas[i];
        m_arrivals.push_back({station});
        m_sentMw.resize(std::max(m_sentMw.size(), station + 1));
        m_sentMw[station] += FromDb(txPower);
        if (m_firstAntennaOfSite[i] == i)
        {
            places[i] = m_sites.size();
            KeyedDraws draws(m_radio->m_seed, 2 * i + 1); // Users have the even keys
            m_sites.push_back(
                {position,
                 {},
                 ShadowMap::MakeView(draws, m_environment.sightDistance),
                 ShadowMap::MakeView(draws, m_environment.inSight.correlationDistance),
                 ShadowMap::MakeView(draws, m_environment.outOfSight.correlationDistance),
                 ShadowMap::MakeView(draws, m_environment.indoors.correlationDistance)});
        }
        m_sites[places[m_firstAntennaOfSite[i]]].sectors.push_back(
            {i,
             azimuth.value_or(NAN),
             FromDb(txPower),
             position.z < LEAST_HEIGHT ? m_environment.stationHeight : position.z});
    }
    for (Site& site : m_sites)
    {
        const auto count = static_cast<double>(site.sectors.size());
        for (size_t i = 0; i < site.sectors.size(); ++i)
        {
            double& azimuth = site.sectors[i].azimuth;
            // Antennas with no azimuth share the circle evenly. A lone one faces all ways.
            if (std::isnan(azimuth) && count > 1)
            {
                azimuth = 30 + 360 * static_cast<double>(i) / count;
            }
            azimuth = std::remainder(azimuth, 360);
        }
    }
}

void
RadioMeter::RankSites()
{
    std::vector<double> inputs{1.0 * m_radio->m_wrappedSites};
    size_t steadySites = 0;
    m_lastSites.resize(m_sites.size());
    for (size_t i = 0; i < m_sites.size() && m_sites.size() > FEW_SITES; ++i)
    {
        Site& site = m_sites[i];
        std::vector<double> numbers{static_cast<double>(i), site.position.x, site.position.y};
        for (const auto& [antenna, azimuth, milliwatts, height] : site.sectors)
        {
            const double facing = std::isnan(azimuth) ? 360 : azimuth; // A NaN equals nothing
            numbers.insert(numbers.end(), {height, facing, milliwatts});
        }
        site.isChanging = !m_lastSites[i].empty() && numbers != m_lastSites[i];
        if (!site.isChanging)
        {
            inputs.insert(inputs.end(), numbers.begin(), numbers.end());
            ++steadySites;
        }
        m_lastSites[i] = std::move(numbers);
    }
    if (steadySites <= FEW_SITES || m_radio->m_farSiteShare == 0)
    {
        m_ranking.reset();
        return;
    }

    // A script's radio may have settings of its own, so its changes are told by what it gives.
    const Site sample{{}, {{0, NAN, 1, m_environment.stationHeight}}, {}, {}, {}, {}};
    for (const double distanceM : {100, 1000, 10000})
    {
        inputs.push_back(FindMeanMw(sample, {distanceM, 0, LEAST_HEIGHT}, 0));
    }
    inputs.push_back(static_cast<double>(m_sites.size()));
    if (m_ranking && inputs == m_rankedFor)
    {
        return;
    }

    SiteRanking::Sites sites;
    for (const Site& site : m_sites)
    {
        sites.positions.push_back(site.position);
    }
    sites.getDistanceM = [this](size_t i, const Vector& place) {
        return m_sites[i].isChanging ? INFINITY : GetGroundDistance(GetOffset(m_sites[i], place));
    };
    sites.getMeanMw = [this](size_t i, const Vector& place, double nearerM) {
        return m_sites[i].isChanging ? INFINITY : FindMeanMw(m_sites[i], place, nearerM);
    };
    m_ranking.emplace(std::move(sites));
    m_rankedFor = std::move(inputs);
}

RadioMeter::IndoorPlace
RadioMeter::DrawIndoorPlace(KeyedDraws& draws) const
{
    if (draws.GetUniform() >= m_radio->m_indoor)
    {
        return {};
    }
    // These are the buildings of TR 38.901, section 7.4.3: 4 to 8 floors of 3 m, and half of them
    // with walls of high loss.
    const double floors = 4 + std::floor(5 * draws.GetUniform());
    const double height = 1.5 + 3 * std::floor(floors * draws.GetUniform());
    const double depth = 25 * std::min({draws.GetUniform(), draws.GetUniform()});
    double wallLossDb = m_wallLoss[0];
    double deviationDb = 4.4;
    if (draws.GetUniform() < 0.5)
    {
        wallLossDb = m_wallLoss[1];
        deviationDb = 6.5;
    }
    return {true, height, depth, wallLossDb + 0.5 * depth + deviationDb * draws.GetNormal()};
}

Vector
RadioMeter::Wrap(const Vector& offset) const
{
    const auto& [a, b] = m_periods;
    const double area = a.x * b.y - a.y * b.x;
    const double alongA = std::floor((offset.x * b.y - offset.y * b.x) / area);
    const double alongB = std::floor((offset.y * a.x - offset.x * a.y) / area);
    Vector nearest(INFINITY, 0, 0);
    for (const double i : {alongA, alongA + 1})
    {
        for (const double j : {alongB, alongB + 1})
        {
            const double x = offset.x - i * a.x - j * b.x;
            const double y = offset.y - i * a.y - j * b.y;
            if (x * x + y * y < nearest.x * nearest.x + nearest.y * nearest.y)
            {
                nearest.x = x;
                nearest.y = y;
            }
        }
    }
    return nearest;
}

Vector
RadioMeter::GetOffset(const Site& site, const Vector& place) const
{
    const Vector offset(place.x - site.position.x, place.y - site.position.y, 0);
    return m_radio->m_wrappedSites > 0 ? Wrap(offset) : offset;
}

double
RadioMeter::FindLoss(const Site& site,
                     const CellRadio::Path& path,
                     const Vector& offset,
                     const IndoorPlace& indoor) const
{
    CellRadio::Path outdoors = path;
    outdoors.distance -= indoor.depth;
    // The field is normal, and its distribution function makes a uniform draw of it.
    const double draw = std::erfc(m_map->Get(site.lineOfSight, offset.x, offset.y) * M_SQRT1_2) / 2;
    const bool isInSight = draw <= m_radio->GetSightChance(outdoors);
    const ShadowMap::View* view = &site.outOfSight;
    double deviation = m_environment.outOfSight.deviation;
    if (indoor.isIndoors)
    {
        view = &site.indoors;
        deviation = m_environment.indoors.deviation;
    }
    else if (isInSight)
    {
        view = &site.inSight;
        deviation = m_environment.inSight.deviation;
    }
    return m_radio->GetPathLoss(path, isInSight) + indoor.loss +
           deviation * m_map->Get(*view, offset.x, offset.y);
}

double
RadioMeter::FindMeanMw(const Site& site, const Vector& place, double nearerM) const
{
    const Vector offset = GetOffset(site, place);
    const double distance =
        std::max(GetGroundDistance(offset) - nearerM, m_environment.leastDistance);
    const double bearing = std::atan2(offset.y, offset.x) * DEGREES;
    CellRadio::Path path{distance, NAN, place.z, m_radio->m_frequencyHz};
    const auto getMeanGain = [&](bool isInSight, double deviationDb) {
        // Where a user's own draw matters, the luckier of its two ends counts.
        CellRadio::Path other = path;
        other.draw = 0.999;
        const double lossDb =
            std::min(m_radio->GetPathLoss(path, isInSight), m_radio->GetPathLoss(other, isInSight));
        return FromDb(GetMeanShadowGainDb(deviationDb) - lossDb);
    };
    double pathGain = 0;
    Beam beam;
    double meanMw = 0;
    for (const Sector& sector : site.sectors)
    {
        if (std::exchange(path.stationHeight, sector.height) != sector.height)
        {
            const double chance = m_radio->GetSightChance(path);
            pathGain = chance * getMeanGain(true, m_environment.inSight.deviation) +
                       (1 - chance) * getMeanGain(false, m_environment.outOfSight.deviation);
            beam = Beam(path, m_tiltSine);
        }
        meanMw +=
            pathGain * beam.GetArrivalMw(sector.milliwatts, std::abs(bearing - sector.azimuth), 0);
    }
    return meanMw;
}

void
RadioMeter::MeasureSite(size_t index, const Receiver& receiver)
{
    const Site& site = m_sites[index];
    const Vector offset = GetOffset(site, receiver.position);
    const double distance = std::max(GetGroundDistance(offset), m_environment.leastDistance);
    const double bearing = std::atan2(offset.y, offset.x) * DEGREES;
    CellRadio::Path path{distance,
                         NAN,
                         receiver.position.z,
                         m_radio->m_frequencyHz,
                         receiver.draws.PeekUniform(index)};
    double loss = 0;
    Beam beam;
    for (const Sector& sector : site.sectors)
    {
        // Sectors at one height share the path.
        if (std::exchange(path.stationHeight, sector.height) != sector.height)
        {
            loss = FindLoss(site, path, offset, receiver.indoor);
            beam = Beam(path, m_tiltSine);
        }
        Arrival& arrival = m_arrivals[sector.antenna];
        arrival.milliwatts =
            beam.GetArrivalMw(sector.milliwatts, std::abs(bearing - sector.azimuth), loss);
        arrival.distanceM = distance;
    }
}

size_t
RadioMeter::Measure(uint32_t user, const Vector& position, std::optional<size_t> serving)
{
    KeyedDraws draws(m_radio->m_seed, 2 * uint64_t{user} + 2);
    const IndoorPlace indoor = DrawIndoorPlace(draws);
    const double height = position.z < LEAST_HEIGHT ? indoor.height : position.z;
    const Receiver receiver{{position.x, position.y, height}, indoor, draws};
    if (m_ranking)
    {
        return MeasureByRank(receiver, serving);
    }
    for (size_t site = 0; site < m_sites.size(); ++site)
    {
        MeasureSite(site, receiver);
    }
    return AddUpSignals();
}

size_t
RadioMeter::MeasureByRank(const Receiver& receiver, std::optional<size_t> serving)
{
    ClearSignals();
    m_measured.clear();
    const SiteRanking::List* list = &m_ranking.value().Find(receiver.position, INFINITY);
    size_t rank = 0;
    size_t end = list->near;
    size_t best = 0;
    while (rank < end)
    {
        for (; rank < end; ++rank)
        {
            MeasureSite(list->sites[rank], receiver);
            for (const Sector& sector : m_sites[list->sites[rank]].sectors)
            {
                m_measured.push_back(sector.antenna);
            }
        }
        best = AddUpSignals();

        // A site that is left out could be signal or interference, and must be small beside both.
        // The ranking's powers are those outdoors.
        const double leastMw =
            std::min(m_signalsMw[serving.value_or(best)], GetInterferenceMw(best));
        const double allowedMw = m_radio->m_farSiteShare * leastMw * FromDb(receiver.indoor.loss);
        list = &m_ranking.value().Find(receiver.position, allowedMw);
        while (list->restMw[end] > allowedMw)
        {
            ++end;
        }
    }
    return best;
}

void
RadioMeter::ClearSignals()
{
    for (const size_t antenna : m_measured)
    {
        m_signalsMw[m_arrivals[antenna].station] = 0;
        m_nearestM[m_arrivals[antenna].station] = INFINITY;
    }
}

size_t
RadioMeter::AddUpSignals()
{
    ClearSignals();
    for (size_t i = 0; m_hasAreas && i < m_measured.size(); ++i)
    {
        const Arrival& arrival = m_arrivals[m_measured[i]];
        m_nearestM[arrival.station] = std::min(m_nearestM[arrival.station], arrival.distanceM);
    }
    size_t best = m_arrivals[m_measured.front()].station;
    for (const size_t antenna : m_measured)
    {
        Arrival& arrival = m_arrivals[antenna];
        arrival.isLate = arrival.distanceM > m_nearestM[arrival.station] + PREFIX_METRES;
        if (!arrival.isLate)
        {
            m_signalsMw[arrival.station] += arrival.milliwatts;
        }
        const double signalMw = m_signalsMw[arrival.station];
        if (signalMw > m_signalsMw[best] ||
            (signalMw == m_signalsMw[best] && arrival.station < best))
        {
            best = arrival.station;
        }
    }
    return best;
}

double
RadioMeter::GetInterferenceMw(size_t station) const
{
    double others = m_noise;
    for (const size_t antenna : m_measured)
    {
        const Arrival& arrival = m_arrivals[antenna];
        if (arrival.station != station || arrival.isLate)
        {
            others += arrival.milliwatts;
        }
    }
    return others;
}

double
RadioMeter::GetSinr(size_t station) const
{
    return 10 * std::log10(m_signalsMw[station] / GetInterferenceMw(station));
}

double
RadioMeter::GetCouplingGain(size_t station) const
{
    return 10 * std::log10(m_signalsMw[station] / m_sentMw[station]);
}

bool
RadioMeter::Decodes(uint32_t user, double sinrDb, uint8_t cqi) const
{
    const double chance = m_radio->GetDecodeChance(sinrDb, cqi);
    if (chance == 0 || chance == 1)
    {
        return chance == 1;
    }
    // Each span of time has its own seed, so these draws are not those of the sites or the
    // buildings.
    const uint64_t span = Simulator::Now().GetTimeStep() / m_radio->m_coherenceTime.GetTimeStep();
    return KeyedDraws(m_radio->m_seed + 1 + span, user).GetUniform() < chance;
}

uint8_t
RadioMeter::GetReportedCqi(double sinr) const
{
    // The margin lowers a CQI, but puts no user in outage who is not.
    return std::max(m_radio->GetCqi(sinr - m_radio->m_cqiMarginDb),
                    std::min<uint8_t>(m_radio->GetCqi(sinr), 1));
}

} // namespace ns3::contentbroadcast
