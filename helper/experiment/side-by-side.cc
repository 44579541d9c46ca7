// SPDX-License-Identifier: GPL-2.0-only

#include "side-by-side.h"

#include "../program/fault-report.h"
#include "../support/child-process.h"
#include "../support/warnings.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <deque>
#include <exception>
#include <fcntl.h>
#include <memory>
#include <poll.h>
#include <set>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

namespace
{

// The first byte of what a task's process sends. Then come a topic, a zero byte, and a text.
constexpr char MESSAGE = 'M';
constexpr char WARNING = 'W';
constexpr char FAILURE = 'F';
constexpr char DONE = 'D';

/// A task that is this far ahead of its turn must wait.
constexpr size_t MAX_WAITING_BYTES = size_t{64} << 20U;

/// What a task's process has sent, split into its parts.
struct Message
{
    char kind;
    std::string topic;
    std::string text;
};

/// The parent's side of a task that has started: its process, and the messages that are held back
/// until all earlier tasks have been taken.
struct StartedTask
{
    /// Reads one message, and lets the process end if that was its last.
    const Message& Receive(const std::string& name)
    {
        const std::string bytes =
            process->GetPipes().Receive().value_or(std::string{FAILURE, '\0'});
        const size_t zero = bytes.find('\0');
        Message& message = waiting.emplace_back(
            Message{bytes[0], bytes.substr(1, zero - 1), bytes.substr(zero + 1)});
        if (message.kind == DONE || message.kind == FAILURE)
        {
            const std::unique_ptr<ChildProcess> finished = std::move(process);
            const std::string ending = finished->End(60).Describe();
            if (message.text.empty())
            {
                message.text = name + ": its process " + ending;
            }
        }
        waitingBytes += message.text.size();
        return message;
    }

    std::unique_ptr<ChildProcess> process; //!< Null once it has ended
    std::deque<Message> waiting{};
    size_t waitingBytes{0};
};

/// Runs in the child process. Warnings and errors go through the pipe too, so that the parent can
/// give them in the order of the tasks.
void
Work(const Tasks& tasks, uint64_t task, const Pipes& pipes)
{
    static Pipes channel; // For the handler, which can capture nothing
    channel = pipes;
    static constexpr auto SEND = [](char kind, std::string_view topic, std::string_view text) {
        if (!channel.Send((kind + std::string(topic) + '\0').append(text)))
        {
            _exit(EXIT_FAILURE);
        }
    };
    std::set_terminate([] {
        SEND(FAILURE, "", ReportFault());
        _exit(EXIT_FAILURE);
    });
    RelayWarnings([](const auto& topic, const auto& text) { SEND(WARNING, topic, text); });
    try
    {
        tasks.work(task, [](auto topic, auto text) { SEND(MESSAGE, topic, text); });
        SEND(DONE, "", "");
    }
    catch (const std::bad_alloc&)
    {
        SEND(FAILURE, "", "out of memory; lower --jobs");
    }
    catch (const ContentError& error)
    {
        SEND(FAILURE, "", error.what());
    }
}

std::set<int>
ListOutputFiles()
{
    std::set<int> descriptors;
    for (int descriptor = 3; descriptor < 1024; ++descriptor)
    {
        struct stat status = {};
        if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
            (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
        {
            descriptors.insert(descriptor);
        }
    }
    return descriptors;
}

/// Files that were open before main() began are not the program's own, so HasOpenOutputFile()
/// overlooks them.
const std::set<int> INHERITED_FILES = ListOutputFiles();

void
RunInParallel(const Tasks& tasks, uint32_t jobs)
{
    std::deque<StartedTask> started; // From the task whose turn it is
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
                [&](const Pipes& pipes) { Work(tasks, task, pipes); })});
        }
        std::vector<pollfd> watched;
        for (const StartedTask& one : started)
        {
            const bool isRead = one.process && one.waitingBytes < MAX_WAITING_BYTES;
            watched.push_back({isRead ? one.process->GetPipes().in : -1, POLLIN, 0});
        }
        poll(watched.data(), watched.size(), -1);
        for (size_t i = 0; i < started.size(); ++i)
        {
            if (watched[i].revents == 0)
            {
                continue;
            }
            const Message& message = started[i].Receive(tasks.name(turn + i));
            if (!started[i].process)
            {
                --running;
            }
            if (message.kind == MESSAGE)
            {
                tasks.notice(turn + i, message.topic);
            }
            if (message.kind == FAILURE) // What comes after it would never be taken
            {
                end = turn + i + 1;
                started.resize(i + 1);
            }
        }

        while (!started.empty() && !started.front().waiting.empty())
        {
            const auto [kind, topic, text] = std::move(started.front().waiting.front());
            started.front().waiting.pop_front();
            started.front().waitingBytes -= text.size();
            switch (kind)
            {
            case FAILURE:
                throw ContentError(text);
            case WARNING:
                WarnOnce(topic, text);
                break;
            case MESSAGE:
                tasks.take(turn, topic, text);
                break;
            default:
                started.pop_front();
                ++turn;
            }
        }
    }
}

} // namespace

void
RunTasks(const Tasks& tasks, uint32_t jobs)
{
    if (jobs > 1 && tasks.count > 1)
    {
        RunInParallel(tasks, jobs);
        return;
    }
    for (uint64_t task = 0; task < tasks.count; ++task)
    {
        tasks.work(task, [&](std::string_view topic, std::string_view text) {
            tasks.notice(task, topic);
            tasks.take(task, topic, text);
        });
    }
}

bool
HasOpenOutputFile()
{
    const std::set<int> open = ListOutputFiles();
    return !std::includes(INHERITED_FILES.begin(), INHERITED_FILES.end(), open.begin(), open.end());
}

} // namespace ns3::contentbroadcast
