// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_OPTIONAL_TABLES_H
#define CONTENT_BROADCAST_OPTIONAL_TABLES_H

#include "../tracking/table-set.h"

#include <cstdint>
#include <map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The module's tables that only some runs have: items.csv and station-moves.csv. They are
 * ContentTables like a script's, and each is added when it gets its first row.
 *
 * They are filled from the slots' records, and not by the tracker. So a script that writes records
 * of its own gets them too, and a station's first place can be the one that run.json gives.
 */
class OptionalTables
{
  public:
    /// @param firstPlaces of the stations, as run.json has them
    /// @return the tables so far, with their rows for this slot
    std::vector<ContentTableRecord> Tabulate(const SlotRecord& slot,
                                             const std::vector<Vector>& firstPlaces);

  private:
    void AddItems(const SlotRecord& slot);
    /// Adds the stations that are not where the files last had them.
    void AddMoves(const SlotRecord& slot, const std::vector<Vector>& firstPlaces);

    TableSet m_tables;
    std::map<uint32_t, Vector> m_stationPlaces; //!< In the last slot, by index
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_OPTIONAL_TABLES_H
