// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CSV_ROW_H
#define CONTENT_BROADCAST_CSV_ROW_H

#include <string>
#include <string_view>
#include <type_traits>

namespace ns3::contentbroadcast
{

/// Builds lines of CSV whose numbers read back exactly, and whose text stays text.
class CsvRow
{
  public:
    /// Appends cells: numbers, or text.
    template <typename... Values>
    CsvRow& Add(const Values&... values)
    {
        (AddOne(values), ...);
        return *this;
    }

    template <typename... Values>
    CsvRow& AddIf(bool condition, const Values&... values)
    {
        return condition ? Add(values...) : *this;
    }

    CsvRow& AddPoint(const double* point, size_t dimensions);

    /// Appends the names v1 to vm.
    CsvRow& AddPointNames(size_t dimensions);

    /// @return the line, with its end
    std::string ToLine() const
    {
        return m_text + '\n';
    }

  private:
    template <typename Value>
    void AddOne(const Value& value)
    {
        if constexpr (std::is_integral_v<Value>)
        {
            Append(std::to_string(value));
        }
        else if constexpr (std::is_floating_point_v<Value>)
        {
            AddNumber(value);
        }
        else
        {
            AddText(value);
        }
    }

    void AddNumber(double value);
    void AddText(std::string_view text);
    void Append(std::string_view cell);

    std::string m_text;
    bool m_isEmpty{true};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CSV_ROW_H
