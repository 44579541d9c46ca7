// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_ASSEMBLER_H
#define CONTENT_BROADCAST_CONTENT_ASSEMBLER_H

#include "ns3/content-headers.h"
#include "ns3/slotted-application.h"

#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/// Puts one slot's contents together from their packets, which may come in any order.
class ContentAssembler
{
  public:
    struct Assembly
    {
        uint32_t station;
        uint16_t round;
        uint16_t missing;
        std::vector<bool> arrived;
        Point point;
        std::string item;
    };

    /// Forgets every content, whole or not.
    void Clear()
    {
        m_used = 0;
    }

    /// Takes in one packet. @return its content, valid until the next call; or null, with @p fault
    /// set
    const Assembly* Add(const ContentHeader& header, DropReason& fault);

  private:
    std::vector<Assembly> m_assemblies; //!< Kept from slot to slot, to reuse their memory
    size_t m_used{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_ASSEMBLER_H
