// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SELECTION_PROBLEM_H
#define CONTENT_BROADCAST_SELECTION_PROBLEM_H

#include "content-combination.h"
#include "content-match.h"
#include "content-novelty.h"
#include "interest-point-set.h"

#include "ns3/vector.h"

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace ns3::contentbroadcast
{

/// The existing items among which a station may choose. While there are none, it sends nothing.
/// @ingroup content-broadcast
struct Catalog
{
    PointSet points;               //!< Where each item lies in the interest space
    std::vector<std::string> ids;  //!< What packets and traces call each item
    std::vector<uint32_t> sizes{}; //!< In bytes; empty if all have the station's ContentSize

    std::vector<double> appears{}; //!< In seconds of the simulation; empty if all are there from 0
    std::vector<double> expires{}; //!< Likewise; empty if none expires
    /// Filled in the copy that a station gives its selector; a script leaves it empty.
    std::vector<uint64_t> numbers{};

    /// An item is its id together with its `appears`, whatever its row, point and expiry.
    /// @return the number by which all stations know the item in row @p i, from slot to slot
    uint64_t GetNumber(size_t i) const;

    /// @return whether items come and go
    bool HasTimes() const
    {
        return !appears.empty() || !expires.empty();
    }

    /// @return the second from which row @p i may be sent
    double GetAppearance(size_t i) const
    {
        return appears.empty() ? 0 : appears.at(i);
    }

    /// @return the second from which it may not
    double GetExpiry(size_t i) const
    {
        return expires.empty() ? std::numeric_limits<double>::infinity() : expires.at(i);
    }

    /// @return whether row @p i has appeared, and not expired, at this second of the simulation
    bool IsLive(size_t i, double seconds) const
    {
        return GetAppearance(i) <= seconds && seconds < GetExpiry(i);
    }

    /// @return the bytes in row @p i, which are @p usual if the catalogue has no sizes
    template <typename Bytes>
    Bytes GetSize(size_t i, Bytes usual) const
    {
        return sizes.empty() ? usual : sizes.at(i);
    }
};

/// One broadcast.
/// @ingroup content-broadcast
struct Content
{
    Point point;                  //!< Where it lies in the interest space
    std::optional<size_t> item{}; //!< Its row in the catalogue, if there is one
    uint8_t cqi{0}; //!< Its rate, where users have CQIs; 0 leaves the choice to ContentSelector
    std::optional<uint32_t> user{}; //!< The id of the one user whom it goes to; none for all

    /// A structured binding names the point and the item, whatever else a content has.
    template <size_t INDEX>
    auto& get()
    {
        return std::get<INDEX>(std::tie(point, item));
    }

    /// The same for a constant content.
    template <size_t INDEX>
    const auto& get() const
    {
        return std::get<INDEX>(std::tie(point, item));
    }
};

/// What a user's last report says of its link to the station.
/// @ingroup content-broadcast
struct UserStatus
{
    Vector position; //!< When it reported, in metres
    Vector velocity; //!< When it reported, in metres a second
    double age{0};   //!< Seconds from the report to the start of this slot
    /// Share of the recent contents that it received; 1 if some were for single users.
    double reception{1};
    uint32_t missedReports{0}; //!< Keep-alives that were due since, and did not arrive
    /// When the report arrived, if the station has moved since.
    std::optional<Vector> stationPosition{};
};

/// What a user said that it earned from one of this station's contents.
/// @ingroup content-broadcast
struct ContentFeedback
{
    uint32_t user{0};  //!< Its id
    uint32_t slot{0};  //!< In which the content was sent
    uint16_t round{0}; //!< From 0
    double gain{0};    //!< 0 if the content arrived and added nothing
    /// What went out in that round, which is not the selector's content of that place if an earlier
    /// one was left out. Both are empty for a slot that is more than ExpirySlots ago.
    Point point{};
    std::string item{};     //!< The catalogue id, if it had one
    uint64_t itemNumber{0}; //!< As Catalog::GetNumber() gave it

    /// A structured binding names the first four members, whatever else feedback has.
    template <size_t INDEX>
    auto get() const
    {
        return std::get<INDEX>(std::tie(user, slot, round, gain));
    }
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

    /// Bits a second at CQI 1, 2 and on. A link with one rate has one entry, or none if it is not
    /// known.
    std::vector<double> rates{};
    std::vector<uint8_t> cqis{}; //!< One for each user if there are several rates; 0 is outage
    double airtime{std::numeric_limits<double>::infinity()}; //!< The slot's budget, in seconds
    double contentBytes{2048}; //!< What a content puts on the air, with any headers
    /// The same for each item; empty for the catalogue's sizes, or else contentBytes.
    std::vector<double> itemBytes{};

    /// Null unless items age or users remember. Coverage and RewardRule apply it.
    std::shared_ptr<const ContentNovelty> novelty{};
    double timeS{0}; //!< When the slot begins, on the clock of the catalogue's times
    /// What the script gave SetCatalog(). `catalog` is a copy that begins with the same rows, and
    /// Coverage takes a pointer into either.
    std::shared_ptr<const Catalog> givenCatalog{};

    /// For each user, what its last report had from ContentUserApplication::SetReportValues().
    std::vector<std::vector<double>> userValues{};
    /// For a selector that SeesAllStations(): the other stations' problems of this slot, by their
    /// ids, before any wrapper or choice of rate has changed them.
    std::vector<const SelectionProblem*> others{};
    /// Where users make requests: for each, the seconds that it has waited when the slot begins, or
    /// 0 if it wants nothing. Otherwise empty.
    std::vector<double> waitsS{};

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
    /// @throws ContentError if there is no such row
    Content MakeContent(size_t i) const;

    /// @return what the item in row @p i of the catalogue is worth, and who remembers it
    const ContentNovelty::Item& GetNovelty(size_t i) const;

    /// @return whether items come and go, age, or are remembered; an empty catalogue is yet to get
    /// them
    bool HasChangingItems() const
    {
        return catalog && (novelty || catalog->HasTimes() || catalog->ids.empty());
    }

    /// @return whether users remember the items that they receive
    bool HasMemory() const
    {
        return novelty && novelty->hasMemory;
    }

    /// @return the catalogue id of a content, or an empty text
    std::string_view GetItemId(const Content& content) const
    {
        return content.item && catalog ? std::string_view(catalog->ids[*content.item])
                                       : std::string_view();
    }

    /// @return whether users have CQIs, and contents a choice of rate
    bool HasCqis() const
    {
        return rates.size() > 1;
    }

    /// @return the highest CQI that a content may name; 0 on a link with one rate
    uint8_t GetHighestCqi() const
    {
        return HasCqis() ? static_cast<uint8_t>(rates.size()) : 0;
    }

    /// @return whether the slot's airtime is limited
    bool HasBudget() const
    {
        return airtime < std::numeric_limits<double>::infinity();
    }

    /// @return whether @p content is for the user in row @p user, at a rate that it can decode
    bool Reaches(const Content& content, size_t user) const
    {
        return (cqis.empty() || (cqis[user] >= content.cqi && cqis[user] > 0)) &&
               (!content.user || *content.user == ids[user]);
    }

    /// @return the bytes that row @p i of GetCandidates() puts on the air
    double GetBytes(size_t i) const;
    /// @return the seconds that row @p i of GetCandidates() takes at @p cqi; 0 if no rate is known
    double GetAirtime(size_t i, uint8_t cqi = 0) const;
    /// @return the seconds that @p content takes at its own CQI
    double GetAirtime(const Content& content) const;

    /// @return whether contents that take @p seconds in all are within the budget, rounding aside
    bool Fits(double seconds) const
    {
        return seconds <= airtime * (1 + 1e-12);
    }

    /// @return a copy with no users, no feedback and no other stations
    SelectionProblem GetRules() const;

    /// @return a copy with only the users in these rows, in this order
    SelectionProblem KeepUsers(const std::vector<uint32_t>& rows) const;

    /// Throws ContentError unless the sizes agree and every value is in range.
    void Validate() const;
};

} // namespace ns3::contentbroadcast

/// @cond
template <>
struct std::tuple_size<ns3::contentbroadcast::ContentFeedback> : std::integral_constant<size_t, 4>
{
};

template <size_t INDEX>
struct std::tuple_element<INDEX, ns3::contentbroadcast::ContentFeedback>
    : std::tuple_element<INDEX, std::tuple<uint32_t, uint32_t, uint16_t, double>>
{
};

template <>
struct std::tuple_size<ns3::contentbroadcast::Content> : std::integral_constant<size_t, 2>
{
};

template <size_t INDEX>
struct std::tuple_element<INDEX, ns3::contentbroadcast::Content>
    : std::tuple_element<INDEX, std::tuple<ns3::contentbroadcast::Point, std::optional<size_t>>>
{
};

/// @endcond

#endif // CONTENT_BROADCAST_SELECTION_PROBLEM_H
