// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_SELECTOR_WRAPPER_H
#define CONTENT_BROADCAST_CONTENT_SELECTOR_WRAPPER_H

#include "content-selector.h"

#include <cstdint>
#include <optional>
#include <string>

namespace ns3::contentbroadcast
{

/// A base for selectors that change the problem, and let another selector choose.
/// @ingroup content-broadcast
class SelectorWrapper : public ContentSelector
{
  public:
    static TypeId GetTypeId();

    /// @return whether the inner selector does
    bool SeesAllStations() const override;

  protected:
    /// @return @p tid with the attribute Inner added. Each subclass has its own, with its own
    /// default.
    static TypeId WithInnerAttribute(TypeId tid);

    /// @return the selector that the attribute Inner names
    ContentSelector& GetInner();

    void DoInitialize() override;
    void DoDispose() override;
    void DoCheckRules(const SelectionProblem& rules) override;

  private:
    bool ChoosesRates() const override;
    const ContentSelector* PeekInner() const override;
    int64_t DoAssignStreams(int64_t stream) override;
    void SetInnerDescription(std::string description);
    std::string GetInnerDescription() const;

    std::string m_innerDescription{"local"};
    Ptr<ContentSelector> m_inner;    //!< Made on first use
    std::optional<int64_t> m_stream; //!< As assigned, for an inner selector that is made later
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_SELECTOR_WRAPPER_H
