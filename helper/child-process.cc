// SPDX-License-Identifier: GPL-2.0-only

#include "child-process.h"

#include "ns3/content-error.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <iostream>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#if defined(__linux__)
#include <sys/prctl.h>
#endif

namespace ns3::contentbroadcast
{

namespace
{

void
FlushAll()
{
    std::cout.flush();
    std::clog.flush();
    std::fflush(nullptr);
}

template <typename Byte, typename Call>
bool
PassWhole(Byte* bytes, size_t size, Call call)
{
    while (size > 0)
    {
        const ssize_t passed = call(bytes, size);
        if (passed == 0 || (passed < 0 && errno != EINTR))
        {
            return false;
        }
        bytes += passed > 0 ? passed : 0;
        size -= passed > 0 ? passed : 0;
    }
    return true;
}

} // namespace

ChildProcess::ChildProcess(const std::function<void(int)>& body)
{
    FlushAll(); // Or the copy would write it again
    int ends[2]{-1, -1};
    [[maybe_unused]] const pid_t parent = getpid();
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0)
    {
        m_pid = fork();
    }
    if (m_pid < 0)
    {
        const std::string cause = std::strerror(errno);
        close(ends[0]);
        close(ends[1]);
        throw ContentError("cannot start a process: " + cause);
    }
    close(ends[m_pid == 0 ? 0 : 1]);
    if (m_pid == 0)
    {
#if defined(__linux__)
        if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        {
            _exit(EXIT_FAILURE);
        }
#endif
        [&]() noexcept { body(ends[1]); }(); // Nothing may unwind into the parent's objects
        FlushAll();
        _exit(EXIT_SUCCESS);
    }
    m_descriptor = ends[0];
    fcntl(m_descriptor, F_SETFD, FD_CLOEXEC);
}

ChildProcess::~ChildProcess()
{
    if (m_pid > 0)
    {
        kill(m_pid, SIGKILL);
        Wait();
    }
    close(m_descriptor);
}

std::string
ChildProcess::Wait()
{
    int status = 0;
    while (m_pid > 0 && waitpid(m_pid, &status, 0) < 0 && errno == EINTR)
    {
    }
    m_pid = -1;
    if (WIFSIGNALED(status))
    {
        return std::string("was stopped by a signal: ") + strsignal(WTERMSIG(status));
    }
    return WEXITSTATUS(status) == 0 ? ""
                                    : "exited with status " + std::to_string(WEXITSTATUS(status));
}

bool
SendMessage(int descriptor, std::string_view message)
{
    const uint64_t size = message.size();
    const std::string whole =
        std::string(reinterpret_cast<const char*>(&size), sizeof(size)).append(message);
    return PassWhole(whole.data(), whole.size(), [=](const char* bytes, size_t count) {
        return send(descriptor, bytes, count, MSG_NOSIGNAL);
    });
}

std::optional<std::string>
ReceiveMessage(int descriptor)
{
    const auto receive = [=](char* bytes, size_t count) { return read(descriptor, bytes, count); };
    uint64_t size = 0;
    if (!PassWhole(reinterpret_cast<char*>(&size), sizeof(size), receive) || size > uint64_t{1}
                                                                                        << 36U)
    {
        return std::nullopt;
    }
    std::string message(size, '\0');
    return PassWhole(message.data(), size, receive) ? std::optional(std::move(message))
                                                    : std::nullopt;
}

} // namespace ns3::contentbroadcast
