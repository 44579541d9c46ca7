// SPDX-License-Identifier: GPL-2.0-only

#include "report-format.h"

#include "wire-format.h"

namespace ns3::contentbroadcast
{

namespace
{

/// "CB", the protocol's version, and the type of a report that has no optional field. In the short
/// form, each optional field adds its flag to this.
constexpr uint32_t SHORT_REPORT_TAG = 0x43420103;
/// The same for a report whose optional fields are in a list. It follows the 32 short forms.
constexpr uint32_t LIST_REPORT_TAG = SHORT_REPORT_TAG + 32;

/// How packets name an optional field.
struct FieldName
{
    uint8_t type;          //!< In the list
    uint32_t shortFlag{0}; //!< In the short form; 0 for a field that only the list can carry
};

/**
 * The optional fields, in the order in which they are written. To add one, give ReportHeader a
 * member, which is a std::optional or a std::vector, and add it here with the next type and no
 * flag.
 *
 * @param visit is called with each field's name, its member, and a function that lists its bytes
 * for a WireWriter and a WireReader alike
 */
template <typename Report, typename Visit>
void
ForEachOptionalField(Report& report, Visit visit)
{
    visit(FieldName{1, 2}, report.cqi, [](auto& wire, auto& cqi) { wire.Field(cqi); });

    visit(FieldName{2, 1}, report.feedback, [](auto& wire, auto& feedback) {
        wire.List(feedback, 1, [&](auto& earned) {
            Fields(wire, earned.slot, earned.round, earned.gain);
        });
    });

    visit(FieldName{3, 4}, report.memory, [](auto& wire, auto& memory) {
        wire.Field(memory.completeFrom);
        wire.List(memory.items, 0, [&](auto& item) { Fields(wire, item.key, item.forgetSlot); });
    });

    visit(FieldName{4, 8}, report.values, [](auto& wire, auto& values) {
        wire.List(values, 1, [&](auto& value) { wire.Field(value); });
    });

    visit(FieldName{5, 16}, report.since, [](auto& wire, auto& since) { wire.Field(since); });
}

/// Lists the fields that every report has.
template <typename Wire, typename Report>
void
VisitFixedFields(Wire& wire, Report& report)
{
    Fields(wire, report.station, report.user, report.slot);
    Fields(wire, report.nextReportSlots, report.keepAliveSlots, report.weight, report.reception);
    Fields(wire, report.position.x, report.position.y, report.position.z);
    Fields(wire, report.velocity.x, report.velocity.y, report.velocity.z);
    wire.Field(report.interest);
}

/// @return the value of an optional field; null if the report does not have the field
template <typename Value>
const Value*
FindValue(const std::optional<Value>& member)
{
    return member ? &*member : nullptr;
}

template <typename Value>
const std::vector<Value>*
FindValue(const std::vector<Value>& member)
{
    return member.empty() ? nullptr : &member;
}

/// @return the place into which to read an optional field
template <typename Value>
Value&
MakeValue(std::optional<Value>& member)
{
    member = Value();
    return *member;
}

template <typename Value>
std::vector<Value>&
MakeValue(std::vector<Value>& member)
{
    return member;
}

/// @return the tag that says in which form a report is written
uint32_t
ChooseTag(const ReportHeader& report)
{
    bool needsList = !report.unknownFields.empty();
    uint32_t flags = 0;
    ForEachOptionalField(report, [&](FieldName name, const auto& member, auto /* listBytes */) {
        if (FindValue(member) != nullptr)
        {
            flags |= name.shortFlag;
            needsList = needsList || name.shortFlag == 0;
        }
    });
    return needsList ? LIST_REPORT_TAG : SHORT_REPORT_TAG + flags;
}

void
WriteShortForm(WireWriter& wire, const ReportHeader& report)
{
    ForEachOptionalField(report, [&](FieldName /* name */, const auto& member, auto listBytes) {
        if (const auto* value = FindValue(member))
        {
            listBytes(wire, *value);
        }
    });
}

void
ReadShortForm(WireReader& wire, uint32_t flags, ReportHeader& report)
{
    ForEachOptionalField(report, [&](FieldName name, auto& member, auto listBytes) {
        if ((flags & name.shortFlag) != 0)
        {
            listBytes(wire, MakeValue(member));
        }
    });
}

/// The type that ends the list.
constexpr uint8_t END_OF_LIST = 0;

void
WriteList(WireWriter& wire, const ReportHeader& report)
{
    ForEachOptionalField(report, [&](FieldName name, const auto& member, auto listBytes) {
        if (const auto* value = FindValue(member))
        {
            WireWriter counter;
            listBytes(counter, *value);
            wire.Field(name.type);
            wire.Field(static_cast<uint16_t>(counter.GetSize()));
            listBytes(wire, *value);
        }
    });
    for (const ContentReportField& field : report.unknownFields)
    {
        wire.Field(field.type);
        wire.Field(static_cast<uint16_t>(field.bytes.size()));
        for (const uint8_t byte : field.bytes)
        {
            wire.Field(byte);
        }
    }
    wire.Field(END_OF_LIST);
}

/// Reads the length and the bytes of one field of the list.
void
ReadListedField(WireReader& wire, uint8_t type, ReportHeader& report)
{
    uint16_t length = 0;
    wire.Field(length);
    const uint32_t end = wire.GetSize() + length;
    bool isKnown = false;
    ForEachOptionalField(report, [&](FieldName name, auto& member, auto listBytes) {
        if (name.type == type)
        {
            isKnown = true;
            wire.Expect(FindValue(member) == nullptr); // No field comes twice
            listBytes(wire, MakeValue(member));
        }
    });
    if (!isKnown)
    {
        report.unknownFields.push_back({type});
        wire.Bytes(report.unknownFields.back().bytes, length);
    }
    wire.Expect(wire.GetSize() == end);
}

void
ReadList(WireReader& wire, ReportHeader& report)
{
    // After a fault the reader gives only zeros, so that ends the list too.
    uint8_t type = END_OF_LIST;
    for (wire.Field(type); type != END_OF_LIST; wire.Field(type))
    {
        ReadListedField(wire, type, report);
    }
}

} // namespace

uint32_t
WriteReport(const ReportHeader& report, std::optional<Buffer::Iterator> start)
{
    WireWriter wire(start);
    const uint32_t tag = ChooseTag(report);
    wire.Field(tag);
    VisitFixedFields(wire, report);
    if (tag == LIST_REPORT_TAG)
    {
        WriteList(wire, report);
    }
    else
    {
        WriteShortForm(wire, report);
    }
    return wire.GetSize();
}

uint32_t
ReadReport(ReportHeader& report, Buffer::Iterator start)
{
    WireReader wire(start);
    uint32_t tag = 0;
    wire.Field(tag);
    if (tag < SHORT_REPORT_TAG || tag > LIST_REPORT_TAG)
    {
        return 0;
    }
    report = {};
    VisitFixedFields(wire, report);
    if (tag == LIST_REPORT_TAG)
    {
        ReadList(wire, report);
    }
    else
    {
        ReadShortForm(wire, tag - SHORT_REPORT_TAG, report);
    }
    // ns-3 needs a header to have the size that it was read with, so a report has just one form.
    wire.Expect(tag == ChooseTag(report));
    return wire.GetSize();
}

} // namespace ns3::contentbroadcast
