// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SETTLED_CHOICE_H
#define CONTENT_BROADCAST_SETTLED_CHOICE_H

#include "ns3/selection-problem.h"

#include <set>

namespace ns3::contentbroadcast
{

/// What becomes of a selector's answer.
struct SettledChoice
{
    std::vector<Content> sent;
    std::vector<size_t> leftOut; //!< The places in the answer of the contents that are not sent
};

/// The items that an answer has named so far. Several users may each get a copy of their own.
class NamedItems
{
  public:
    /// Notes the item of @p content. @return false, with nothing noted, if it is withheld or
    /// repeated
    bool Add(const SelectionProblem& problem, const Content& content);

  private:
    std::set<std::pair<size_t, std::optional<uint32_t>>> m_named; //!< An item, and any recipient
};

/// @return what is wrong with a selector's answer, or an empty text
std::string FindFault(const SelectionProblem& problem, const std::vector<Content>& answer);

/**
 * Settles an answer that has no fault. A content that names no rate gets that of `percentile-rate`.
 * With a catalogue, one that names no item moves to the nearest free item that gains something. It
 * is left out if there is no such item, or if it does not fit the airtime after those before it.
 */
SettledChoice Settle(const SelectionProblem& problem, std::vector<Content> answer);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SETTLED_CHOICE_H
