// SPDX-License-Identifier: GPL-2.0-only

// Repeats the experiments of Wang, Guo and Wu, "Making Many People Happy".

#include "ns3/paper-experiments.h"

#include <iostream>

using namespace ns3::contentbroadcast;

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        PaperConfig config;
        ProgramOptions options(__FILE__, "Runs all of the paper's experiments, with no network.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        RunPaperExperiments(config, std::cout);
    });
}
