// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCRATCH_FILE_H
#define CONTENT_BROADCAST_SCRATCH_FILE_H

#include <cstdio>
#include <fstream>
#include <gtest/gtest.h>
#include <string>
#include <unistd.h>

/// A file with these bytes, for as long as this object lives.
class ScratchFile
{
  public:
    explicit ScratchFile(const std::string& bytes)
    {
        static int count = 0;
        m_path = testing::TempDir() + "content-broadcast-" + std::to_string(getpid()) + "-" +
                 std::to_string(++count);
        std::ofstream(m_path, std::ios::binary) << bytes;
    }

    ~ScratchFile()
    {
        std::remove(m_path.c_str());
    }

    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;

    const std::string& GetPath() const
    {
        return m_path;
    }

  private:
    std::string m_path;
};

#endif // CONTENT_BROADCAST_SCRATCH_FILE_H
