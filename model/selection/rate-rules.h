// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RATE_RULES_H
#define CONTENT_BROADCAST_RATE_RULES_H

#include "content-selector.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/// The share of users that a selector which names no rate may lose.
constexpr double USUAL_OUTAGE = 0.1;

/// @return the highest CQI that loses at most @p outage of the users who are not in outage; 1 if
/// all are
uint8_t FindPercentileCqi(const SelectionProblem& problem, double outage);

/// @return the CQIs that some user has, fastest first, without 0; just 0 on a link with one rate
std::vector<uint8_t> ListCqis(const SelectionProblem& problem);

/// @return the problem as on a link whose one rate is that of @p cqi, for the users who can decode
/// it
SelectionProblem AtCqi(const SelectionProblem& problem, uint8_t cqi);

/// @return what @p selector chooses for that problem, to be sent at @p cqi
std::vector<Content> SelectAtCqi(ContentSelector& selector,
                                 const SelectionProblem& problem,
                                 uint8_t cqi);

/// @return the most contents, up to k, that fit the budget on a link with one rate
uint32_t CountFitting(const SelectionProblem& problem);

/// @return whether a budget meets items of different sizes, so that it is more than a limit on
/// their number
bool HasUnequalSizes(const SelectionProblem& problem);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RATE_RULES_H
