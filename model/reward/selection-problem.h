// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SELECTION_PROBLEM_H
#define CONTENT_BROADCAST_SELECTION_PROBLEM_H

#include "ns3/content-combination.h"
#include "ns3/content-match.h"
#include "ns3/interest-point-set.h"
#include "ns3/vector.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The existing items among which a station may choose.
/// @ingroup content-broadcast
struct Catalog
{
    PointSet points;              //!< Where each item lies in the interest space
    std::vector<std::string> ids; //!< What packets and traces call each item
};

/// One broadcast.
/// @ingroup content-broadcast
struct Content
{
    Point point;                  //!< Where it lies in the interest space
    std::optional<size_t> item{}; //!< Its row in the catalogue, if there is one
};

/// What a user's last report says of its link to the station.
/// @ingroup content-broadcast
struct UserStatus
{
    Vector position;           //!< When it reported, in metres
    Vector velocity;           //!< When it reported, in metres a second
    double age{0};             //!< Seconds from the report to the start of this slot
    double reception{1};       //!< Share of the recent contents that it received
    uint32_t missedReports{0}; //!< Keep-alives that were due since, and did not arrive
    std::optional<Vector>
        stationPosition{}; //!< When the report arrived, if the station has moved since
};

/// What a user said that it earned from one of this station's contents.
/// @ingroup content-broadcast
struct ContentFeedback
{
    uint32_t user{0};
    uint32_t slot{0};
    uint16_t round{0}; //!< From 0
    double gain{0};    //!< 0 if the content arrived and added nothing
};

/// Everything that a selector may know about one slot.
/// @ingroup content-broadcast
struct SelectionProblem
{
    PointSet interests;          //!< One for each user
    std::vector<double> weights; //!< The most that each user can earn
    std::vector<uint32_t> ids;   //!< Names that stay the same from slot to slot
    uint32_t k{4};               //!< The most contents to choose
    double radius{1};            //!< The distance at which a content's match falls to 0
    double norm{2};              //!< p of the p-norm: at least 1, or infinity

    std::shared_ptr<const Catalog> catalog; //!< Null when any point can be broadcast
    std::vector<bool> withheld; //!< Items that may not go out in this slot; empty for none

    std::vector<UserStatus> status; //!< One for each user; empty without a network
    Vector stationPosition;         //!< In metres
    double sendingTime{0};          //!< Seconds over which this slot's contents go out

    Ptr<const ContentMatch> match{};             //!< Null for the paper's, `linear`
    Ptr<const ContentCombination> combination{}; //!< Null for the paper's, `sum`

    uint32_t slot{0};                        //!< Its number, as in packets
    uint32_t station{0};                     //!< Its id
    Vector stationVelocity{};                //!< In metres a second
    std::vector<ContentFeedback> feedback{}; //!< What reports have brought since the last slot

    /// Appends a user whose id is its index.
    void AddUser(const Point& interest, double weight = 1);

    /// @return the number of users
    size_t GetNUsers() const
    {
        return weights.size();
    }

    /// @return the catalogue's points if there is one, or else the users'
    const PointSet& GetCandidates() const
    {
        return catalog ? catalog->points : interests;
    }

    /// @return whether row @p i of GetCandidates() may go out in this slot
    bool IsAvailable(size_t i) const
    {
        return withheld.empty() || !withheld[i];
    }

    /// @return the content for row @p i of GetCandidates()
    Content MakeContent(size_t i) const;

    /// @return the catalogue id of a content, or an empty text
    std::string_view GetItemId(const Content& content) const
    {
        return content.item && catalog ? std::string_view(catalog->ids[*content.item])
                                       : std::string_view();
    }

    /// @return a copy with no users, and no feedback
    SelectionProblem GetRules() const;

    /// Throws ContentError unless the sizes agree and every value is in range.
    void Validate() const;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SELECTION_PROBLEM_H
