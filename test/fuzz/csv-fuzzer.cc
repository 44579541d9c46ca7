// SPDX-License-Identifier: GPL-2.0-only

// Any bytes give either a sound table or a ContentError.

#include "../../helper/input/point-table.h"
#include "../../helper/input/text-file.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

using namespace ns3::contentbroadcast;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    try
    {
        const PointTable table =
            ParsePointTable(DecodeText(std::string(data, data + size), "f"), "f");
        const auto fits = [](const auto& column, size_t count) {
            return column.empty() || column.size() == count;
        };
        const size_t n = table.points.GetN();
        const std::vector<double>& values = table.points.GetValues();
        if (n == 0 || !fits(table.weights, n) || !fits(table.ids, n) ||
            !fits(table.dimensionNames, table.points.GetDimensions()) ||
            !std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); }))
        {
            std::abort();
        }
    }
    catch (const ContentError& error)
    {
        if (error.what()[0] != 'f' || std::string(error.what()).find('\n') != std::string::npos)
        {
            std::abort(); // It must be one line that names the file
        }
    }
    return 0;
}
