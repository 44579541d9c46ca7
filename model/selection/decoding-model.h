// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DECODING_MODEL_H
#define CONTENT_BROADCAST_DECODING_MODEL_H

#include "ns3/content-limits.h"
#include "ns3/selection-problem.h"

#include <array>
#include <cstdint>
#include <map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * A station's estimate of each user's chance to decode each CQI, from reports alone.
 *
 * For users of about one speed, it counts by how much a CQI moves from one slot to the next, and
 * how often a user leaves. A user reports whenever its CQI has moved, so a long silence suggests
 * that it has left.
 *
 * Call Update() once in each slot, and then GetChance() for the users of that slot.
 */
class DecodingModel
{
  public:
    /// Learns from the next slot's problem.
    void Update(const SelectionProblem& problem);

    /// @return the chance of the user in a row of that problem; @p cqi is 0 on a link with one rate
    double GetChance(size_t user, uint8_t cqi) const
    {
        return m_chances.at(user).at(cqi);
    }

  private:
    /// Each class of speed is twice as fast as the one before.
    static constexpr size_t CLASSES = 8;

    /// Slots that users of one class have spent, by how they ended.
    struct Tally
    {
        std::array<double, MAX_CQI + 1> moves{}; //!< By the size of the CQI's move
        double departures{0};
    };

    /// What is remembered of one user, to compare with its state in the next slot.
    struct Track
    {
        uint8_t cqi;
        size_t speedClass;
        uint32_t silentSlots; //!< Since its last report
        bool hasLeft;         //!< Whether it has missed a keep-alive since
    };

    /// Counts what became of a user who had @p before in the last slot. @p now is null if it has
    /// expired.
    void Count(const Track& before, const Track* now);
    /// @return the shares of a class's slots, with a little of its neighbours', which matter while
    /// it has few
    Tally GetShares(size_t speedClass) const;

    std::array<Tally, CLASSES> m_tallies{};
    std::map<uint32_t, Track> m_tracks; //!< By id
    std::vector<std::array<double, MAX_CQI + 1>> m_chances;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DECODING_MODEL_H
