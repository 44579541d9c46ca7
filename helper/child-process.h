// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CHILD_PROCESS_H
#define CONTENT_BROADCAST_CHILD_PROCESS_H

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <sys/types.h>

namespace ns3::contentbroadcast
{

/// A process that talks to this one through a connected pair of sockets. It is killed with this
/// object, and on Linux with this program.
class ChildProcess
{
  public:
    /// Calls @p body in a copy of this process, with that end's descriptor. The copy exits when it
    /// returns.
    explicit ChildProcess(const std::function<void(int descriptor)>& body);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    int GetDescriptor() const
    {
        return m_descriptor;
    }

    /// Waits for its end. @return how it ended, for a message; empty for an exit status of 0
    std::string Wait();

  private:
    pid_t m_pid{-1};
    int m_descriptor{-1};
};

/// Writes a message after its length. @return false if the other end is closed
bool SendMessage(int descriptor, std::string_view message);

/// Waits for a whole message. @return none if the other end is closed first
std::optional<std::string> ReceiveMessage(int descriptor);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CHILD_PROCESS_H
