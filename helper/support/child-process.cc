// SPDX-License-Identifier: GPL-2.0-only

#include "child-process.h"

#include "ns3/content-error.h"

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <iostream>
#include <poll.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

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

size_t g_liveChildren = 0;
bool g_ignoredChildSignal = false; //!< Before the first of them

void
NoteChildStarts()
{
    struct sigaction action = {};
    sigaction(SIGCHLD, nullptr, &action);
    if (action.sa_handler == SIG_IGN)
    {
        std::signal(SIGCHLD, SIG_DFL);
        g_ignoredChildSignal = true;
    }
    ++g_liveChildren;
}

void
NoteChildEnded()
{
    if (--g_liveChildren == 0 && std::exchange(g_ignoredChildSignal, false))
    {
        std::signal(SIGCHLD, SIG_IGN);
    }
}

/// Leaves it to be waited for.
bool
HasEnded(pid_t child)
{
    siginfo_t info{};
    return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

template <typename Byte, typename Call>
bool
PassWhole(pollfd watched, pid_t child, Byte* bytes, size_t size, Call call)
{
    while (size > 0)
    {
        if (const int ready = poll(&watched, 1, child > 0 ? 200 : -1); ready <= 0)
        {
            if (ready == 0 && HasEnded(child) && poll(&watched, 1, 0) == 0)
            {
                return false;
            }
            continue;
        }
        const ssize_t passed = call(watched.fd, bytes, size);
        if (passed == 0 || (passed < 0 && errno != EINTR && errno != EAGAIN))
        {
            return false;
        }
        bytes += passed > 0 ? passed : 0;
        size -= passed > 0 ? passed : 0;
    }
    return true;
}

} // namespace

void
FillStandardStreams()
{
    for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    {
        if (fcntl(descriptor, F_GETFD) < 0)
        {
            // This gets the lowest number that is free.
            open("/dev/null", descriptor == STDERR_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

bool
Pipes::Send(std::string_view message) const
{
    const uint64_t size = message.size();
    const std::string whole =
        std::string(reinterpret_cast<const char*>(&size), sizeof(size)).append(message);
    struct sigaction ignore = {};
    struct sigaction former = {};
    ignore.sa_handler = SIG_IGN;
    sigaction(SIGPIPE, &ignore, &former);
    const bool isSent = PassWhole({out, POLLOUT, 0}, child, whole.data(), whole.size(), write);
    sigaction(SIGPIPE, &former, nullptr);
    return isSent;
}

std::optional<std::string>
Pipes::Receive() const
{
    // A child often answers sooner than a sleeping core wakes.
    pollfd watched{in, POLLIN, 0};
    const auto patience =
        std::chrono::steady_clock::now() + std::chrono::microseconds(child > 0 ? 200 : 0);
    while (std::chrono::steady_clock::now() < patience && poll(&watched, 1, 0) == 0)
    {
        sched_yield();
    }
    uint64_t size = 0;
    if (!PassWhole({in, POLLIN, 0}, child, reinterpret_cast<char*>(&size), sizeof(size), read) ||
        size > uint64_t{1} << 36U)
    {
        return std::nullopt;
    }
    std::string message(size, '\0');
    return PassWhole({in, POLLIN, 0}, child, message.data(), size, read)
               ? std::optional(std::move(message))
               : std::nullopt;
}

ChildProcess::ChildProcess(const std::function<void(const Pipes&)>& body)
{
    FlushAll(); // Or the copy would write it again
    FillStandardStreams();
    NoteChildStarts();
    int down[2]{-1, -1};
    int up[2]{-1, -1};
    [[maybe_unused]] const pid_t parent = getpid();
    const pid_t child = pipe(down) == 0 && pipe(up) == 0 ? fork() : -1;
    const int error = errno;
    close(child == 0 ? down[1] : down[0]);
    close(child == 0 ? up[0] : up[1]);
    if (child == 0)
    {
#if defined(__linux__)
        if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        {
            _exit(EXIT_FAILURE);
        }
#endif
        [&]() noexcept {
            body({down[0], up[1]});
        }(); // Nothing may unwind into the parent's objects
        FlushAll();
        _exit(EXIT_SUCCESS);
    }
    if (child < 0)
    {
        close(down[1]);
        close(up[0]);
        NoteChildEnded();
        throw ContentError(std::string("cannot start a process: ") + std::strerror(error));
    }
    m_pipes = {up[0], down[1], child};
    fcntl(m_pipes.in, F_SETFD, FD_CLOEXEC);
    fcntl(m_pipes.out, F_SETFD, FD_CLOEXEC);
    fcntl(m_pipes.out, F_SETFL, O_NONBLOCK);
}

ChildProcess::~ChildProcess()
{
    End(0);
}

std::string
ChildProcess::Ending::Describe() const
{
    if (signal)
    {
        return std::string("was stopped by a signal: ") + strsignal(*signal);
    }
    return status ? "exited with status " + std::to_string(*status) : "has ended";
}

ChildProcess::Ending
ChildProcess::End(double seconds)
{
    const auto [in, out, child] = std::exchange(m_pipes, {});
    if (child == 0)
    {
        return {};
    }
    close(in);
    close(out);
    for (int waited = 0; waited < seconds * 1000 && !HasEnded(child); ++waited)
    {
        usleep(1000);
    }
    kill(-child, SIGKILL);
    kill(child, SIGKILL);
    int status = 0;
    pid_t reaped = waitpid(child, &status, 0);
    while (reaped < 0 && errno == EINTR)
    {
        reaped = waitpid(child, &status, 0);
    }
    NoteChildEnded();
    if (reaped < 0)
    {
        return {}; // A script's own handler has waited for it
    }
    return WIFSIGNALED(status) ? Ending{std::nullopt, WTERMSIG(status)}
                               : Ending{WEXITSTATUS(status), std::nullopt};
}

} // namespace ns3::contentbroadcast
