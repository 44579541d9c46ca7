// SPDX-License-Identifier: GPL-2.0-only

// Drops still users into the calibration of 3GPP TR 38.901, section 7.8.1, and prints the quantiles
// of their coupling gain and SINR as CSV. It also shows how a script builds a macro cell.

#include "ns3/cell-helper.h"
#include "ns3/content-error.h"
#include "ns3/mobility-helper.h"
#include "ns3/program-options.h"
#include "ns3/rectangle.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <iomanip>
#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        uint32_t count = 20'000;
        ProgramOptions options(__FILE__, "Prints the calibration of the macro-cell radios.");
        options.Add("users", "Number of users", count);
        options.Parse(argc, argv);
        if (count < 1 || count > 1'000'000)
        {
            throw ContentError("--users must be from 1 to 1000000");
        }
        std::cout << "radio,percent,coupling_gain_db,sinr_db\n"
                  << std::fixed << std::setprecision(2);
        for (const std::string radio : {"uma", "umi"})
        {
            // The cell:
            CellHelper cell;
            cell.SetRadio(radio + "[Indoor=0.8]");
            const NodeContainer stations = cell.CreateSites(19, true);
            NodeContainer users;
            users.Create(count);

            const Rectangle area = cell.GetArea(19);
            const auto random = CreateObject<UniformRandomVariable>();
            const auto places = CreateObject<ListPositionAllocator>();
            while (places->GetSize() < count)
            {
                const double x = random->GetValue(area.xMin, area.xMax);
                places->Add(Vector(x, random->GetValue(area.yMin, area.yMax), 0));
            }
            MobilityHelper mobility;
            mobility.SetPositionAllocator(places);
            mobility.Install(users);

            cell.InstallStations(stations);
            const NetDeviceContainer devices = cell.InstallUsers(users);
            Simulator::Stop(MilliSeconds(1));
            Simulator::Run();

            std::vector<double> gains;
            std::vector<double> sinrs;
            for (auto device = devices.Begin(); device != devices.End(); ++device)
            {
                const auto& measured = DynamicCast<CellUserNetDevice>(*device)->GetMeasurement();
                gains.push_back(measured.couplingGain);
                sinrs.push_back(measured.sinr);
            }
            Simulator::Destroy();

            std::sort(gains.begin(), gains.end());
            std::sort(sinrs.begin(), sinrs.end());
            for (size_t percent = 1; percent < 100; ++percent)
            {
                const size_t rank = count * percent / 100;
                std::cout << radio << ',' << percent << ',' << gains[rank] << ',' << sinrs[rank]
                          << '\n';
            }
        }
    });
}
