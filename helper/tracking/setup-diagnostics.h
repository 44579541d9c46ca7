// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SETUP_DIAGNOSTICS_H
#define CONTENT_BROADCAST_SETUP_DIAGNOSTICS_H

#include "ns3/slotted-application.h"

#include <vector>

namespace ns3::contentbroadcast
{

/**
 * At Simulator::Destroy(), warns of applications that could only give zeros, with the likely
 * causes.
 *
 * A network that is set up wrongly still runs to its end without an error. So the helper and the
 * tracker Add() their applications to the simulation's one instance, whose destructor reads their
 * counters.
 */
class SetupDiagnostics
{
  public:
    /// @return that of the present simulation
    static SetupDiagnostics& Get();
    ~SetupDiagnostics();

    /// An application may be added more than once.
    void Add(Ptr<SlottedApplication> application)
    {
        m_applications.push_back(application);
    }

    /// For programs whose tables show what was out of reach: only warn if most users were.
    void ExpectUsersOutOfReach()
    {
        m_toleratedShare = 0.75;
    }

  private:
    std::vector<Ptr<SlottedApplication>> m_applications;
    double m_toleratedShare{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SETUP_DIAGNOSTICS_H
