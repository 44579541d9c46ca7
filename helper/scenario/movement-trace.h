// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_MOVEMENT_TRACE_H
#define CONTENT_BROADCAST_MOVEMENT_TRACE_H

#include "ns3/application-container.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/rectangle.h"

#include <memory>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Movements from an ns-2 file, as SUMO and BonnMotion write them, and optionally SUMO's file of
 * when each vehicle is present.
 *
 * Nodes move as with Ns2MobilityHelper. Unlike it, this reads any encoding and line ends, takes the
 * lines in any order, and refuses a line that it cannot use. Gaps in the file's node numbers are
 * closed: node i here is the one with the i-th smallest number.
 * @ingroup content-broadcast
 */
class MovementTrace
{
  public:
    /// @throws ContentError with the file, line and cause
    explicit MovementTrace(const std::string& movementPath, const std::string& activityPath = "");

    /// @return the number of nodes
    uint32_t GetN() const;

    /// @return the rectangle around every position that the file names
    Rectangle GetBounds() const;

    /// @return when the last node stops moving or, with an activity file, leaves
    Time GetEnd() const;

    /// Gives the nodes, of which there may be fewer than GetN(), their mobility models.
    void Install(const NodeContainer& nodes) const;

    /// Starts and stops application i when vehicle i enters and leaves; nothing without an activity
    /// file.
    void ScheduleActivity(const ApplicationContainer& applications) const;

  private:
    struct Data;

    void CheckCount(uint32_t count) const;

    std::shared_ptr<const Data> m_data;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_MOVEMENT_TRACE_H
