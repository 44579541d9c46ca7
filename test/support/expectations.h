// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_EXPECTATIONS_H
#define CONTENT_BROADCAST_EXPECTATIONS_H

#include "ns3/content-error.h"

#include <gtest/gtest.h>
#include <string>

extern "C" __attribute__((weak)) void __lsan_disable(); // NOLINT
extern "C" __attribute__((weak)) void __lsan_enable();  // NOLINT

/// For a test in which a run throws: ns-3 then leaks the event that it was running.
struct RunThatThrows
{
    RunThatThrows()
    {
        if (__lsan_disable != nullptr)
        {
            __lsan_disable();
        }
    }

    ~RunThatThrows()
    {
        if (__lsan_enable != nullptr)
        {
            __lsan_enable();
        }
    }
};

/// @return success if @p action throws a one-line ContentError that contains @p wanted
template <typename Action>
testing::AssertionResult
Refuses(Action action, const std::string& wanted)
{
    try
    {
        action();
    }
    catch (const ns3::contentbroadcast::ContentError& error)
    {
        const std::string message = error.what();
        if (message.find(wanted) != std::string::npos && message.find('\n') == std::string::npos)
        {
            return testing::AssertionSuccess();
        }
        return testing::AssertionFailure() << "the message is: " << message;
    }
    return testing::AssertionFailure() << "nothing was thrown; wanted: " << wanted;
}

#endif // CONTENT_BROADCAST_EXPECTATIONS_H
