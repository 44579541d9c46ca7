// SPDX-License-Identifier: GPL-2.0-only

// Older Boost's JSON parser prints a notice about its own use of Boost.Bind without this.
#define BOOST_BIND_GLOBAL_PLACEHOLDERS

#include "earlier-results.h"

#include "../tracking/table-names.h"

#include "ns3/content-error.h"

#include <boost/crc.hpp>
#include <boost/property_tree/json_parser.hpp>
#include <fstream>
#include <map>
#include <sstream>

namespace ns3::contentbroadcast
{

namespace
{

namespace fs = std::filesystem;

std::string
ReadBytes(const fs::path& path)
{
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

bool
Holds(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

/// The same rules as in the study tool's ownership.py.
void
ListReport(const fs::path& folder, std::vector<fs::path>& files)
{
    const std::string page = ReadBytes(folder / "report.html");
    const bool isOurs = Holds(page, ": content-broadcast</title>");
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder / "figures", error))
    {
        const fs::path ending = entry.path().extension();
        const std::string name = entry.path().filename();
        const std::string bytes = ending == ".pdf" || ending == ".png" ? ReadBytes(entry) : "";
        const bool isFromRelease1 = isOurs && !Holds(page, "<meta name=\"generator\"") &&
                                    Holds(page, "href=\"figures/" + name + "\"");
        if (Holds(bytes, "Matplotlib") &&
            (isFromRelease1 || Holds(bytes, "content-broadcast figure " + name)))
        {
            files.push_back(entry);
            const fs::path table = fs::path(entry).replace_extension(".csv");
            const std::string numbers = ReadBytes(table);
            boost::crc_32_type crc;
            crc.process_bytes(numbers.data(), numbers.size());
            if (ending == ".png" &&
                Holds(bytes, "; numbers " + std::to_string(crc.checksum()) + ";"))
            {
                files.push_back(table);
            }
        }
    }
    if (isOurs)
    {
        files.push_back(folder / "report.html");
    }
}

/// @return the size that run.json gives each table, by its file's name
std::map<std::string, uintmax_t>
ListTableSizes(const boost::property_tree::ptree& manifest)
{
    std::map<std::string, uintmax_t> sizes;
    const boost::property_tree::ptree none;
    for (const auto& [name, value] : manifest.get_child("files", none))
    {
        // These files may be removed, so a name must not lead out of the folder.
        const std::string stem = fs::path(name).stem();
        const auto size = value.get_value_optional<uintmax_t>();
        if (size && IsTableName(stem) && name == stem + ".csv")
        {
            sizes[name] = *size;
        }
    }
    return sizes;
}

} // namespace

bool
IsNameTaken(const std::filesystem::path& path)
{
    std::error_code error;
    return fs::exists(fs::symlink_status(path, error));
}

void
RefuseToReplace(const std::filesystem::path& file)
{
    throw ContentError(file.string() + " is in the way, and is not as an earlier run of this "
                                       "program left it; move it, or choose another --output");
}

std::vector<std::filesystem::path>
ListCaptures(const std::filesystem::path& folder)
{
    std::vector<fs::path> files;
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder / "pcap", error))
    {
        std::string shape; // With one 0 for each number
        for (const char c : entry.path().filename().string())
        {
            const bool isDigit = c >= '0' && c <= '9';
            if (!isDigit)
            {
                shape += c;
            }
            else if (shape.empty() || shape.back() != '0')
            {
                shape += '0';
            }
        }
        if (shape == "selector0-run0-station-0.pcap")
        {
            files.push_back(entry);
        }
    }
    return files;
}

std::vector<std::filesystem::path>
ListEarlierResults(const std::filesystem::path& folder, const std::vector<std::string>& tables)
{
    using Tree = boost::property_tree::ptree;
    Tree manifest;
    const fs::path manifestPath = folder / "run.json";
    if (IsNameTaken(manifestPath))
    {
        try
        {
            read_json(manifestPath.string(), manifest);
        }
        catch (const boost::property_tree::ptree_error&)
        {
            RefuseToReplace(manifestPath);
        }
        if (manifest.count("module_version") == 0 || manifest.get("kind", "") == "sweep")
        {
            RefuseToReplace(manifestPath);
        }
    }

    // A file with the name of any of the module's tables would be taken for part of the new run.
    const std::map<std::string, uintmax_t> listedSizes = ListTableSizes(manifest);
    std::vector<std::string> neededNames(std::begin(MODULE_TABLES), std::end(MODULE_TABLES));
    neededNames.insert(neededNames.end(), tables.begin(), tables.end());
    for (const std::string& name : neededNames)
    {
        if (listedSizes.count(name + ".csv") == 0 && IsNameTaken(folder / (name + ".csv")))
        {
            RefuseToReplace(folder / (name + ".csv"));
        }
    }

    std::vector<fs::path> files;
    for (const auto& [name, listedSize] : listedSizes)
    {
        if (!IsNameTaken(folder / name))
        {
            continue;
        }
        // A program that was killed in a commit leaves more than it lists.
        std::error_code error;
        const uintmax_t size = fs::file_size(folder / name, error);
        if (error || size < listedSize || (size > listedSize && manifest.get("finished", false)))
        {
            RefuseToReplace(folder / name);
        }
        files.push_back(folder / name);
    }
    if (!manifest.empty())
    {
        const auto captures =
            manifest.get("parameters.pcap", false) ? ListCaptures(folder) : std::vector<fs::path>();
        files.insert(files.end(), captures.begin(), captures.end());
        ListReport(folder, files);
        files.push_back(manifestPath);
    }
    return files;
}

} // namespace ns3::contentbroadcast
