// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_RATE_SELECTORS_H
#define CONTENT_BROADCAST_CONTENT_RATE_SELECTORS_H

#include "content-selector-wrapper.h"

namespace ns3::contentbroadcast
{

/// `fixed-rate`: one CQI, at which the inner selector chooses for the users who can decode it.
/// @ingroup content-broadcast
class FixedRateSelector : public SelectorWrapper
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
    void DoCheckRules(const SelectionProblem& rules) override;

    uint32_t m_cqi{};
};

/// `percentile-rate`: the same at the highest CQI that loses at most a share of the users.
/// @ingroup content-broadcast
class PercentileRateSelector : public SelectorWrapper
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
    void DoCheckRules(const SelectionProblem& rules) override;

    double m_outage{};
};

/// `unicast`: each content is one user's best, at its CQI, for it alone; by reward for each second.
/// @ingroup content-broadcast
class UnicastSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
    bool ChoosesRates() const override;
};

/// `joint`: pairs of content and CQI. It never plans less than `unicast`, or `local` at any fixed
/// rate.
/// @ingroup content-broadcast
class JointSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
    bool ChoosesRates() const override;

    uint64_t m_workBudget{};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_RATE_SELECTORS_H
