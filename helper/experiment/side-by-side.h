// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SIDE_BY_SIDE_H
#define CONTENT_BROADCAST_SIDE_BY_SIDE_H

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace ns3::contentbroadcast
{

/// Numbered tasks that send messages, to be run in processes of their own.
struct Tasks
{
    using Send = std::function<void(std::string_view message)>;

    uint64_t count;
    std::function<std::string(uint64_t task)> name;
    /// Called in the task's process.
    std::function<void(uint64_t task, const Send& send)> work;
    /// Called here as soon as a message arrives.
    std::function<void(uint64_t task)> notice;
    /// Called here for each message, and then with an empty one, task after task.
    std::function<void(uint64_t task, std::string_view message)> take;
};

/**
 * Runs up to @p jobs tasks at once. Their messages, warnings and errors come in the order in which
 * one process would give them. No process outlives the call, or this program.
 * @throws ContentError for the first task that fails, once all before it have been taken
 */
void RunSideBySide(const Tasks& tasks, uint32_t jobs);

/// @return how many processes of this size the cores and the free memory allow; at least 1
uint32_t CountAffordableJobs(double bytesEach);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SIDE_BY_SIDE_H
