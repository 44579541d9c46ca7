// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RUN_TOTALS_H
#define CONTENT_BROADCAST_RUN_TOTALS_H

#include "slot-ledger.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/// Sums the slots of a run. The tracker adds each finished slot, and Summarise() gives the means so
/// far, so no slot's record need be kept.
class RunTotals
{
  public:
    void Add(const SlotRecord& record,
             double selectionSeconds,
             const UserIndices& userIndices,
             bool hasBound);

    uint64_t GetNSlots() const
    {
        return m_sums.slots;
    }

    RunSummary Summarise() const;

  private:
    /// One user's reward per unit of weight, summed over the slots in which it had any weight.
    struct Share
    {
        double sum{0};
        double slots{0};
    };

    RunSummary m_sums{0, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0}};
    std::vector<Share> m_shares; //!< By the tracker's index
    uint64_t m_boundedSlots{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RUN_TOTALS_H
