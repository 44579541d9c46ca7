// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_OUTPUT_FILE_H
#define CONTENT_BROADCAST_OUTPUT_FILE_H

#include <cstdint>
#include <string>
#include <string_view>

namespace ns3::contentbroadcast
{

/// A file descriptor on which every failure is a ContentError that names the file. It counts its
/// size from 0 and writes at that offset, so a file to be written must be new or truncated.
class OutputFile
{
  public:
    /// @param flags as for open(2)
    OutputFile(std::string path, int flags);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void Append(std::string_view bytes);

    /// Appends all of @p other.
    void Append(const OutputFile& other);

    void Truncate(uint64_t size);

    /// Waits for the disk, where some file systems first report that they are full.
    void Sync();

    /// @return false if another process holds the lock
    bool TryLock() const;

    uint64_t GetSize() const
    {
        return m_sizeBytes;
    }

  private:
    [[noreturn]] void Fail() const;

    std::string m_path;
    int m_descriptor;
    uint64_t m_sizeBytes{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_OUTPUT_FILE_H
