// SPDX-License-Identifier: GPL-2.0-only

#include "../support/child-process.h"
#include "fault-report.h"
#include "program-options.h"

#include "ns3/content-error.h"

#include <csignal>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <iostream>

namespace ns3::contentbroadcast
{

static std::function<std::string()> g_describePlace;

FaultPlace::FaultPlace(std::function<std::string()> describe)
{
    g_describePlace = std::move(describe);
}

FaultPlace::~FaultPlace()
{
    // An exception that unwinds this far may yet end the program.
    const std::string place = std::uncaught_exceptions() > 0 ? g_describePlace() : "";
    g_describePlace = [place] { return std::string(place); };
}

std::string
ReportFault()
{
    std::cout.flush();
    std::signal(SIGTRAP, SIG_IGN); // A debugger sees it all the same
    std::raise(SIGTRAP);
    std::string cause = "stopped by the fault above";
    try
    {
        if (const std::exception_ptr thrown = std::current_exception())
        {
            std::rethrow_exception(thrown);
        }
    }
    catch (const std::exception& error)
    {
        cause = error.what();
    }
    catch (...)
    {
        cause = "an exception that is no std::exception";
    }
    const std::string place = g_describePlace ? g_describePlace() : "";
    return place.empty() ? cause : cause + " (" + place + ")";
}

int
RunProgram(const std::function<void()>& body)
{
    // NS_FATAL_ERROR and NS_ASSERT print their message and call std::terminate. So does an
    // exception that nothing catches, before the stack is unwound; hence only bad input is caught
    // below.
    std::set_terminate([] {
        const std::string fault = ReportFault();
        std::cerr << "error: " << fault << '\n';
        std::_Exit(EXIT_FAILURE);
    });
    // So that a limit on file size is a failed write, not a signal.
    std::signal(SIGXFSZ, SIG_IGN);
    FillStandardStreams();
    try
    {
        body();
        if (std::cout.flush())
        {
            return EXIT_SUCCESS;
        }
        std::cerr << "error: cannot write to standard output\n";
    }
    catch (const std::bad_alloc&)
    {
        std::cerr << "error: out of memory\n";
    }
    catch (const ContentError& error)
    {
        std::cerr << "error: " << error.what() << '\n';
    }
    catch (const std::filesystem::filesystem_error& error)
    {
        std::cerr << "error: " << error.what() << '\n';
    }
    return EXIT_FAILURE;
}

} // namespace ns3::contentbroadcast
