// SPDX-License-Identifier: GPL-2.0-only

#include "decoding-model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// A content goes out half a slot after a report on average, when a random walk has made this share
/// of a slot's move.
constexpr double LAG = M_SQRT1_2;

/// The share of the counts that outlasts a slot.
constexpr double KEPT = 0.99;

/// What a neighbouring class's slots count for.
constexpr double BORROWED = 0.05;

/// Users who have left sometimes return, and hint at the tastes of newcomers.
constexpr double LEAST_PRESENCE = 0.05;

} // namespace

void
DecodingModel::Count(const Track& before, const Track* now)
{
    Tally& tally = m_tallies.at(before.speedClass);
    if (before.hasLeft)
    {
        return;
    }
    if (now == nullptr || now->hasLeft)
    {
        ++tally.departures;
    }
    else if (now->silentSlots == 0)
    {
        tally.moves[0] += before.silentSlots;
        ++tally.moves.at(std::abs(now->cqi - before.cqi));
    }
}

DecodingModel::Tally
DecodingModel::GetShares(size_t speedClass) const
{
    Tally shares{{1e-3}}; // With no evidence, a report is true
    for (size_t other = 0; other < CLASSES; ++other)
    {
        const double weight =
            std::pow(BORROWED, std::max(other, speedClass) - std::min(other, speedClass));
        for (size_t move = 0; move < shares.moves.size(); ++move)
        {
            shares.moves[move] += weight * m_tallies[other].moves[move];
        }
        shares.departures += weight * m_tallies[other].departures;
    }
    const double stays = std::accumulate(shares.moves.begin(), shares.moves.end(), 0.0);
    for (double& share : shares.moves)
    {
        share /= stays;
    }
    shares.departures /= stays + shares.departures;
    return shares;
}

void
DecodingModel::Update(const SelectionProblem& problem)
{
    std::array<Tally, CLASSES> shares;
    std::map<uint32_t, Track> tracks;
    for (size_t i = 0; i < problem.GetNUsers(); ++i)
    {
        const UserStatus status = problem.status.empty() ? UserStatus() : problem.status[i];
        const double speedMps = (status.velocity - problem.stationVelocity).GetLength();
        const auto before = m_tracks.find(problem.ids[i]);
        const bool isSilent = before != m_tracks.end() && status.age > problem.sendingTime;
        tracks[problem.ids[i]] = {
            problem.HasCqis() ? problem.cqis[i] : uint8_t{0},
            static_cast<size_t>(std::min<double>(std::round(std::log2(1 + speedMps)), CLASSES - 1)),
            isSilent ? before->second.silentSlots + 1 : 0,
            status.missedReports > 0};
    }
    for (const auto& [id, before] : m_tracks)
    {
        const auto now = tracks.find(id);
        Count(before, now == tracks.end() ? nullptr : &now->second);
    }
    m_tracks = std::move(tracks);
    for (size_t c = 0; c < CLASSES; ++c)
    {
        shares[c] = GetShares(c);
    }
    for (Tally& tally : m_tallies)
    {
        std::for_each(tally.moves.begin(), tally.moves.end(), [](double& count) { count *= KEPT; });
        tally.departures *= KEPT;
    }

    m_chances.assign(problem.GetNUsers(), {});
    for (size_t i = 0; i < problem.GetNUsers(); ++i)
    {
        const Track& track = m_tracks.at(problem.ids[i]);
        const auto& [moves, departures] = shares.at(track.speedClass);
        // Bayes's rule: in each silent slot the user either kept its CQI or left.
        double stayed = 1;
        double left = 0;
        for (uint32_t slot = 0; slot < track.silentSlots && !track.hasLeft; ++slot)
        {
            left += stayed * departures;
            stayed *= (1 - departures) * moves[0];
        }
        double present = 0;
        if (!track.hasLeft)
        {
            const double stillHere = left > 0 ? stayed / (stayed + left) : 1;
            present = stillHere * (1 - departures / 2);
        }
        present = std::max(present, LEAST_PRESENCE);
        m_chances[i][0] = present;
        for (size_t cqi = 1; cqi <= MAX_CQI && track.cqi > 0; ++cqi)
        {
            // A move is as likely up as down, and starts anywhere within the reported CQI.
            const double margin = 1.0 + track.cqi - static_cast<double>(cqi);
            double fails = 0;
            for (size_t move = 0; move < moves.size(); ++move)
            {
                const double step = LAG * static_cast<double>(move);
                fails += moves[move] *
                         (std::clamp(1 - margin - step, 0.0, 1.0) +
                          std::clamp(1 - margin + step, 0.0, 1.0)) /
                         2;
            }
            m_chances[i][cqi] = present * std::max(0.0, 1 - fails);
        }
    }
}

} // namespace ns3::contentbroadcast
