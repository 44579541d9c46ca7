// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REWEIGHTING_SELECTOR_H
#define CONTENT_BROADCAST_REWEIGHTING_SELECTOR_H

#include "ns3/content-selector.h"

#include <string>

namespace ns3::contentbroadcast
{

/**
 * A base for selectors that change the weights and let another selector choose. Rewards are scored
 * outside the selector, and so always with the true weights.
 * @ingroup content-broadcast
 */
class ReweightingSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  protected:
    /// @return @p tid with the attribute Inner added. Each subclass has its own, with its own
    /// default.
    static TypeId WithInnerAttribute(TypeId tid);

    void DoInitialize() override;
    void DoDispose() override;

  private:
    /// @return the weights that the inner selector is to see, one for each user
    virtual std::vector<double> DoReweight(const SelectionProblem& problem) = 0;

    /// Tells the subclass what the inner selector chose for @p problem, which has the true weights.
    virtual void DoNotifySelected(const SelectionProblem& problem,
                                  const std::vector<Content>& contents);

    std::vector<Content> DoSelect(const SelectionProblem& problem) final;
    void DoCheckRules(const SelectionProblem& rules) override;
    int64_t DoAssignStreams(int64_t stream) override;

    void SetInnerDescription(std::string description);
    std::string GetInnerDescription() const;
    ContentSelector& GetInner();

    std::string m_innerDescription{"local"};
    Ptr<ContentSelector> m_inner;    //!< Made on first use
    std::optional<int64_t> m_stream; //!< As assigned, for an inner selector that is made later
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REWEIGHTING_SELECTOR_H
