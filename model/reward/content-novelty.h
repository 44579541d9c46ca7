// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_NOVELTY_H
#define CONTENT_BROADCAST_CONTENT_NOVELTY_H

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/// What each item is worth in one slot, and who remembers it. A match is multiplied by the worth,
/// or by 0 for a user who remembers the item.
/// @ingroup content-broadcast
struct ContentNovelty
{
    /// One live item.
    struct Item
    {
        double worth{1};        //!< From 0 to 1
        uint32_t forgetSlot{0}; //!< From which a user who receives it now will have forgotten it
        std::vector<bool> isRemembered{}; //!< By place in `users`; empty if nobody remembers it

        /// As Catalog::GetNumber() gives it; 0 if the item is known by its id alone.
        uint64_t number{0};

        /// @return whether the user at @p place in `users` does not remember it
        bool IsNewTo(size_t place) const
        {
            return place >= isRemembered.size() || !isRemembered[place];
        }

        /// @return what multiplies the match of the user at @p place in `users`
        double GetFactor(size_t place) const
        {
            return IsNewTo(place) ? worth : 0;
        }
    };

    bool hasMemory{false};                            //!< Whether users remember what they receive
    std::vector<uint32_t> users{};                    //!< Ids, in rising order
    std::map<std::string, Item, std::less<>> items{}; //!< Those that are live, by id
    /// By number, the live items that `items` cannot hold, as a later one has the same id.
    std::map<uint64_t, Item> namesakes{};

    /// Calls @p visit with each live item, which it may change.
    template <typename Visit>
    void ForEachItem(Visit visit)
    {
        for (auto& [id, item] : items)
        {
            visit(item);
        }
        for (auto& [number, item] : namesakes)
        {
            visit(item);
        }
    }

    /// @return the latest item with this id. One that is not live is worth 0, and a point that is
    /// no item is worth 1. SelectionProblem::GetNovelty() also tells apart items that share an id.
    const Item& FindItem(std::string_view id) const
    {
        static const Item point;
        static const Item dead{0};
        const auto found = items.find(id);
        return found != items.end() ? found->second : id.empty() ? point : dead;
    }

    /// @return a user's place in `users`, or else a place past their end
    size_t FindUser(uint32_t id) const
    {
        const auto found = std::lower_bound(users.begin(), users.end(), id);
        return found != users.end() && *found == id ? found - users.begin() : users.size();
    }
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_NOVELTY_H
