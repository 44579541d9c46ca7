// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REWEIGHTING_SELECTOR_H
#define CONTENT_BROADCAST_REWEIGHTING_SELECTOR_H

#include "content-selector-wrapper.h"

#include <vector>

namespace ns3::contentbroadcast
{

/**
 * A base for selectors that change the weights and let another selector choose. Rewards are scored
 * outside the selector, and so always with the true weights.
 * @ingroup content-broadcast
 */
class ReweightingSelector : public SelectorWrapper
{
  public:
    static TypeId GetTypeId();

  private:
    /// @return the weights that the inner selector is to see, one for each user
    virtual std::vector<double> DoReweight(const SelectionProblem& problem) = 0;

    /// Tells the subclass what the inner selector chose for @p problem, which has the true weights.
    virtual void DoNotifySelected(const SelectionProblem& problem,
                                  const std::vector<Content>& contents);

    std::vector<Content> DoSelect(const SelectionProblem& problem) final;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REWEIGHTING_SELECTOR_H
