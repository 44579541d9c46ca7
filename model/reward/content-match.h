// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_MATCH_H
#define CONTENT_BROADCAST_CONTENT_MATCH_H

#include "ns3/object.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ns3::contentbroadcast
{

class InterestMetric;

/// One content before one user.
/// @ingroup content-broadcast
struct MatchQuery
{
    const double* content;  //!< Its coordinates
    const double* interest; //!< The user's coordinates
    size_t dimensions;      //!< Of both
    uint32_t user;          //!< Its id; in the ready-made programs, its row in the interest file
    std::string_view item;  //!< The content's catalogue id, or empty
    double radius;          //!< In the units of the coordinates
    const InterestMetric& metric; //!< The problem's radius and norm

    /// @return the p-norm distance from the content to the interest, in radii
    double GetDistance() const;
};

/**
 * How well a content suits a user, from 0 to 1.
 * @ingroup content-broadcast
 *
 * A new match derives from this class, registers a TypeId and writes DoMatch(). It must give the
 * same answer to the same query, as stations, users and the tracker each ask for themselves.
 */
class ContentMatch : public Object
{
  public:
    static TypeId GetTypeId();

    /// @throws ContentError if the subclass's answer is not from 0 to 1
    double Match(const MatchQuery& query) const;

    /**
     * A match that falls with distance overrides this, which lets the greedy selectors rule out
     * most candidates without calling DoMatch(). Their choices stay the same.
     * @param distance in radii
     * @return a number that the match never exceeds at this distance or more; none if that is not
     * known
     */
    virtual std::optional<double> GetCeiling(double distance) const;

    /// @return whether the match is sure to follow from the two points, and not from ids or the
    /// time. The searches then score equal points once, and the tracker does not test it.
    virtual bool DependsOnPointsAlone() const
    {
        return false;
    }

  private:
    virtual double DoMatch(const MatchQuery& query) const = 0;
};

/// Makes a match from `linear`, `step`, `gaussian`, `cosine` or a TypeId name, with any attributes
/// in brackets.
/// @throws ContentError
Ptr<ContentMatch> CreateMatch(const std::string& description);

/// @return the short name of a match, or else its TypeId name; `linear` for null
std::string GetMatchName(Ptr<const ContentMatch> match);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_MATCH_H
