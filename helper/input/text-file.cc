// SPDX-License-Identifier: GPL-2.0-only

#include "text-file.h"

#include "../../model/text/plain-text.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

/// Bytes 0x80 to 0x9F of Windows-1252. The others equal their code points.
constexpr char16_t WINDOWS_1252[] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
};

[[noreturn]] void
FailTooLarge(const std::string& path)
{
    throw ContentError(path + ": the file is larger than the limit of " +
                       std::to_string(MAX_FILE_BYTES >> 20U) + " MiB");
}

/// Converts UTF-16 or UTF-32, according to the size of @p Unit, into UTF-8.
template <typename Unit>
std::string
DecodeWide(std::string_view bytes, bool bigEndian, const std::string& name)
{
    std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
    for (size_t i = 0; i < units.size() * sizeof(Unit); ++i)
    {
        const size_t place = bigEndian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
        units[i / sizeof(Unit)] |=
            static_cast<Unit>(uint32_t{static_cast<uint8_t>(bytes[i])} << (8 * place));
    }
    std::string text;
    bool whole = bytes.size() % sizeof(Unit) == 0;
    for (auto at = units.begin(); at != units.end();)
    {
        const utf::code_point code = utf::utf_traits<Unit>::decode(at, units.end());
        if (!utf::is_valid_codepoint(code))
        {
            whole = false;
            break;
        }
        utf::utf_traits<char>::encode(code, std::back_inserter(text));
    }
    if (!whole)
    {
        FailAtLine(name,
                   1 + std::count(text.begin(), text.end(), '\n'),
                   "the UTF-" + std::to_string(8 * sizeof(Unit)) + " text is damaged or cut short");
    }
    return text;
}

bool
IsUtf8(std::string_view bytes)
{
    for (auto at = bytes.begin(); at != bytes.end();)
    {
        if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(at, bytes.end())))
        {
            return false;
        }
    }
    return true;
}

std::string
ToUtf8(std::string bytes, const std::string& name)
{
    if (StartsWith(bytes, "\x1F\x8B"))
    {
        throw ContentError(name +
                           ": this is an archive made by gzip; unpack it with gunzip --keep");
    }
    if (StartsWith(bytes, "\x93NUMPY"))
    {
        throw ContentError(name + ": this is a NumPy array; give it to content-broadcast-study "
                                  "interests --embeddings, or write it with numpy.savetxt");
    }
    if (StartsWith(bytes, "PK\x03\x04") || StartsWith(bytes, "\xD0\xCF\x11\xE0"))
    {
        throw ContentError(
            name +
            ": this is a workbook or an archive; unpack it, or save it as CSV or plain text");
    }
    if (StartsWith(bytes, "\xFF\xFE\0\0"sv) || StartsWith(bytes, "\0\0\xFE\xFF"sv))
    {
        return DecodeWide<char32_t>(bytes, bytes[0] == 0, name);
    }
    // With no mark, UTF-16 still shows by the zero byte in its first character.
    if (StartsWith(bytes, "\xFF\xFE") || StartsWith(bytes, "\xFE\xFF") ||
        (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)))
    {
        return DecodeWide<char16_t>(bytes, bytes[0] == 0 || bytes[0] == '\xFE', name);
    }
    if (IsUtf8(bytes))
    {
        return bytes;
    }
    // Line by line, so that one line pasted from elsewhere does not garble the rest.
    std::string text;
    std::string_view rest =
        std::string_view(bytes).substr(StartsWith(bytes, "\xEF\xBB\xBF") ? 3 : 0);
    while (!rest.empty())
    {
        const std::string_view line =
            rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
        rest.remove_prefix(line.size());
        if (IsUtf8(line))
        {
            text += line;
            continue;
        }
        for (const unsigned char byte : line)
        {
            utf::utf_traits<char>::encode(byte >= 0x80 && byte < 0xA0 ? WINDOWS_1252[byte - 0x80]
                                                                      : byte,
                                          std::back_inserter(text));
        }
    }
    return text;
}

} // namespace

void
FailAtLine(const std::string& name, size_t line, const std::string& cause)
{
    throw ContentError(name + ":" + std::to_string(line) + ": " + cause);
}

std::string
DecodeText(std::string bytes, const std::string& name)
{
    std::string text = ToUtf8(std::move(bytes), name);
    if (!text.empty() && text.back() == '\x1A')
    {
        text.pop_back(); // The end-of-file mark of DOS
    }
    size_t kept = 0;
    size_t line = 1;
    size_t lineStart = 0;
    for (size_t i = 0; i < text.size(); ++i)
    {
        // Files that were joined have a byte-order mark at the start of each part.
        if (kept == lineStart && text.compare(i, 3, "\xEF\xBB\xBF") == 0)
        {
            i += 2;
            continue;
        }
        char c = text[i];
        if (c == '\r')
        {
            // Text written twice through Windows' translation ends its lines in CR CR LF.
            if (text.compare(i, 3, "\r\r\n") == 0)
            {
                i += 2;
            }
            else if (text[i + 1] == '\n')
            {
                ++i;
            }
            c = '\n';
        }
        if (c == '\0')
        {
            FailAtLine(name, line, "a zero byte: this is not a text file");
        }
        text[kept++] = c;
        if (c == '\n')
        {
            ++line;
            lineStart = kept;
        }
        else if (kept - lineStart > MAX_LINE_BYTES)
        {
            FailAtLine(name,
                       line,
                       "the line is longer than the limit of " + std::to_string(MAX_LINE_BYTES) +
                           " bytes");
        }
    }
    text.resize(kept);
    return text;
}

std::string
ReadTextFile(const std::string& path)
{
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
    {
        throw ContentError(path + ": this is a folder, not a file");
    }
    std::ifstream file(path, std::ios::binary);
    if (!file)
    {
        throw ContentError(path + ": cannot open the file: " + std::strerror(errno));
    }
    std::string bytes;
    if (const auto size = std::filesystem::file_size(path, error); !error)
    {
        if (size > MAX_FILE_BYTES)
        {
            FailTooLarge(path);
        }
        bytes.reserve(size);
    }
    // A pipe has no size to ask for.
    char chunk[65536];
    while (file.read(chunk, sizeof(chunk)).gcount() > 0)
    {
        if (bytes.size() + file.gcount() > MAX_FILE_BYTES)
        {
            FailTooLarge(path);
        }
        bytes.append(chunk, file.gcount());
    }
    if (file.bad())
    {
        throw ContentError(path + ": cannot read the file: " + std::strerror(errno));
    }
    return DecodeText(std::move(bytes), path);
}

} // namespace ns3::contentbroadcast
