// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SETTLED_CHOICE_H
#define CONTENT_BROADCAST_SETTLED_CHOICE_H

#include "ns3/content-reward.h"

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/// What becomes of a selector's answer.
struct SettledChoice
{
    std::vector<Content> sent;
    std::vector<size_t> leftOut; //!< The places in the answer of the contents that are not sent
    /// Why the first content that could never be sent is left out; empty if there is none.
    std::string fault;
    std::vector<const char*> reasons; //!< For each of `leftOut`, words that can follow "because"
};

/// @return what is wrong with the form of a selector's answer, or an empty text
std::string FindFault(const SelectionProblem& problem, const std::vector<Content>& answer);

/**
 * The contents of an answer of sound form that go out, as it is read from the first on.
 *
 * One that names no rate gets that of `percentile-rate`. With a catalogue, one that names no item
 * moves to the nearest free item that gains something. A content is left out if there is no such
 * item, or if it does not fit the airtime after those before it; it then uses up nothing. It is
 * left out as a fault if the link lacks its CQI, or its item is withheld or has been sent.
 */
class Settlement
{
  public:
    using Contents = std::vector<Content>;

    /// @p problem must outlive it.
    explicit Settlement(const SelectionProblem& problem);

    /// Reads a whole answer, and sends what it can.
    void Read(const Contents& answer);

    /// @return @p content as it would go out next; none if it would be left out
    std::optional<Content> Try(const Content& content);

    /// @return the reward of what has gone out
    const Coverage& GetCoverage();

    SettledChoice choice;

  private:
    /// A content as it would go out, or else why it would not.
    struct Attempt
    {
        std::optional<Content> content;
        const char* whyLeftOut;
    };

    /// @return why @p content is a fault, or an empty text
    std::string FindObstacle(const Content& content) const;
    bool WasSent(const Content& content) const;
    /// The same, where the items that the answer names from @p later to @p end are not free.
    Attempt Try(Content content, Contents::const_iterator later, Contents::const_iterator end);

    const SelectionProblem& m_problem;
    uint8_t m_usualCqi;
    double m_usedS{0};
    /// An item goes once to everybody, or once to each of several users.
    std::set<std::pair<size_t, std::optional<uint32_t>>> m_sentItems;
    std::optional<Coverage> m_coverage; //!< Made when asked for, as most answers need no gains
    size_t m_covered{0};                //!< How many of the sent contents it has
};

/// @return what a Settlement makes of @p answer
SettledChoice Settle(const SelectionProblem& problem, const std::vector<Content>& answer);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SETTLED_CHOICE_H
