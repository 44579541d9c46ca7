// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_NS3_COMPAT_H
#define CONTENT_BROADCAST_CONTENT_NS3_COMPAT_H

#include "ns3/application.h"
#include "ns3/mobility-model.h"

#include <cstdint>

// Everything that differs between the supported releases of ns-3 is here.

namespace ns3::contentbroadcast
{

/**
 * An Application that has AssignStreams() in every release. From ns-3.42 on this overrides
 * Application's own; before, it introduces it. So it needs no check of the version.
 * @ingroup content-broadcast
 */
class StreamedApplication : public Application
{
  public:
    /// Fixes the application's random streams, from @p stream on. @return the number used
    virtual int64_t AssignStreams(int64_t stream) = 0; // NOLINT(modernize-use-override)
};

/// In the same way, a MobilityModel that has Copy(), which ns-3.46 and later ask for.
/// @ingroup content-broadcast
class CopyableMobilityModel : public MobilityModel
{
  public:
    /// @return a new model with the same state
    virtual Ptr<MobilityModel> Copy() const = 0; // NOLINT(modernize-use-override)
};

/**
 * Guards a node's Wi-Fi devices against two faults that abort mobile runs.
 *
 * In ns-3.37 and 3.38, if a station walks out of range while it is associating, its retry timer
 * fires after the access point has been forgotten. This switches the timer off. A failed
 * association is then tried again when the beacon watchdog ends, a second later.
 *
 * From ns-3.43 on, an access point gives a station a new association id each time that it returns,
 * until they run out. This frees the old one.
 */
void GuardWifiAssociation(Ptr<Node> node);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_NS3_COMPAT_H
