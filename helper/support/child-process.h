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

/// Puts /dev/null in place of any standard stream that is closed, so that no file or pipe gets its
/// number. Writing to a closed standard output still fails.
void FillStandardStreams();

/// Two pipes to another process, for messages that each follow their length.
struct Pipes
{
    /// @return false if the other process has gone
    bool Send(std::string_view message) const;

    /// Waits for a whole message. @return none if the other process goes first
    std::optional<std::string> Receive() const;

    int in{-1};
    int out{-1};
    /// The other process, if it is a child. Its own children may keep the pipes open after it.
    pid_t child{0};
};

/// A process with pipes to this one. It is killed with this object, and on Linux with this program.
/// While there is one, SIGCHLD is not ignored, as the system would then discard how it ended.
class ChildProcess
{
  public:
    /// How a process ended; with neither member, that is not known.
    struct Ending
    {
        std::optional<int> status;
        std::optional<int> signal;

        /// @return words that follow the process's name in a message
        std::string Describe() const;
    };

    /// Calls @p body in a copy of this process, which exits when that returns.
    explicit ChildProcess(const std::function<void(const Pipes&)>& body);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    const Pipes& GetPipes() const
    {
        return m_pipes;
    }

    /// Closes the pipes, and gives it @p seconds to end. Then kills it, and any process group that
    /// it leads.
    /// @return how it ended, for a message
    Ending End(double seconds);

  private:
    Pipes m_pipes;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CHILD_PROCESS_H
