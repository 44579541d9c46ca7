// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CSV_RECORDS_H
#define CONTENT_BROADCAST_CSV_RECORDS_H

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/// One row of a table as text. It spans several lines if a quoted cell has line ends in it.
struct CsvRecord
{
    std::vector<std::string> cells; //!< Unquoted and trimmed, without the empty ones at the end
    size_t width{0};                //!< The number of cells, with those
    size_t line{0};                 //!< Where the record starts, from 1
    bool startsQuoted{false};
};

/// Splits decoded text into records, passing over blank lines and comments. Call Next() until it
/// returns false. The text is not copied, so it must outlive the reader.
class CsvRecordReader
{
  public:
    /// A space as @p delimiter stands for any run of spaces and tabs.
    CsvRecordReader(std::string_view text, char delimiter, std::string name);

    /// @return false at the end of the text
    bool Next(CsvRecord& record);

    size_t GetCommentCount() const
    {
        return m_comments;
    }

    /// @return the last comment before the first record, without its '#'
    std::string_view GetLeadingComment() const
    {
        return m_leadingComment;
    }

  private:
    bool SkipComment();
    void SkipPadding();
    void ReadQuoted(std::string& cell, const CsvRecord& record);
    void ReadRecord(CsvRecord& record);

    bool EndsCell(char c) const
    {
        return c == m_delimiter || c == '\n' || (m_delimiter == ' ' && c == '\t');
    }

    std::string_view m_rest;
    char m_delimiter;
    std::string m_name;
    size_t m_line{1};
    size_t m_comments{0};
    bool m_started{false};
    std::string_view m_leadingComment;
};

/// @return the number in a cell, written with a decimal point or a decimal comma
std::optional<double> ParseCell(std::string_view cell);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CSV_RECORDS_H
