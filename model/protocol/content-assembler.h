// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_ASSEMBLER_H
#define CONTENT_BROADCAST_CONTENT_ASSEMBLER_H

#include "content-headers.h"
#include "slotted-application.h"

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace ns3::contentbroadcast
{

/// Puts one slot's contents together from their packets, which may come in any order. A user calls
/// Add() for each packet, and Clear() between slots.
class ContentAssembler
{
  public:
    using Key = std::pair<uint32_t, uint16_t>; //!< Station and round

    /// What a content's first packet says of the catalogue item that it carries.
    struct Item
    {
        std::string id;
        double worth;
        uint32_t forgetSlot;
        uint32_t edition;
    };

    /// One content in reassembly. It is whole when Add() returns it with no packet missing.
    struct Assembly
    {
        Key key;
        uint16_t missing{0}; //!< Packets; with 0 the assembly is free for another content
        boost::container::small_vector<bool, 8> arrived;
        boost::container::small_vector<double, 2> point;
        std::unique_ptr<Item> item; //!< Null for none
    };

    /// Forgets every content, whole or not.
    void Clear();

    /// Takes in one packet.
    /// @return its content, valid until the next call; or null, with @p fault set
    const Assembly* Add(const ContentHeader& header, DropReason& fault);

  private:
    /// Only one, unless packets are lost or reordered.
    boost::container::small_vector<Assembly, 1> m_assemblies;
    boost::container::small_vector<Key, 4> m_whole;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_ASSEMBLER_H
