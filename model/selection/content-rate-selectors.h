// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_RATE_SELECTORS_H
#define CONTENT_BROADCAST_CONTENT_RATE_SELECTORS_H

#include "content-selector-wrapper.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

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

  protected:
    /**
     * @param chance that the user in a row decodes a CQI; it must not rise with the CQI
     * @param cqis those to choose among, fastest first; just 0 on a link with one rate
     * @return the pairs with the most expected reward that the search finds
     */
    std::vector<Content> Search(
        const SelectionProblem& problem,
        const std::vector<uint8_t>& cqis,
        const std::function<double(size_t user, uint8_t cqi)>& chance) const;

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
    bool ChoosesRates() const override;

    uint64_t m_workBudget{};
};

class DecodingModel;

/// `robust`: pairs of content and CQI, by expected reward. It learns from its users' reports how
/// far their CQIs move, and how soon they leave.
/// @ingroup content-broadcast
class RobustSelector : public JointSelector
{
  public:
    static TypeId GetTypeId();
    RobustSelector();
    ~RobustSelector() override;

    /// @return the chance that it gave the user in row @p user of its last problem to decode a
    /// content at @p cqi
    double GetChance(size_t user, uint8_t cqi) const;

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;

    std::unique_ptr<DecodingModel> m_model;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_RATE_SELECTORS_H
