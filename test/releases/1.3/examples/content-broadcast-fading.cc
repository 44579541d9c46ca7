// SPDX-License-Identifier: GPL-2.0-only

// Compares the rules for rates under Rayleigh fading, which a script brings through its own radio.

#include "ns3/selector-comparison.h"
#include "ns3/urban-radios.h"

#include <cmath>
#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

namespace
{

class RayleighRadio : public UmaCellRadio
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("RayleighRadio").SetParent<UmaCellRadio>().AddConstructor<RayleighRadio>();
        return tid;
    }

  private:
    double DoGetDecodeChance(double sinrDb, uint8_t cqi) const override
    {
        return std::exp(-std::pow(10, (GetThreshold(cqi) - sinrDb) / 10));
    }
};

NS_OBJECT_ENSURE_REGISTERED(RayleighRadio);

} // namespace

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        config.selectors = "joint,fixed-rate,robust";
        config.runs = 3;
        config.scenario.link = "cell";
        config.scenario.radio = "RayleighRadio";
        config.scenario.sites = 7;
        config.scenario.users = 300;
        config.scenario.speed = 15;
        config.scenario.slots = 10;
        config.scenario.problem.airtime = 0.0054;
        config.output = "results-fading";

        ProgramOptions options(__FILE__, "The rules for rates under Rayleigh fading.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
