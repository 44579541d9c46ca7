// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_HEADERS_H
#define CONTENT_BROADCAST_CONTENT_HEADERS_H

#include "ns3/header.h"
#include "ns3/interest-point-set.h"
#include "ns3/nstime.h"
#include "ns3/vector.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The three messages. Deserialize() never reads past a packet's end: it returns 0 for bytes that
// are cut short or are not that message.

namespace ns3::contentbroadcast
{

/// What every packet from a station says of its slot, so that any one of them announces it.
/// @ingroup content-broadcast
struct SlotInfo
{
    uint32_t station{0};  //!< The sender's id
    uint32_t slot{0};     //!< The simulation time divided by the duration
    Time duration;        //!< Of a slot
    Time reportsFrom;     //!< After the slot's start; the rest of the slot is kept free for reports
    double radius{1};     //!< The interest distance at which a match falls to 0
    double norm{2};       //!< p of the p-norm
    uint16_t contents{0}; //!< How many go out in this slot
    bool wantsReports{true}; //!< False if the station has an oracle
    bool hasWorth{false};    //!< Whether contents carry their worth, and when to forget them
    bool remembers{false};   //!< Whether users remember items, and report which
};

/// Opens a slot.
/// @ingroup content-broadcast
class AnnouncementHeader : public Header
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    using Header::Deserialize;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    SlotInfo slot; //!< All that it says
};

/// Heads one packet of a content.
/// @ingroup content-broadcast
class ContentHeader : public Header
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    using Header::Deserialize;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    SlotInfo slot;           //!< As in the slot's announcement
    uint16_t round{0};       //!< Which of the slot's contents, from 0
    uint16_t fragment{0};    //!< Which of the content's packets, from 0
    uint16_t fragments{1};   //!< How many packets the content has
    uint16_t payloadSize{0}; //!< Bytes that follow this header
    Point point;             //!< Sent in fragment 0 only
    std::string item;        //!< The catalogue id, or empty; sent in fragment 0 only
    double worth{1}; //!< By which matches are multiplied. Sent in fragment 0, if the slot hasWorth
    uint32_t forgetSlot{0}; //!< From which a user has forgotten it; sent likewise
    /// Tells apart items that have one id, where users remember. Sent in fragment 0, unless it is
    /// 0.
    uint32_t edition{0};
};

/// What one content added to a user's reward.
/// @ingroup content-broadcast
struct EarnedGain
{
    uint32_t slot{0};  //!< In which the content was sent
    uint16_t round{0}; //!< Its place in that slot, from 0
    double gain{0};    //!< In units of weight
};

/// An item that a user remembers.
/// @ingroup content-broadcast
struct RememberedItem
{
    uint64_t key{0};        //!< GetItemKey() of its id and edition
    uint32_t forgetSlot{0}; //!< From which it is forgotten
    uint32_t slot{0};       //!< In which it arrived; not sent in a report
    /// As Catalog::GetNumber(); not sent either. With 0 the key says which item it is.
    uint64_t number{0};
};

/// @return the 64-bit FNV-1a digest by which reports name an item
uint64_t GetItemKey(std::string_view id);

/// @return the same for an edition of an id; above 0, its four bytes follow the id's and a zero
uint64_t GetItemKey(std::string_view id, uint32_t edition);

/// What a report says of a user's memory.
/// @ingroup content-broadcast
struct MemoryReport
{
    uint32_t completeFrom{0};            //!< The list has every item that arrived from this slot on
    std::vector<RememberedItem> items{}; //!< At most 255
};

/// An optional field of a report, as it is in the packet.
/// @ingroup content-broadcast
struct ContentReportField
{
    uint8_t type{0};              //!< Says which field it is
    std::vector<uint8_t> bytes{}; //!< At most 65,535
};

/// A user's report to its station.
/// @ingroup content-broadcast
class ReportHeader : public Header
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    using Header::Deserialize;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    /// In place of the station's id, from a user who has heard none yet.
    static constexpr uint32_t ANY_STATION = UINT32_MAX;

    uint32_t station{0};         //!< The id of the station that it is for
    uint32_t user{0};            //!< The sender's id
    uint32_t slot{0};            //!< In which it was sent; a user sends at most one a slot
    uint16_t nextReportSlots{1}; //!< The next report is due within this many slots
    uint16_t keepAliveSlots{1};  //!< And each later one within this many
    double weight{1};            //!< The most that the user can earn in a slot
    double reception{1};         //!< Share of the station's recent contents that the user received
    Vector position;             //!< In metres
    Vector velocity;             //!< In metres a second
    Point interest;              //!< When it is sent
    /// At most 255. With none, the message is as without feedback.
    std::vector<EarnedGain> feedback;
    std::optional<uint8_t> cqi;         //!< On a link with a radio
    std::optional<MemoryReport> memory; //!< Where users remember
    /// A script's own. With none, the message is as without them.
    std::vector<double> values;
    std::optional<Time> since; //!< When the interest arose, if its model says so
    /// The optional fields that this release does not know. A station passes over them.
    std::vector<ContentReportField> unknownFields;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_HEADERS_H
