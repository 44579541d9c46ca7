// SPDX-License-Identifier: GPL-2.0-only

#include "csv-layout.h"

#include "../../model/text/plain-text.h"
#include "text-file.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

constexpr size_t SAMPLE_RECORDS = 200;

/// The first records of a file, split at one candidate delimiter. An error is kept rather than
/// thrown, because it may only mean that the delimiter is the wrong one.
struct Sample
{
    char delimiter;
    std::vector<CsvRecord> records;
    CsvRecord comment; //!< The comment just above the first record, split like one
    std::string error; //!< Why the sample ends early
};

Sample
TakeSample(std::string_view text, char delimiter, const std::string& file)
{
    Sample sample{delimiter, {}, {}, {}};
    CsvRecordReader reader(text, delimiter, file);
    try
    {
        for (CsvRecord record; sample.records.size() < SAMPLE_RECORDS && reader.Next(record);)
        {
            sample.records.push_back(record);
        }
    }
    catch (const ContentError& error)
    {
        sample.error = error.what();
    }
    try
    {
        CsvRecordReader(reader.GetLeadingComment(), delimiter, file).Next(sample.comment);
    }
    catch (const ContentError&)
    {
        sample.comment = {}; /* Prose, not a header */
    }
    return sample;
}

/// The right delimiter leaves the most characters in cells that are numbers.
size_t
Score(const Sample& sample)
{
    size_t score = 0;
    for (const CsvRecord& record : sample.records)
    {
        for (const std::string& cell : record.cells)
        {
            score += record.width > 1 && ParseValue(cell) ? cell.size() : 0;
        }
    }
    return score;
}

Sample
ChooseDelimiter(std::string_view text, const std::string& file)
{
    Sample best = TakeSample(text, ',', file);
    size_t bestScore = Score(best);
    for (char delimiter : {'\t', ';', '|', ' '})
    {
        Sample sample = TakeSample(text, delimiter, file);
        // Spaces would split the titles of a table that has tabs, and hide its empty cells.
        if (const size_t score = Score(sample);
            score > bestScore && !(delimiter == ' ' && best.delimiter == '\t'))
        {
            best = std::move(sample);
            bestScore = score;
        }
    }
    return best;
}

size_t
CountNumbers(const CsvRecord& record)
{
    return std::count_if(record.cells.begin(), record.cells.end(), [](const std::string& cell) {
        return ParseCell(cell).has_value();
    });
}

bool
HasKnownName(const CsvRecord& record)
{
    return std::any_of(record.cells.begin(), record.cells.end(), [](const std::string& cell) {
        const ColumnRole role = FindRole(cell);
        return role == ColumnRole::WEIGHT || (role == ColumnRole::ID && cell.size() <= 12) ||
               Lower(cell) == "title" || Lower(cell) == "name";
    });
}

/// @return whether the cells from @p first on are 0, 1, 2, ...: how pandas heads unnamed columns
bool
CountsFromZero(const CsvRecord& record, size_t first)
{
    for (size_t i = first; i < record.cells.size(); ++i)
    {
        if (record.cells[i] != std::to_string(i - first))
        {
            return false;
        }
    }
    return record.cells.size() > first;
}

bool
IsHeader(const CsvRecord& record)
{
    return HasKnownName(record) || (record.cells[0].empty() && CountsFromZero(record, 1)) ||
           (CountNumbers(record) == 0 &&
            std::any_of(record.cells.begin(), record.cells.end(), IsWord));
}

/// @return the index of the header, if there is one. Only words may stand above it.
std::optional<size_t>
FindHeader(const Sample& sample, const CsvRecord& typical)
{
    std::optional<size_t> header;
    for (size_t i = 0; i < sample.records.size(); ++i)
    {
        const CsvRecord& record = sample.records[i];
        if (!IsHeader(record))
        {
            const bool isTitle = CountNumbers(record) < CountNumbers(typical) &&
                                 std::any_of(record.cells.begin(), record.cells.end(), IsWord);
            if (isTitle)
            {
                continue;
            }
            break;
        }
        const bool fits = record.cells.size() >= typical.cells.size();
        if (header && sample.records[*header].cells.size() == typical.cells.size() && !fits)
        {
            break;
        }
        header = i;
        // What follows a plain header is data, however bad. A title has spaces, or does not fit.
        const auto isPlain = [](const std::string& cell) {
            return cell.find(' ') == std::string::npos;
        };
        if (record.cells.size() == typical.cells.size() && sample.delimiter != ' ' &&
            (HasKnownName(record) ||
             std::all_of(record.cells.begin(), record.cells.end(), isPlain)))
        {
            break;
        }
    }
    return header;
}

/// R's write.table names no column for its row names, which it quotes or counts from 1.
bool
HasRowNames(const CsvRecord& header, const std::vector<CsvRecord>& rows)
{
    for (size_t i = 0; i < rows.size(); ++i)
    {
        if (rows[i].cells.size() != header.cells.size() + 1 ||
            !((rows[i].startsQuoted && header.startsQuoted) ||
              (rows.size() > 2 && rows[i].cells[0] == std::to_string(i + 1))))
        {
            return false;
        }
    }
    return true;
}

/// A first row of 0, 1, 2, ... above rows with decimals may be a header or a point.
std::string
CheckFirstRow(const std::vector<CsvRecord>& rows, const std::string& file)
{
    const CsvRecord& first = rows.front();
    const auto hasDecimals = [](const std::string& cell) {
        return cell.find_first_of(".,") != std::string::npos;
    };
    if (rows.size() < 2 || first.cells.size() < 2 || !CountsFromZero(first, 0) ||
        !std::all_of(rows[1].cells.begin(), rows[1].cells.end(), hasDecimals))
    {
        return "";
    }
    if (first.cells.size() > 2)
    {
        FailAtLine(file,
                   first.line,
                   "0, 1, 2, ... could be a header or a point; name the columns, or write the "
                   "point as 0.0");
    }
    return file + ":" + std::to_string(first.line) +
           ": '0, 1' is read as a point; if it is a header, name the columns";
}

/// word2vec's text starts with a line that gives its shape. GloVe's has just the words.
std::optional<CsvLayout>
DetectEmbedding(std::string_view text)
{
    std::vector<std::string_view> lines;
    while (!text.empty() && lines.size() < SAMPLE_RECORDS)
    {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (!Trim(line).empty())
        {
            lines.push_back(Trim(line));
        }
    }
    if (lines.empty())
    {
        return std::nullopt;
    }
    const auto countGaps = [](std::string_view line) {
        size_t gaps = 0;
        for (size_t i = 1; i < line.size(); ++i)
        {
            const bool isBlank = line[i] == ' ' || line[i] == '\t';
            const bool followsBlank = line[i - 1] == ' ' || line[i - 1] == '\t';
            if (isBlank && !followsBlank)
            {
                ++gaps;
            }
        }
        return gaps;
    };
    CsvRecord record;
    SplitEmbedding(lines[0], 1, record);
    const bool hasShape = lines.size() > 1 && record.width == 2 &&
                          ParseWholeNumber(record.cells[0]) &&
                          ParseWholeNumber(record.cells[1]) == countGaps(lines[1]);
    const size_t first = hasShape ? 1 : 0;
    const size_t dimensions = countGaps(lines[first]);
    size_t words = 0;
    for (size_t i = first; i < lines.size() && dimensions > 1; ++i)
    {
        SplitEmbedding(lines[i], dimensions, record);
        const bool isPlain =
            record.width == dimensions + 1 &&
            std::all_of(record.cells.begin() + 1, record.cells.end(), ParseNumber) &&
            countGaps(lines[i]) == dimensions;
        if (!hasShape &&
            (!isPlain || (StartsWith(lines[i], "\"") && record.cells[0].size() > 1 && i == 0)))
        {
            return std::nullopt;
        }
        const std::string& label = record.cells[0];
        if (!ParseNumber(label) && label.back() != ',' && label.back() != ';')
        {
            ++words;
        }
    }
    if (dimensions < 2 || (!hasShape && 2 * words <= lines.size()))
    {
        return std::nullopt;
    }
    CsvLayout layout;
    layout.delimiter = ' ';
    layout.firstRow = first;
    layout.line = first + 1;
    layout.isEmbedding = true;
    layout.columns.assign(dimensions + 1, {"", ColumnRole::DIMENSION});
    layout.columns.front().role = ColumnRole::ID;
    return layout;
}

} // namespace

void
SplitEmbedding(std::string_view line, size_t dimensions, CsvRecord& record)
{
    record.cells.clear();
    for (size_t gap = line.find_last_of(" \t");
         record.cells.size() < dimensions && gap != std::string_view::npos;
         gap = line.find_last_of(" \t"))
    {
        record.cells.emplace_back(line.substr(gap + 1));
        line = line.substr(0, line.find_last_not_of(" \t", gap) + 1);
    }
    record.cells.emplace_back(line);
    std::reverse(record.cells.begin(), record.cells.end());
    record.width = record.cells.size();
}

CsvLayout
DetectLayout(std::string_view text, const std::string& file, bool areColumnsChosen)
{
    if (const auto embedding = DetectEmbedding(text))
    {
        return *embedding;
    }
    const Sample sample = ChooseDelimiter(text, file);
    const auto failEmpty = [&] {
        throw ContentError(sample.error.empty() ? file + ": the file has no rows of data"
                                                : sample.error);
    };
    const std::vector<CsvRecord>& records = sample.records;
    if (records.empty())
    {
        failEmpty();
    }
    // A typical row of data is taken from the later half of the sample, away from titles and
    // headers.
    const CsvRecord& typical = *std::max_element(
        records.begin() + static_cast<std::ptrdiff_t>(records.size() / 2),
        records.end(),
        [](const CsvRecord& a, const CsvRecord& b) { return CountNumbers(a) < CountNumbers(b); });

    CsvLayout layout;
    layout.delimiter = sample.delimiter;
    CsvRecord header;
    if (const auto found = FindHeader(sample, typical))
    {
        header = records[*found];
        layout.titles = *found;
        layout.firstRow = *found + 1;
    }
    else if (sample.comment.cells.size() == typical.cells.size() &&
             (HasKnownName(sample.comment) ||
              (sample.delimiter != ' ' && typical.cells.size() > 2 && IsHeader(sample.comment))))
    {
        header = sample.comment; // As NumPy writes it
        header.line = records.front().line - 1;
    }
    const std::vector<CsvRecord> rows(records.begin() +
                                          static_cast<std::ptrdiff_t>(layout.firstRow),
                                      records.end());
    if (rows.empty())
    {
        failEmpty();
    }

    const size_t width = rows.front().cells.size();
    const bool isPhrase =
        header.cells.size() == 1 && header.cells[0].find(' ') != std::string::npos;
    if (header.cells.size() == 1 && width == 2 && sample.delimiter == ',' && !isPhrase &&
        !header.startsQuoted)
    {
        FailAtLine(file,
                   rows.front().line,
                   "2 columns under one name; name both, or write a decimal comma as a point");
    }
    if (header.cells.size() == 1 && width > 1 &&
        !(header.startsQuoted && width == 2 && rows.front().startsQuoted))
    {
        header = {};
        ++layout.titles;
    }
    else if (!header.cells.empty() && HasRowNames(header, rows))
    {
        header.cells.insert(header.cells.begin(), "");
    }
    if (header.cells.empty())
    {
        layout.doubt = CheckFirstRow(rows, file);
    }
    layout.line = rows.front().line;
    layout.columns = ClassifyColumns(header, rows, file, areColumnsChosen);
    return layout;
}

} // namespace ns3::contentbroadcast
