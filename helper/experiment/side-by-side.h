// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SIDE_BY_SIDE_H
#define CONTENT_BROADCAST_SIDE_BY_SIDE_H

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace ns3::contentbroadcast
{

/// Numbered tasks, whose results are messages. Fill in every member and pass it to RunTasks(),
/// which hands the messages on without interpreting them.
struct Tasks
{
    /// A topic is not empty, and has no zero byte.
    using Send = std::function<void(std::string_view topic, std::string_view text)>;

    uint64_t count;
    std::function<std::string(uint64_t task)> name;
    /// With several jobs, called in the task's own process.
    std::function<void(uint64_t task, const Send& send)> work;
    /// Called here as soon as a message arrives.
    std::function<void(uint64_t task, std::string_view topic)> notice;
    /// Called here for each message, task after task.
    std::function<void(uint64_t task, std::string_view topic, std::string_view text)> take;
};

/**
 * Runs up to @p jobs tasks at once; one at a time, in this process. Their messages, warnings and
 * errors come in the same order for any number. No process outlives the call, or this program.
 * @throws ContentError for the first task that fails, once all before it have been taken
 */
void RunTasks(const Tasks& tasks, uint32_t jobs);

/// @return whether the program has opened a file for writing, and not closed it. Each task's
/// process would write that file's buffer again.
bool HasOpenOutputFile();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SIDE_BY_SIDE_H
