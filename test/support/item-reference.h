// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ITEM_REFERENCE_H
#define CONTENT_BROADCAST_ITEM_REFERENCE_H

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace support
{

/// The rules of items and memory, written plainly and with nothing of the module's. Interests have
/// one dimension, the radius is 1, and slots last a second. It forgets nothing.
class ItemReference
{
  public:
    struct Item
    {
        std::string id;
        double point;
        double appears;
        double expires;
    };

    struct Slot
    {
        double planned{0};
        double delivered{0};
        std::vector<double> delays;
        std::vector<double> repeats; //!< 1 or 0, for each reception
    };

    std::vector<double> interests;
    std::vector<double> weights;
    double memory{0};
    double halfLife{0};
    bool hasOracle{false};

    std::vector<Item> items; //!< All that there ever were; an item is its place here
    std::map<int, Slot> slots;

    /// @return the item that was live with this id and point when @p slot began; -1 for none
    int Find(int slot, const std::string& id, double point)
    {
        const std::vector<Item>& then = m_itemsAt.try_emplace(slot, items).first->second;
        for (size_t item = 0; item < then.size(); ++item)
        {
            if (then[item].id == id && then[item].point == point && then[item].appears <= slot &&
                slot < then[item].expires)
            {
                return static_cast<int>(item);
            }
        }
        return -1;
    }

    void Plan(int slot, uint32_t station, const std::vector<uint32_t>& table, int item)
    {
        for (const uint32_t user : table)
        {
            double& believed = m_beliefs[{station, user}][item];
            const double until = hasOracle ? m_memories[user][item] : believed;
            const bool isFirstCopy = m_plannedCopies.insert({slot, user, item}).second;
            if (until <= slot)
            {
                believed = slot + memory;
            }
            if (until <= slot && (isFirstCopy || memory == 0))
            {
                slots[slot].planned += Gain(slot, user, item, m_plannedShares[{slot, user}]);
            }
            else if (isFirstCopy)
            {
                m_plannedCopies.erase({slot, user, item}); // It counts for another station
            }
        }
    }

    void Receive(double now, uint32_t user, int item)
    {
        const auto slot = static_cast<int>(now);
        const bool isRepeat = m_memories[user][item] > slot;
        slots[slot].repeats.push_back(isRepeat ? 1 : 0);
        if (isRepeat)
        {
            return;
        }
        m_memories[user][item] = slot + memory;
        const double gain = Gain(slot, user, item, m_shares[{slot, user}]);
        slots[slot].delivered += gain;
        if (gain > 0 && m_gainers.insert({user, item}).second)
        {
            slots[slot].delays.push_back(now - items[item].appears);
        }
    }

    void Report(uint32_t station, uint32_t user)
    {
        m_beliefs[{station, user}] = m_memories[user];
    }

    void Expire(uint32_t station, uint32_t user)
    {
        m_beliefs.erase({station, user});
    }

  private:
    double Gain(int slot, uint32_t user, int item, double& share) const
    {
        const Item& then = m_itemsAt.at(slot)[item];
        const double worth = halfLife > 0 ? std::pow(0.5, (slot - then.appears) / halfLife) : 1;
        const double match = worth * std::max(0.0, 1 - std::abs(then.point - interests[user]));
        const double rise = std::min(match, 1 - share);
        share += rise;
        return weights[user] * rise;
    }

    using Memory = std::map<int, double>; //!< Until when, by item

    std::map<int, std::vector<Item>> m_itemsAt; //!< By slot
    std::map<uint32_t, Memory> m_memories;
    std::map<std::pair<uint32_t, uint32_t>, Memory> m_beliefs;
    std::map<std::pair<int, uint32_t>, double> m_shares;
    std::map<std::pair<int, uint32_t>, double> m_plannedShares;
    std::set<std::tuple<int, uint32_t, int>> m_plannedCopies;
    std::set<std::pair<uint32_t, int>> m_gainers;
};

} // namespace support

#endif // CONTENT_BROADCAST_ITEM_REFERENCE_H
