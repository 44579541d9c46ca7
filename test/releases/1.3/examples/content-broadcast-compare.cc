// SPDX-License-Identifier: GPL-2.0-only

// Runs one scenario for each of several selectors, writes the traces, and prints a comparison.

#include "ns3/selector-comparison.h"

#include <iostream>

using namespace ns3::contentbroadcast;

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        ProgramOptions options(__FILE__, "Compares content selectors on the same mobile users.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
