// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_FAULT_REPORT_H
#define CONTENT_BROADCAST_FAULT_REPORT_H

#include <functional>
#include <string>

namespace ns3::contentbroadcast
{

/// While one exists, the message for a fault in code says where in the work it happened.
class FaultPlace
{
  public:
    explicit FaultPlace(std::function<std::string()> describe);
    ~FaultPlace();
    FaultPlace(const FaultPlace&) = delete;
    FaultPlace& operator=(const FaultPlace&) = delete;
};

/// For a terminate handler. Stops in any debugger, with the stack of the fault still whole.
/// @return what went wrong and where, in one line
std::string ReportFault();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_FAULT_REPORT_H
