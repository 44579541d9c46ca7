// SPDX-License-Identifier: GPL-2.0-only

#include "result-folder.h"

#include "../../model/text/plain-text.h"
#include "earlier-results.h"

#include "ns3/content-broadcast-version.h"
#include "ns3/content-error.h"
#include "ns3/rng-seed-manager.h"

#include <csignal>
#include <fcntl.h>
#include <filesystem>

namespace ns3::contentbroadcast
{

namespace
{

namespace fs = std::filesystem;

constexpr int FORMAT_VERSION = 1;
constexpr size_t BUFFER_BYTES = 1U << 20U;

/// While one exists, the signals that ask a program to stop are blocked. They are delivered
/// afterwards, so that Ctrl-C cannot cut a commit in half.
class SignalBlocker
{
  public:
    SignalBlocker()
    {
        sigset_t held;
        sigemptyset(&held);
        for (int number : {SIGINT, SIGTERM, SIGHUP})
        {
            sigaddset(&held, number);
        }
        pthread_sigmask(SIG_BLOCK, &held, &m_former);
    }

    ~SignalBlocker()
    {
        pthread_sigmask(SIG_SETMASK, &m_former, nullptr);
    }

    SignalBlocker(const SignalBlocker&) = delete;
    SignalBlocker& operator=(const SignalBlocker&) = delete;

  private:
    sigset_t m_former{};
};

} // namespace

ResultFolder::ResultFolder(std::string directory,
                           bool overwrite,
                           const std::vector<std::string>& tables)
    : m_directory(std::move(directory))
{
    std::error_code error;
    fs::create_directories(m_directory, error);
    if (error)
    {
        throw ContentError("cannot make the output folder " + Quote(m_directory) + ": " +
                           error.message());
    }
    m_lock.emplace(m_directory, O_RDONLY | O_DIRECTORY);
    if (!m_lock->TryLock())
    {
        throw ContentError(
            m_directory +
            ": another program is writing results there, or another tracker of this one");
    }

    // A program that a fault stopped in its first run leaves just run.json.
    const std::vector<fs::path> earlier = ListEarlierResults(m_directory, tables);
    if (earlier.size() > 1 && !overwrite)
    {
        throw ContentError(
            m_directory +
            " holds earlier results; choose another --output, or add --overwrite to replace them");
    }
    for (const fs::path& file : earlier)
    {
        fs::remove(file, error);
        if (const fs::path parent = file.parent_path();
            !fs::equivalent(parent, m_directory, error) && !fs::is_symlink(parent, error))
        {
            fs::remove(parent, error); // If that emptied it
        }
    }
}

std::string
ResultFolder::GetDraftPath(const std::string& name) const
{
    return GetPath("." + name + ".content-broadcast-draft");
}

ResultFolder::~ResultFolder()
{
    if (m_commits > 1)
    {
        return;
    }
    std::error_code error;
    for (const auto& [name, table] : m_tables)
    {
        if (table.file)
        {
            fs::remove(GetPath(name), error);
        }
    }
    fs::remove(GetPath("run.json"), error);
}

void
ResultFolder::Append(const std::string& table, std::string_view lines)
{
    if (m_tables.count(table) == 0 && IsNameTaken(GetPath(table)))
    {
        RefuseToReplace(GetPath(table));
    }
    Table& target = m_tables[table];
    const std::string_view header = lines.substr(0, lines.find('\n') + 1);
    if (!target.header.empty() && header != target.header)
    {
        throw ContentError("the columns of " + table +
                           " differ between runs; add the same measures, and tables with the same "
                           "columns, in every run");
    }
    target.buffer += lines.substr(target.header.size());
    target.header = header;
    if (target.buffer.size() < BUFFER_BYTES)
    {
        return;
    }
    if (!target.staging)
    {
        // It has no name from here on, so nothing is left behind, however the program ends.
        const std::string path = GetDraftPath(table);
        target.staging.emplace(path, O_RDWR | O_CREAT | O_TRUNC);
        fs::remove(path);
    }
    target.staging->Append(target.buffer);
    target.buffer.clear();
}

void
ResultFolder::Commit(const JsonMembers& members)
{
    const SignalBlocker blocker;
    std::vector<std::pair<OutputFile*, uint64_t>> formerSizes;
    try
    {
        for (auto& [name, table] : m_tables)
        {
            if (!table.file)
            {
                table.file.emplace(GetPath(name), O_WRONLY | O_CREAT | O_EXCL);
            }
            OutputFile& file = *table.file;
            formerSizes.emplace_back(&file, file.GetSize());
            if (table.staging)
            {
                file.Append(*table.staging);
                table.staging.reset();
            }
            file.Append(table.buffer);
            table.buffer.clear();
            file.Sync();
        }
        WriteManifest(members);
    }
    catch (const ContentError&)
    {
        for (const auto& [file, size] : formerSizes)
        {
            file->Truncate(size);
        }
        std::error_code error;
        fs::remove(GetDraftPath("run.json"), error);
        throw;
    }
    ++m_commits;
}

void
ResultFolder::WriteManifest(const JsonMembers& members) const
{
    JsonMembers sizes;
    for (const auto& [name, table] : m_tables)
    {
        sizes.emplace_back(name, std::to_string(table.file->GetSize()));
    }
    JsonMembers all{{"format_version", std::to_string(FORMAT_VERSION)},
                    {"module_version", JsonString(GetModuleVersion())},
                    {"ns3_version", JsonString(GetNs3Version())},
                    {"seed", std::to_string(RngSeedManager::GetSeed())},
                    {"files", JsonObject(sizes)}};
    all.insert(all.end(), members.begin(), members.end());
    OutputFile draft(GetDraftPath("run.json"), O_WRONLY | O_CREAT | O_TRUNC);
    draft.Append(JsonObject(all, 0) + '\n');
    draft.Sync();
    std::error_code error;
    fs::rename(GetDraftPath("run.json"), GetPath("run.json"), error);
    if (error)
    {
        throw ContentError(GetPath("run.json") + ": cannot write: " + error.message());
    }
}

} // namespace ns3::contentbroadcast
