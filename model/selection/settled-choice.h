// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SETTLED_CHOICE_H
#define CONTENT_BROADCAST_SETTLED_CHOICE_H

#include "ns3/selection-problem.h"

namespace ns3::contentbroadcast
{

/// What becomes of a selector's answer.
struct SettledChoice
{
    std::vector<Content> sent;
    std::vector<size_t> leftOut; //!< The places in the answer of the contents that are not sent
    /// Why the first content that could never be sent is left out; empty if there is none.
    std::string fault;
};

/// @return what is wrong with the form of a selector's answer, or an empty text
std::string FindFault(const SelectionProblem& problem, const std::vector<Content>& answer);

/**
 * Settles an answer of sound form, content by content.
 *
 * One that names no rate gets that of `percentile-rate`. With a catalogue, one that names no item
 * moves to the nearest free item that gains something. A content is left out if there is no such
 * item, or if it does not fit the airtime after those before it; it then uses up nothing. It is
 * left out as a fault if the link lacks its CQI, or its item is withheld or has been sent.
 */
SettledChoice Settle(const SelectionProblem& problem, std::vector<Content> answer);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SETTLED_CHOICE_H
