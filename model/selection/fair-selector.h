// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_FAIR_SELECTOR_H
#define CONTENT_BROADCAST_FAIR_SELECTOR_H

#include "reweighting-selector.h"

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `fair`: proportionally fair across slots.
 *
 * It keeps a moving average of the share of its weight that each user was planned to earn, and
 * divides the user's weight by that average raised to Alpha. So a user who has been passed over
 * counts for more and more, until it is served.
 * @ingroup content-broadcast
 */
class FairSelector : public ReweightingSelector
{
  public:
    static TypeId GetTypeId();

  private:
    struct History
    {
        double served{0}; //!< Discounted sum of the shares earned
        double slots{0};  //!< Discounted number of slots
        uint64_t lastSlot{0};
    };

    std::vector<double> DoReweight(const SelectionProblem& problem) override;
    void DoNotifySelected(const SelectionProblem& problem,
                          const std::vector<Content>& contents) override;

    double m_alpha{};
    uint32_t m_window{};
    uint64_t m_slot{0};
    std::unordered_map<uint32_t, History> m_history; //!< By user id
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_FAIR_SELECTOR_H
