// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/output/optional-tables.h"

#include "ns3/simulator.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(OptionalTables, ATableBeginsWithItsFirstRow)
{
    OptionalTables tables;
    const std::vector<Vector> firstPlaces{{1, 2, 0}};
    SlotRecord slot;
    slot.stations = {{7, 0, {1, 2, 25}}};
    EXPECT_TRUE(tables.Tabulate(slot, firstPlaces).empty());

    slot.stations[0].position.x = 3;
    slot.items = {{"map", 1, 2, {0.5, 4}}};
    const std::vector<ContentTableRecord> records = tables.Tabulate(slot, firstPlaces);
    ASSERT_EQ(records.size(), 2U);
    EXPECT_EQ(records[0].columns,
              (std::vector<std::string>{"item", "appears_s", "expires_s", "v1", "v2"}));
    EXPECT_EQ(std::get<double>(records[0].rows.at(0).at(4).value), 4);
    EXPECT_EQ(records[1].name, "station-moves");
    EXPECT_EQ(std::get<double>(records[1].rows.at(0).at(3).value), 3);
    EXPECT_TRUE(tables.Tabulate(slot, firstPlaces).at(1).rows.empty()); // It has not moved again
    Simulator::Destroy();
}

} // namespace
