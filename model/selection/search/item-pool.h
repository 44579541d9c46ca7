// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ITEM_POOL_H
#define CONTENT_BROADCAST_ITEM_POOL_H

#include "ns3/content-reward.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The candidates still open in a slot: a user's point may be repeated, a catalogue item may not. On
 * a link with one rate, an item also closes when the airtime that is left is too short for it.
 *
 * Make one for each slot, and call Take() for each candidate that is sent. A closed candidate never
 * opens again, so a search may drop it for the rest of the slot.
 */
class ItemPool
{
  public:
    explicit ItemPool(const SelectionProblem& problem);

    bool Has(size_t candidate) const
    {
        return m_closed.empty() ||
               (!m_closed[candidate] &&
                (!m_hasBudget || m_problem->Fits(m_usedS + m_problem->GetAirtime(candidate))));
    }

    /// @return the candidates that are open, in order
    std::vector<uint32_t> List() const;

    /// Marks a candidate as sent. @return its content
    Content Take(size_t candidate);

    /// @return the open candidate nearest to @p point
    std::optional<size_t> FindNearest(const double* point) const;

  private:
    const SelectionProblem* m_problem;
    std::vector<bool> m_closed; //!< Empty without a catalogue
    bool m_hasBudget;
    double m_usedS{0}; //!< The airtime of the items taken so far
};

/// With a catalogue, repeats @p points in turn until there are k. Each moves to an item of its own,
/// and items may leave gains where the points themselves would not.
std::vector<Content> FillRounds(const SelectionProblem& problem, std::vector<Content> points);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ITEM_POOL_H
