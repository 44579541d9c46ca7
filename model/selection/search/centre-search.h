// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CENTRE_SEARCH_H
#define CONTENT_BROADCAST_CENTRE_SEARCH_H

#include "gain-field.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/// What SearchCentre() found and proved. The bound holds even if the search did not finish.
struct CentreSearchResult
{
    Point centre;      //!< The best point found
    double upperBound; //!< No point of the space gains more
    bool finished;     //!< False if the budget ran out first
};

/**
 * Branch and bound for the point of the whole space with the largest gain in @p field.
 *
 * Every point of the users' bounding box lies in a box that is either queued or set aside, and no
 * point outside gains more than the best inside. So the highest bound among those boxes bounds the
 * optimum whenever the search stops. Each step halves the queued box with the highest bound.
 *
 * @param start a good point; the result is no worse
 * @param tolerance the search ends when no point can beat the best by this share
 * @param budget the most to add to GainField::GetWork()
 */
CentreSearchResult SearchCentre(GainField& field,
                                const Point& start,
                                double tolerance,
                                uint64_t budget);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CENTRE_SEARCH_H
