// SPDX-License-Identifier: GPL-2.0-only

#include "content-headers.h"

#include "../text/plain-text.h"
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
constexpr uint32_t REPORT_TAG = 0x43420103;

// The bits of a station's flags.
constexpr uint8_t WANTS_REPORTS = 1;
constexpr uint8_t HAS_WORTH = 2;
constexpr uint8_t REMEMBERS = 4;
constexpr uint8_t HAS_EDITION = 8;
// What a report's type adds to 3 for each of its optional parts.
constexpr uint32_t WITH_FEEDBACK = 1;
constexpr uint32_t WITH_CQI = 2;
constexpr uint32_t WITH_MEMORY = 4;
constexpr uint32_t WITH_VALUES = 8;
constexpr uint32_t WITH_SINCE = 16;
constexpr uint32_t REPORT_FORMS = 32;

template <typename Wire, typename... Values>
void
Fields(Wire& wire, Values&... values)
{
    (wire.Field(values), ...);
}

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

template <typename Wire, typename Message>
Wire
VisitReport(Wire wire, Message& header)
{
    const uint32_t form =
        wire.Tag(REPORT_TAG,
                 REPORT_FORMS,
                 (header.feedback.empty() ? 0 : WITH_FEEDBACK) | (header.cqi ? WITH_CQI : 0) |
                     (header.memory ? WITH_MEMORY : 0) | (header.values.empty() ? 0 : WITH_VALUES) |
                     (header.since ? WITH_SINCE : 0));
    Fields(wire,
           header.station,
           header.user,
           header.slot,
           header.nextReportSlots,
           header.keepAliveSlots,
           header.weight,
           header.reception);
    Fields(wire, header.position.x, header.position.y, header.position.z);
    Fields(wire, header.velocity.x, header.velocity.y, header.velocity.z, header.interest);
    if (wire.Has(header.cqi, (form & WITH_CQI) != 0))
    {
        wire.Field(*header.cqi);
    }
    wire.List(header.feedback, (form & WITH_FEEDBACK) != 0, 1, [](Wire& same, auto& earned) {
        Fields(same, earned.slot, earned.round, earned.gain);
    });
    if (wire.Has(header.memory, (form & WITH_MEMORY) != 0))
    {
        wire.Field(header.memory->completeFrom);
        wire.List(header.memory->items, true, 0, [](Wire& same, auto& item) {
            Fields(same, item.key, item.forgetSlot);
        });
    }
    wire.List(header.values, (form & WITH_VALUES) != 0, 1, [](Wire& same, auto& value) {
        same.Field(value);
    });
    if (wire.Has(header.since, (form & WITH_SINCE) != 0))
    {
        wire.Field(*header.since);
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
    return VisitReport(WireWriter(), *this).GetSize();
}

void
ReportHeader::Serialize(Buffer::Iterator start) const
{
    VisitReport(WireWriter(start), *this);
}

uint32_t
ReportHeader::Deserialize(Buffer::Iterator start)
{
    return VisitReport(WireReader(start), *this).GetSize();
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
}

} // namespace ns3::contentbroadcast
