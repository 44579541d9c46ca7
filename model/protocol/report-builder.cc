// SPDX-License-Identifier: GPL-2.0-only

#include "report-builder.h"

namespace ns3::contentbroadcast
{

void
ReportBuilder::AddFeedback(const EarnedGain& gain)
{
    if (m_feedback.size() == MAX_FEEDBACK)
    {
        m_feedback.erase(m_feedback.begin());
    }
    m_feedback.push_back(gain);
}

ReportHeader
ReportBuilder::Build(const Inputs& inputs)
{
    ReportHeader report;
    report.station = inputs.station;
    report.user = inputs.user;
    report.slot = inputs.slot;
    report.nextReportSlots = inputs.nextReportSlots;
    report.keepAliveSlots = inputs.keepAliveSlots;
    report.reception = inputs.reception;
    report.interest = inputs.interest.GetInterest();
    report.weight = inputs.interest.GetWeight();
    if (inputs.mobility != nullptr)
    {
        report.position = inputs.mobility->GetPosition();
        report.velocity = inputs.mobility->GetVelocity();
    }

    report.cqi = inputs.cqi;
    report.feedback = std::exchange(m_feedback, {});
    report.values = m_values;
    report.since = inputs.interest.GetSince();

    // The memory comes last, as its list takes the room that the other fields leave.
    if (inputs.memory != nullptr)
    {
        report.memory.emplace();
        const uint32_t usedBytes = std::min(inputs.frameBytes, report.GetSerializedSize());
        report.memory =
            inputs.memory->Report(inputs.slot, inputs.slotStartS, inputs.frameBytes - usedBytes);
    }
    return report;
}

} // namespace ns3::contentbroadcast
