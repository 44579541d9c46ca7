// SPDX-License-Identifier: GPL-2.0-only

#include "content-headers.h"

#include "../text/plain-text.h"
#include "report-format.h"
#include "wire-format.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(AnnouncementHeader);
NS_OBJECT_ENSURE_REGISTERED(ContentHeader);
NS_OBJECT_ENSURE_REGISTERED(ReportHeader);

namespace
{

// "CB", the protocol's version, and the message's type.
constexpr uint32_t ANNOUNCEMENT_TAG = 0x43420101;
constexpr uint32_t CONTENT_TAG = 0x43420102;

// The bits of a station's flags.
constexpr uint8_t WANTS_REPORTS = 1;
constexpr uint8_t HAS_WORTH = 2;
constexpr uint8_t REMEMBERS = 4;
constexpr uint8_t HAS_EDITION = 8;

/// @param more flags that are the message's own
/// @return all its flags
template <typename Wire, typename Slot>
uint8_t
VisitSlot(Wire& wire, uint32_t tag, Slot& info, uint8_t more = 0)
{
    wire.Tag(tag);
    Fields(wire,
           info.station,
           info.slot,
           info.duration,
           info.reportsFrom,
           info.radius,
           info.norm,
           info.contents);
    uint8_t flags = (info.wantsReports ? WANTS_REPORTS : 0) | (info.hasWorth ? HAS_WORTH : 0) |
                    (info.remembers ? REMEMBERS : 0) | more;
    wire.Field(flags);
    wire.Derive(info.wantsReports, (flags & WANTS_REPORTS) != 0);
    wire.Derive(info.hasWorth, (flags & HAS_WORTH) != 0);
    wire.Derive(info.remembers, (flags & REMEMBERS) != 0);
    return flags;
}

template <typename Wire, typename Message>
Wire
VisitAnnouncement(Wire wire, Message& header)
{
    VisitSlot(wire, ANNOUNCEMENT_TAG, header.slot);
    return wire;
}

template <typename Wire, typename Message>
Wire
VisitContent(Wire wire, Message& header)
{
    const bool hasEdition = header.fragment == 0 && header.edition > 0;
    const uint8_t flags = VisitSlot(wire, CONTENT_TAG, header.slot, hasEdition ? HAS_EDITION : 0);
    Fields(wire, header.round, header.fragment, header.fragments, header.payloadSize);
    if (header.fragment == 0)
    {
        Fields(wire, header.point, header.item);
    }
    if (header.fragment == 0 && header.slot.hasWorth)
    {
        Fields(wire, header.worth, header.forgetSlot);
    }
    if ((flags & HAS_EDITION) != 0)
    {
        wire.Field(header.edition);
        wire.Expect(header.fragment == 0 && header.edition > 0);
    }
    else
    {
        wire.Derive(header.edition, 0U);
    }
    return wire;
}

void
PrintSlot(std::ostream& os, const SlotInfo& info)
{
    os << "station=" << info.station << " slot=" << info.slot << " contents=" << info.contents
       << " radius=" << info.radius << " norm=" << info.norm;
}

void
PrintPoint(std::ostream& os, const Point& point)
{
    for (size_t d = 0; d < point.size(); ++d)
    {
        os << (d == 0 ? "" : ":") << point[d];
    }
}

} // namespace

uint64_t
GetItemKey(std::string_view id)
{
    uint64_t key = 0xcbf29ce484222325;
    for (const char c : id)
    {
        key = (key ^ static_cast<uint8_t>(c)) * 0x100000001b3;
    }
    return key;
}

uint64_t
GetItemKey(std::string_view id, uint32_t edition)
{
    if (edition == 0)
    {
        return GetItemKey(id);
    }
    std::string name(id);
    name.push_back('\0');
    for (const uint32_t shift : {24, 16, 8, 0})
    {
        name.push_back(static_cast<char>(edition >> shift));
    }
    return GetItemKey(name);
}

TypeId
AnnouncementHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ContentAnnouncementHeader")
                            .SetParent<Header>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<AnnouncementHeader>();
    return tid;
}

TypeId
AnnouncementHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
AnnouncementHeader::GetSerializedSize() const
{
    return VisitAnnouncement(WireWriter(), *this).GetSize();
}

void
AnnouncementHeader::Serialize(Buffer::Iterator start) const
{
    VisitAnnouncement(WireWriter(start), *this);
}

uint32_t
AnnouncementHeader::Deserialize(Buffer::Iterator start)
{
    return VisitAnnouncement(WireReader(start), *this).GetSize();
}

void
AnnouncementHeader::Print(std::ostream& os) const
{
    PrintSlot(os, slot);
}

TypeId
ContentHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ContentHeader")
                            .SetParent<Header>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<ContentHeader>();
    return tid;
}

TypeId
ContentHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
ContentHeader::GetSerializedSize() const
{
    return VisitContent(WireWriter(), *this).GetSize();
}

void
ContentHeader::Serialize(Buffer::Iterator start) const
{
    VisitContent(WireWriter(start), *this);
}

uint32_t
ContentHeader::Deserialize(Buffer::Iterator start)
{
    return VisitContent(WireReader(start), *this).GetSize();
}

void
ContentHeader::Print(std::ostream& os) const
{
    PrintSlot(os, slot);
    os << " round=" << round << " fragment=" << fragment << "/" << fragments
       << " payload=" << payloadSize;
    if (fragment == 0)
    {
        os << " item=" << Quote(item);
        if (edition > 0)
        {
            os << " edition=" << edition;
        }
        os << " point=";
        PrintPoint(os, point);
    }
}

TypeId
ReportHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ContentReportHeader")
                            .SetParent<Header>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<ReportHeader>();
    return tid;
}

TypeId
ReportHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
ReportHeader::GetSerializedSize() const
{
    return WriteReport(*this, std::nullopt);
}

void
ReportHeader::Serialize(Buffer::Iterator start) const
{
    WriteReport(*this, start);
}

uint32_t
ReportHeader::Deserialize(Buffer::Iterator start)
{
    return ReadReport(*this, start);
}

void
ReportHeader::Print(std::ostream& os) const
{
    os << "station=" << station << " user=" << user << " slot=" << slot << " weight=" << weight
       << " reception=" << reception << " position=" << position << " velocity=" << velocity
       << " interest=";
    PrintPoint(os, interest);
    if (cqi)
    {
        os << " cqi=" << unsigned{*cqi};
    }
    if (memory)
    {
        os << " remembers=" << memory->items.size();
    }
    if (since)
    {
        os << " since=" << since->As(Time::S);
    }
    if (!values.empty())
    {
        os << " values=";
        PrintPoint(os, values);
    }
    for (const auto& [itsSlot, round, gain] : feedback)
    {
        os << " earned=" << itsSlot << ":" << round << ":" << gain;
    }
    for (const ContentReportField& field : unknownFields)
    {
        os << " field" << unsigned{field.type} << "=" << field.bytes.size() << "B";
    }
}

} // namespace ns3::contentbroadcast
