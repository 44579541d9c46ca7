// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/program-options.h"

#include <csignal>
#include <cstdlib>
#include <iostream>

namespace ns3::contentbroadcast
{

int
RunProgram(const std::function<void()>& body)
{
    // NS_FATAL_ERROR prints its message and calls std::terminate.
    std::set_terminate([] {
        std::cerr << "error: stopped by the fault above\n";
        std::_Exit(EXIT_FAILURE);
    });
    // So that a limit on file size is a failed write, not a signal.
    std::signal(SIGXFSZ, SIG_IGN);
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
    catch (const std::exception& error)
    {
        std::cerr << "error: " << error.what() << '\n';
    }
    return EXIT_FAILURE;
}

} // namespace ns3::contentbroadcast
