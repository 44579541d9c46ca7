// SPDX-License-Identifier: GPL-2.0-only

#include "output-file.h"

#include "ns3/content-error.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <utility>

namespace ns3::contentbroadcast
{

OutputFile::OutputFile(std::string path, int flags)
    : m_path(std::move(path)),
      m_descriptor(open(m_path.c_str(), flags | O_CLOEXEC, 0666))
{
    if (m_descriptor < 0)
    {
        Fail();
    }
}

OutputFile::~OutputFile()
{
    close(m_descriptor);
}

void
OutputFile::Fail() const
{
    throw ContentError(m_path + ": cannot write: " + std::strerror(errno));
}

void
OutputFile::Append(std::string_view bytes)
{
    while (!bytes.empty())
    {
        const ssize_t written =
            pwrite(m_descriptor, bytes.data(), bytes.size(), static_cast<off_t>(m_sizeBytes));
        if (written <= 0)
        {
            Fail();
        }
        m_sizeBytes += written;
        bytes.remove_prefix(written);
    }
}

void
OutputFile::Append(const OutputFile& other)
{
    std::string chunk(1U << 20U, '\0');
    for (uint64_t done = 0; done < other.m_sizeBytes;)
    {
        const ssize_t count =
            pread(other.m_descriptor, chunk.data(), chunk.size(), static_cast<off_t>(done));
        if (count <= 0)
        {
            other.Fail();
        }
        Append(std::string_view(chunk).substr(0, count));
        done += count;
    }
}

void
OutputFile::Truncate(uint64_t size)
{
    if (ftruncate(m_descriptor, static_cast<off_t>(size)) != 0)
    {
        Fail();
    }
    m_sizeBytes = size;
}

void
OutputFile::Sync()
{
    if (fsync(m_descriptor) != 0 && errno != EINVAL)
    {
        Fail();
    }
}

bool
OutputFile::TryLock() const
{
    // A file system without locks must not stop a run.
    return flock(m_descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

} // namespace ns3::contentbroadcast
