// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SETUP_DIAGNOSTICS_H
#define CONTENT_BROADCAST_SETUP_DIAGNOSTICS_H

#include "../../model/protocol/content-service.h"

#include "ns3/object.h"

namespace ns3::contentbroadcast
{

/**
 * At Simulator::Destroy(), warns of the applications of one service that could only give zeros,
 * with the likely causes.
 *
 * A network that is set up wrongly still runs to its end without an error. So the helper and the
 * tracker aggregate one of these to each of their services. It reads the applications' counters
 * when the service is disposed of.
 */
class SetupDiagnostics : public Object
{
  public:
    static TypeId GetTypeId();

    explicit SetupDiagnostics(const ContentService* service)
        : m_service(service)
    {
    }

    /// Makes sure that the service of @p application has its diagnostics.
    static void Watch(const SlottedApplication& application);

    /// For programs whose tables show what was out of reach: only warn if most users were.
    void ExpectUsersOutOfReach()
    {
        m_toleratedShare = 0.75;
    }

  protected:
    void DoDispose() override;

  private:
    const ContentService* m_service; //!< To which it is aggregated
    double m_toleratedShare{0};      //!< Of the users, who may never hear a station
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SETUP_DIAGNOSTICS_H
