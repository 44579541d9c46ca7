// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_INTEREST_MODEL_H
#define CONTENT_BROADCAST_INTEREST_MODEL_H

#include "ns3/interest-point-set.h"
#include "ns3/nstime.h"
#include "ns3/object.h"

#include <cstdint>
#include <optional>

namespace ns3::contentbroadcast
{

/**
 * A user's interest and weight over time. Like a MobilityModel, it is aggregated to a Node.
 *
 * A subclass must give the same interest at a given time however often it was asked before, so that
 * every selector in a comparison meets the same users.
 * @ingroup content-broadcast
 */
class InterestModel : public Object
{
  public:
    static TypeId GetTypeId();

    /// @return the interest now; valid until the next call
    const Point& GetInterest();

    /// Sets the interest now. @throws ContentError if it is empty or not finite
    void SetInterest(const Point& interest);

    /// @return the most that the user can earn in a slot
    double GetWeight() const
    {
        return m_isDormant ? 0 : m_weight;
    }

    /// A model whose users wait for something overrides this. Reports then carry it, and selectors
    /// find SelectionProblem::waitsS.
    /// @return when the present interest arose; by default none
    virtual std::optional<Time> GetSince() const;

    /// Fixes the model's random streams, from @p stream on. @return the number used
    int64_t AssignStreams(int64_t stream);

  protected:
    /// Brings the interest up to now. Call it before a setting changes, so that the change does not
    /// act on the past.
    void CatchUp();

    /// While a user is dormant, GetWeight() is 0. The attribute Weight stays as it is.
    void SetDormant(bool isDormant)
    {
        m_isDormant = isDormant;
    }

  private:
    /// Brings @p interest up to the present time. It is empty only if none was ever set.
    virtual void DoUpdate(Point& interest) = 0;

    /// A model that draws random numbers overrides this.
    virtual int64_t DoAssignStreams(int64_t stream);

    Point m_interest;
    double m_weight{};
    bool m_isDormant{false};
};

/// An interest that changes only when it is set.
/// @ingroup content-broadcast
class ConstantInterestModel : public InterestModel
{
  public:
    static TypeId GetTypeId();

  private:
    void DoUpdate(Point& interest) override;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_INTEREST_MODEL_H
