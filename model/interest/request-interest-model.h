// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REQUEST_INTEREST_MODEL_H
#define CONTENT_BROADCAST_REQUEST_INTEREST_MODEL_H

#include "interest-model.h"

#include "ns3/random-variable-stream.h"
#include "ns3/selection-problem.h"
#include "ns3/traced-callback.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// A request that is over.
/// @ingroup content-broadcast
struct RequestOutcome
{
    uint32_t user;    //!< Who made it
    std::string item; //!< The id of what was asked for
    Time wait;        //!< From the request until now
    bool isServed;    //!< False if the user gave up
};

/**
 * A user who thinks, asks for an item, waits until it is served, and thinks again.
 *
 * While it thinks its weight is 0. While it waits its interest is the item's point.
 * ContentBroadcastHelper runs the cycle for the users that it installs. A subclass can say when a
 * user asks and for what, for instance from a log.
 * @ingroup content-broadcast
 */
class RequestInterestModel : public InterestModel
{
  public:
    static TypeId GetTypeId();
    RequestInterestModel();

    /// @return whether a request is open
    bool IsWaiting() const
    {
        return m_isWaiting;
    }

    /// @return when the user asked, or began to think
    std::optional<Time> GetSince() const override;

    /// Signature of RequestEnded.
    using OutcomeCallback = void (*)(const RequestOutcome& outcome);

  private:
    friend class RequestCycle;

    /// @return how long from now the user thinks; none if it never asks again
    virtual std::optional<Time> DoDrawThinkTime();

    /// @param live the rows of the items that are live: the newest first if items have times, and
    /// else in order. There may be none.
    /// @return one of those rows; none to think again
    virtual std::optional<size_t> DoChooseItem(const Catalog& catalog,
                                               const std::vector<size_t>& live);

    void DoUpdate(Point& interest) override;
    int64_t DoAssignStreams(int64_t stream) override;

    void Begin(const Point& point);
    void End(const RequestOutcome& outcome);

    Time m_thinkTime;
    double m_zipf{};
    Time m_deadline;
    double m_satisfaction{};
    bool m_isWaiting{false};
    Time m_since;
    // Two streams, so that the n-th think time and the n-th item are the same under every selector.
    Ptr<UniformRandomVariable> m_thinkDraws{CreateObject<UniformRandomVariable>()};
    Ptr<UniformRandomVariable> m_itemDraws{CreateObject<UniformRandomVariable>()};
    TracedCallback<const RequestOutcome&> m_endedTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REQUEST_INTEREST_MODEL_H
