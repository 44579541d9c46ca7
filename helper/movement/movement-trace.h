// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_MOVEMENT_TRACE_H
#define CONTENT_BROADCAST_MOVEMENT_TRACE_H

#include "ns3/application-container.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/rectangle.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Movements from an ns-2 file, as SUMO and BonnMotion write them, and optionally SUMO's file of
 * when each vehicle is present. Without that, the commands `switch ON` and `OFF` say so.
 *
 * Nodes move as with Ns2MobilityHelper. Unlike it, this reads any encoding and line ends, takes the
 * lines in any order, and refuses a movement that it cannot read. Gaps in the file's node numbers
 * are closed: node i here is the one with the i-th smallest number.
 * @ingroup content-broadcast
 */
class MovementTrace
{
  public:
    /// What a file's X_ and Y_ are.
    enum class Coordinates
    {
        METRES,
        DEGREES, //!< Longitude and latitude, which are projected about the first node's start
    };

    /// Warns on standard error of what looks amiss.
    /// @throws ContentError with the file, line and cause
    explicit MovementTrace(const std::string& movementPath,
                           const std::string& activityPath = "",
                           Coordinates coordinates = Coordinates::METRES);

    /// @return how many commands were skipped, as they move nothing
    size_t GetNSkipped() const;

    /// @return with degrees, the longitude and latitude that became the origin
    std::optional<Vector> GetOrigin() const;

    /// @return where a node is at a time; none if it is absent then
    std::optional<Vector> Locate(uint32_t node, const Time& time) const;

    /// @return when the first node moves or, with an activity file, enters
    Time GetStart() const;

    /// @return the number of nodes
    uint32_t GetN() const;

    /// @return the rectangle around every position that the file names
    Rectangle GetBounds() const;

    /// @return when the last node stops moving or, with an activity file, leaves
    Time GetEnd() const;

    /// Gives the nodes, of which there may be fewer than GetN(), their mobility models.
    /// @param height in metres, in place of the file's Z_
    void Install(const NodeContainer& nodes, std::optional<double> height = std::nullopt) const;

    /// Starts and stops application i when vehicle i enters and leaves, as often as it does. The
    /// applications must be new.
    void ScheduleActivity(const ApplicationContainer& applications) const;

  private:
    struct Data;

    void CheckCount(uint32_t count) const;

    std::shared_ptr<const Data> m_data;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_MOVEMENT_TRACE_H
