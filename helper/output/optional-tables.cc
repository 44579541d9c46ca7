// SPDX-License-Identifier: GPL-2.0-only

#include "optional-tables.h"

namespace ns3::contentbroadcast
{

void
OptionalTables::AddItems(const SlotRecord& slot)
{
    for (const ItemRecord& item : slot.items)
    {
        std::vector<std::string> columns{"item", "appears_s", "expires_s"};
        std::vector<ContentCell> cells{item.id, item.appears, item.expires};
        for (size_t d = 0; d < item.point.size(); ++d)
        {
            columns.push_back("v" + std::to_string(d + 1));
            cells.emplace_back(item.point[d]);
        }
        m_tables.AddOwn("items", columns)->AddRow(std::move(cells));
    }
}

void
OptionalTables::AddMoves(const SlotRecord& slot, const std::vector<Vector>& firstPlaces)
{
    for (const auto& [station, index, now] : slot.stations)
    {
        // Until its first row, a station is where run.json has it, which gives no height.
        Vector first = now;
        if (index < firstPlaces.size())
        {
            first = Vector(firstPlaces[index].x, firstPlaces[index].y, now.z);
        }
        Vector& before = m_stationPlaces.try_emplace(index, first).first->second;
        if (now != before)
        {
            m_tables.AddOwn("station-moves", {"slot", "station", "index", "x", "y", "z"})
                ->AddRow({slot.slot, station, index, now.x, now.y, now.z});
            before = now;
        }
    }
}

std::vector<ContentTableRecord>
OptionalTables::Tabulate(const SlotRecord& slot, const std::vector<Vector>& firstPlaces)
{
    AddItems(slot);
    AddMoves(slot, firstPlaces);
    return m_tables.TakeRows(Time());
}

} // namespace ns3::contentbroadcast
