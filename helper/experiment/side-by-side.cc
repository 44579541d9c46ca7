// SPDX-License-Identifier: GPL-2.0-only

#include "side-by-side.h"

#include "../child-process.h"
#include "../output/warnings.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <fstream>
#include <memory>
#include <poll.h>
#include <sched.h>
#include <thread>
#include <unistd.h>
#include <vector>

namespace ns3::contentbroadcast
{

namespace
{

// The first byte of what a task's process sends.
constexpr char MESSAGE = 'M';
constexpr char WARNING = 'W'; //!< Then the topic, a zero byte, and the text
constexpr char FAILURE = 'F';
constexpr char DONE = 'D';

/// A task that is this far ahead of its turn must wait.
constexpr size_t MAX_WAITING_BYTES = size_t{64} << 20U;

struct Started
{
    std::unique_ptr<ChildProcess> process; //!< Null once it has ended
    std::deque<std::string> waiting;
    size_t waitingBytes{0};
};

void
Work(const Tasks& tasks, uint64_t task, const Pipes& pipes)
{
    static Pipes channel; // For the handler, which can capture nothing
    static std::string name;
    channel = pipes;
    name = tasks.name(task);
    static constexpr auto SEND = [](char kind, std::string_view text) {
        if (!channel.Send(kind + std::string(text)))
        {
            _exit(EXIT_FAILURE);
        }
    };
    std::set_terminate([] {
        SEND(FAILURE, name + ": stopped by the fault above");
        _exit(EXIT_FAILURE);
    });
    RelayWarnings([](const std::string& topic, const std::string& text) {
        SEND(WARNING, topic + '\0' + text);
    });
    try
    {
        tasks.work(task, [](std::string_view message) { SEND(MESSAGE, message); });
        SEND(DONE, "");
    }
    catch (const std::bad_alloc&)
    {
        SEND(FAILURE, "out of memory; lower --jobs");
    }
    catch (const std::exception& error)
    {
        SEND(FAILURE, error.what());
    }
}

/// @return the number after @p key in a file of the system's; infinity if there is none
double
ReadSystemNumber(const char* path, const std::string& key = "")
{
    std::ifstream file(path);
    std::string word;
    while (word != key && file >> word)
    {
    }
    double number = 0;
    return file >> number ? number : INFINITY;
}

} // namespace

void
RunSideBySide(const Tasks& tasks, uint32_t jobs)
{
    std::deque<Started> started; // From the task whose turn it is
    uint64_t turn = 0;
    uint64_t end = tasks.count;
    size_t running = 0;
    while (turn < tasks.count)
    {
        for (; running < jobs && turn + started.size() < end && started.size() < 16 * size_t{jobs};
             ++running)
        {
            const uint64_t task = turn + started.size();
            started.push_back({std::make_unique<ChildProcess>(
                                   [&](const Pipes& pipes) { Work(tasks, task, pipes); }),
                               {}});
        }
        std::vector<pollfd> watched;
        for (const Started& one : started)
        {
            const bool isRead = one.process && one.waitingBytes < MAX_WAITING_BYTES;
            watched.push_back({isRead ? one.process->GetPipes().in : -1, POLLIN, 0});
        }
        poll(watched.data(), watched.size(), -1);
        for (size_t i = 0; i < started.size(); ++i)
        {
            Started& one = started[i];
            if (watched[i].revents == 0)
            {
                continue;
            }
            std::string message = one.process->GetPipes().Receive().value_or("");
            if (message.empty() || message[0] == DONE || message[0] == FAILURE)
            {
                const std::string ending = one.process->End(60);
                if (message.empty())
                {
                    message.append(1, FAILURE)
                        .append(tasks.name(turn + i))
                        .append(": its process ")
                        .append(ending);
                }
                one.process.reset();
                --running;
            }
            if (message[0] == MESSAGE)
            {
                tasks.notice(turn + i);
            }
            if (message[0] == FAILURE) // What comes after it would never be taken
            {
                end = turn + i + 1;
                started.resize(i + 1);
            }
            one.waitingBytes += message.size();
            one.waiting.push_back(std::move(message));
        }
        while (!started.empty() && !started.front().waiting.empty())
        {
            const std::string message = std::move(started.front().waiting.front());
            started.front().waiting.pop_front();
            started.front().waitingBytes -= message.size();
            if (message[0] == FAILURE)
            {
                throw ContentError(message.substr(1));
            }
            if (message[0] == WARNING)
            {
                const size_t zero = message.find('\0');
                WarnOnce(message.substr(1, zero - 1), message.substr(zero + 1));
                continue;
            }
            tasks.take(turn, std::string_view(message).substr(1));
            if (message[0] == DONE)
            {
                started.pop_front();
                ++turn;
            }
        }
    }
}

uint32_t
CountAffordableJobs(double bytesEach)
{
    double cores = std::thread::hardware_concurrency();
#if defined(__linux__)
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    {
        cores = CPU_COUNT(&allowed);
    }
#endif
    const double free = std::min({1024 * ReadSystemNumber("/proc/meminfo", "MemAvailable:"),
                                  ReadSystemNumber("/sys/fs/cgroup/memory.max"),
                                  ReadSystemNumber("/sys/fs/cgroup/memory/memory.limit_in_bytes")});
    return static_cast<uint32_t>(std::max(1.0, std::min(cores, 0.8 * free / bytesEach)));
}

} // namespace ns3::contentbroadcast
