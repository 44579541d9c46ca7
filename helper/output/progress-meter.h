// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PROGRESS_METER_H
#define CONTENT_BROADCAST_PROGRESS_METER_H

#include <chrono>
#include <string>

namespace ns3::contentbroadcast
{

/// Shows on standard error how far a job is, and the time left: in place on a terminal, and a line
/// now and then elsewhere. Make one with the total number of steps, and call Step() as they are
/// done.
class ProgressMeter
{
  public:
    explicit ProgressMeter(double steps);
    ~ProgressMeter();
    ProgressMeter(const ProgressMeter&) = delete;
    ProgressMeter& operator=(const ProgressMeter&) = delete;

    /// Counts @p steps of the work that @p activity names.
    void Step(const std::string& activity, double steps = 1);

  private:
    using Clock = std::chrono::steady_clock;

    double m_steps;
    double m_done{0};
    bool m_isTerminal;
    Clock::time_point m_started{Clock::now()};
    double m_nextShownS{0}; //!< Seconds after the start
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PROGRESS_METER_H
