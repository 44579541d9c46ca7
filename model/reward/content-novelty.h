// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_NOVELTY_H
#define CONTENT_BROADCAST_CONTENT_NOVELTY_H

#include <algorithm>
#include <cstdint>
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

        /// @return what multiplies the match of the user at @p place in `users`
        double GetFactor(size_t place) const
        {
            return place < isRemembered.size() && isRemembered[place] ? 0 : worth;
        }
    };

    bool hasMemory{false};                            //!< Whether users remember what they receive
    std::vector<uint32_t> users{};                    //!< Ids, in rising order
    std::map<std::string, Item, std::less<>> items{}; //!< Those that are live, by id

    /// @return the item with this id. One that is not live is worth 0, and a point that is no item
    /// is worth 1.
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
