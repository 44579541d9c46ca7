// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ITEM_STREAM_H
#define CONTENT_BROADCAST_ITEM_STREAM_H

#include "scenario-config.h"

#include "ns3/application-container.h"
#include "ns3/random-variable-stream.h"

#include <cstdint>
#include <deque>
#include <map>

namespace ns3::contentbroadcast
{

constexpr double MOST_LIVE_ITEMS = 1e6;

/// @return how many items of --newItems are live when there are most, in the mean
/// @param config has its slots and warm-up filled in
double CountLiveItems(const ScenarioConfig& config);

/// The made-up catalogue of --newItems. Items appear at random moments, and leave it when they
/// expire.
class ItemStream
{
  public:
    /// Keeps the stations' catalogue up to date from now on, so it must last as long as the run.
    /// @param areMadeUp whether the users' interests are; otherwise an item lies at the interest of
    /// a random user
    ItemStream(const ScenarioConfig& config,
               const ApplicationContainer& stations,
               const ApplicationContainer& users,
               bool areMadeUp);
    ItemStream(const ItemStream&) = delete;
    ItemStream& operator=(const ItemStream&) = delete;

  private:
    struct Item
    {
        uint64_t number;
        double appears;
        Point point;
    };

    /// Gives the stations the items for the slot that begins at @p start, and the next item to
    /// come.
    void Prepare(const Time& start);

    Point GetInterest(uint32_t user) const;

    const ScenarioConfig& m_config;
    ApplicationContainer m_stations;
    ApplicationContainer m_users;
    Ptr<PopulationGenerator> m_generator;
    Ptr<UniformRandomVariable> m_random{CreateObject<UniformRandomVariable>()};
    std::deque<Item> m_items;
    /// Where the users who make requests began. What they ask for depends on the selector, and the
    /// items must not.
    std::map<uint32_t, Point> m_firstInterests;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ITEM_STREAM_H
