// SPDX-License-Identifier: GPL-2.0-only

#include "progress-meter.h"

#include "../../model/text/plain-text.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <unistd.h>

namespace ns3::contentbroadcast
{

namespace
{

constexpr const char* CLEAR_LINE = "\r\x1B[K";

std::string
FormatDuration(double seconds)
{
    if (seconds < 120)
    {
        return FormatFixed(std::ceil(seconds), 0) + " s";
    }
    return seconds < 7200 ? FormatFixed(seconds / 60, 0) + " min"
                          : FormatFixed(seconds / 3600, 1) + " h";
}

} // namespace

ProgressMeter::ProgressMeter(double steps)
    : m_steps(steps),
      m_isTerminal(isatty(STDERR_FILENO) != 0)
{
}

ProgressMeter::~ProgressMeter()
{
    std::cerr << (m_isTerminal ? CLEAR_LINE : "");
}

void
ProgressMeter::Step(const std::string& activity, double steps)
{
    m_done += steps;
    const double elapsedS = std::chrono::duration<double>(Clock::now() - m_started).count();
    // The first steps say little of the pace, so wait for a second or a tenth of the work.
    if (elapsedS < m_nextShownS || (elapsedS < 1 && m_done < m_steps / 10))
    {
        return;
    }
    m_nextShownS = elapsedS + (m_isTerminal ? 0.2 : std::max(5.0, elapsedS / 10));
    const std::string line = FormatFixed(std::floor(100 * m_done / m_steps), 0) + "% done, about " +
                             FormatDuration(elapsedS * (m_steps / m_done - 1)) + " left (" +
                             activity + ")";
    std::cerr << (m_isTerminal ? CLEAR_LINE + line.substr(0, 79) : line + '\n');
}

} // namespace ns3::contentbroadcast
