// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_WIRE_FORMAT_H
#define CONTENT_BROADCAST_WIRE_FORMAT_H

#include "ns3/buffer.h"
#include "ns3/interest-point-set.h"
#include "ns3/nstime.h"

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

// A message lists its fields once, in a function template. These two classes are what it is
// called with to measure or write it, and to read it. Numbers are big-endian, and reals are IEEE
// 754 doubles.
namespace ns3::contentbroadcast
{

/// Writes the fields of a message to a buffer, or only counts their bytes. Its methods mirror
/// WireReader's, so that one list of fields serves both; hence the parameters that it ignores.
class WireWriter
{
  public:
    /// With no @p start it only measures.
    explicit WireWriter(std::optional<Buffer::Iterator> start = std::nullopt)
        : m_at(start)
    {
    }

    template <typename Whole, typename = std::enable_if_t<std::is_unsigned_v<Whole>>>
    void Field(Whole value)
    {
        for (size_t byte = sizeof(Whole); m_at && byte-- > 0;)
        {
            m_at->WriteU8(static_cast<uint8_t>(value >> (8 * byte)));
        }
        m_sizeBytes += sizeof(Whole);
    }

    void Field(const Time& value)
    {
        Field(static_cast<uint64_t>(m_at ? value.GetNanoSeconds() : 0));
    }

    void Field(double value)
    {
        uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof(bits));
        Field(bits);
    }

    void Field(const Point& point)
    {
        Field(static_cast<uint16_t>(point.size()));
        for (double value : point)
        {
            Field(value);
        }
    }

    void Field(const std::string& text)
    {
        Field(static_cast<uint8_t>(text.size()));
        for (char c : text)
        {
            Field(static_cast<uint8_t>(c));
        }
    }

    /// The four bytes with which a message begins.
    void Tag(uint32_t tag)
    {
        Field(tag);
    }

    /// A member that has no bytes of its own. A reader gives it the value that follows from others.
    template <typename Value>
    void Derive(const Value& /* member */, Value /* value */)
    {
    }

    /// States what holds of every message that is written. A reader refuses any other.
    void Expect(bool /* holds */)
    {
    }

    /// A list of at least `least` items: their count in one byte, then what @p visit lists of each.
    template <typename Items, typename Visit>
    void List(const Items& items, size_t /* least */, Visit visit)
    {
        Field(static_cast<uint8_t>(items.size()));
        for (const auto& item : items)
        {
            visit(item);
        }
    }

    /// @return the bytes so far
    uint32_t GetSize() const
    {
        return m_sizeBytes;
    }

  private:
    std::optional<Buffer::Iterator> m_at;
    uint32_t m_sizeBytes{0};
};

/// Reads the fields of a message from bytes that may be cut short or foreign. After the first fault
/// it reads no further, so the caller need only check GetSize() at the end.
class WireReader
{
  public:
    explicit WireReader(Buffer::Iterator start)
        : m_at(start),
          m_sizeBytes(start.GetRemainingSize()),
          m_remainingBytes(m_sizeBytes)
    {
    }

    void Field(uint8_t& value)
    {
        value = Take(1) ? m_at.ReadU8() : 0;
    }

    void Field(uint64_t& value)
    {
        value = ReadU64();
    }

    void Field(uint16_t& value)
    {
        value = Take(2) ? m_at.ReadNtohU16() : 0;
    }

    void Field(uint32_t& value)
    {
        value = Take(4) ? m_at.ReadNtohU32() : 0;
    }

    void Field(Time& value)
    {
        const uint64_t nanoseconds = ReadU64();
        m_good = m_good && nanoseconds < (uint64_t{1} << 62U);
        value = NanoSeconds(m_good ? nanoseconds : 0);
    }

    void Field(double& value)
    {
        const uint64_t bits = ReadU64();
        std::memcpy(&value, &bits, sizeof(value));
    }

    void Field(Point& point)
    {
        uint16_t dimensions = 0;
        Field(dimensions);
        m_good = m_good && dimensions * sizeof(double) <= m_remainingBytes;
        point.resize(m_good ? dimensions : 0);
        for (double& value : point)
        {
            Field(value);
        }
    }

    void Field(std::string& text)
    {
        const uint8_t length = Take(1) ? m_at.ReadU8() : 0;
        text.resize(Take(length) ? length : 0);
        for (char& c : text)
        {
            c = static_cast<char>(m_at.ReadU8());
        }
    }

    void Tag(uint32_t tag)
    {
        uint32_t found = 0;
        Field(found);
        Expect(found == tag);
    }

    template <typename Value>
    void Derive(Value& member, Value value)
    {
        member = value;
    }

    void Expect(bool holds)
    {
        m_good = m_good && holds;
    }

    template <typename Items, typename Visit>
    void List(Items& items, size_t least, Visit visit)
    {
        uint8_t count = 0;
        Field(count);
        Expect(count >= least);
        items.resize(count);
        for (auto& item : items)
        {
            visit(item);
        }
    }

    /// Reads @p count bytes as they are.
    void Bytes(std::vector<uint8_t>& bytes, uint16_t count)
    {
        bytes.clear();
        if (Take(count))
        {
            bytes.resize(count);
            m_at.Read(bytes.data(), count);
        }
    }

    /// @return the bytes read, or 0 if they ran out or were not this message
    uint32_t GetSize() const
    {
        return m_good ? m_sizeBytes - m_remainingBytes : 0;
    }

  private:
    /// Counts @p bytes as read. @return whether they are there, and nothing has failed before
    bool Take(uint32_t bytes)
    {
        m_good = m_good && bytes <= m_remainingBytes;
        if (m_good)
        {
            m_remainingBytes -= bytes;
        }
        return m_good;
    }

    uint64_t ReadU64()
    {
        return Take(8) ? m_at.ReadNtohU64() : 0;
    }

    Buffer::Iterator m_at;
    uint32_t m_sizeBytes;
    uint32_t m_remainingBytes;
    bool m_good{true};
};

/// Writes or reads several fields, in their order.
template <typename Wire, typename... Values>
void
Fields(Wire& wire, Values&... values)
{
    (wire.Field(values), ...);
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_WIRE_FORMAT_H
