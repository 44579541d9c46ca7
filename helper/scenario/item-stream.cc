// SPDX-License-Identifier: GPL-2.0-only

#include "item-stream.h"

#include "../../model/protocol/exact-seconds.h"
#include "../program/stream-blocks.h"
#include "scenario-users.h"

#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/request-interest-model.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

double
CountLiveItems(const ScenarioConfig& config)
{
    const double runS =
        config.slotDuration.GetSeconds() * (1.0 * config.warmup.value() + config.slots.value());
    return config.newItems * std::min(config.lifetime, runS);
}

ItemStream::ItemStream(const ScenarioConfig& config,
                       const ApplicationContainer& stations,
                       const ApplicationContainer& users,
                       bool areMadeUp)
    : m_config(config),
      m_stations(stations),
      m_users(users),
      m_generator(areMadeUp ? MakeGenerator(config) : nullptr)
{
    m_random->SetStream(ITEM_STREAMS);
    if (m_generator)
    {
        m_generator->Generate(users.GetN()); // The items follow the users, in the same clusters
    }
    for (uint32_t i = 0; i < users.GetN() && !m_generator; ++i)
    {
        if (const auto model = users.Get(i)->GetNode()->GetObject<RequestInterestModel>())
        {
            m_firstInterests[i] = model->GetInterest();
        }
    }
    Prepare(Simulator::Now());
}

Point
ItemStream::GetInterest(uint32_t user) const
{
    const auto first = m_firstInterests.find(user);
    return first != m_firstInterests.end() ? first->second
                                           : DynamicCast<ContentUserApplication>(m_users.Get(user))
                                                 ->GetInterestModel()
                                                 ->GetInterest();
}

void
ItemStream::Prepare(const Time& start)
{
    const double seconds = GetExactSeconds(start);
    while (m_items.empty() || m_items.back().appears <= seconds)
    {
        const double gap = -std::log(1 - m_random->GetValue(0, 1)) / m_config.newItems;
        const uint32_t user = m_random->GetInteger(0, m_users.GetN() - 1);
        m_items.push_back({m_items.empty() ? 0 : m_items.back().number + 1,
                           (m_items.empty() ? seconds : m_items.back().appears) + gap,
                           m_generator ? m_generator->DrawInterest() : GetInterest(user)});
    }
    while (m_items.front().appears + m_config.lifetime <= seconds)
    {
        m_items.pop_front();
    }
    const auto catalog = std::make_shared<Catalog>();
    for (const auto& [number, appears, point] : m_items)
    {
        catalog->points.Add(point);
        catalog->ids.push_back(std::to_string(number));
        catalog->appears.push_back(appears);
        catalog->expires.push_back(appears + m_config.lifetime);
    }
    for (auto station = m_stations.Begin(); station != m_stations.End(); ++station)
    {
        DynamicCast<ContentStationApplication>(*station)->SetCatalog(catalog);
    }
    const Time next = start + m_config.slotDuration;
    Simulator::Schedule(next - m_config.slotDuration / 2 - Simulator::Now(),
                        &ItemStream::Prepare,
                        this,
                        next);
}

} // namespace ns3::contentbroadcast
