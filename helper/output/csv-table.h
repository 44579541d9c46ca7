// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CSV_TABLE_H
#define CONTENT_BROADCAST_CSV_TABLE_H

#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace ns3::contentbroadcast
{

/// Builds a table of CSV whose numbers read back exactly, and whose text stays text. Each cell is
/// put with the name of its column, and the first row's names become the header.
class CsvTable
{
  public:
    /// Must come before the first Put() of each row, including the first row.
    CsvTable& StartRow();

    /// Appends a number or a text to the row, if the column is wanted.
    template <typename Value>
    CsvTable& Put(std::string_view name, const Value& value, bool isWanted = true)
    {
        if constexpr (std::is_integral_v<Value>)
        {
            return isWanted ? Append(name, std::to_string(value)) : *this;
        }
        else
        {
            return isWanted ? Append(name, Format(value)) : *this;
        }
    }

    /// Appends the columns v1 to vm.
    CsvTable& PutPoint(const double* point, size_t dimensions);

    /// @return the header line, with its end
    std::string GetHeader() const
    {
        return m_header + '\n';
    }

    /// @return the header and the rows
    std::string GetText() const
    {
        return m_header + m_rows + '\n';
    }

  private:
    static std::string Format(double value);
    static std::string Format(std::string_view text);
    CsvTable& Append(std::string_view name, std::string_view cell);

    std::string m_header;
    std::string m_rows; //!< Each begins with a line end
    size_t m_rowCount{0};
    bool m_isRowEmpty{true};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CSV_TABLE_H
