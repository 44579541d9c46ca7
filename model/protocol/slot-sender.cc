// SPDX-License-Identifier: GPL-2.0-only

#include "slot-sender.h"

#include "content-fragments.h"
#include "item-tag.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentSlotSender");

SlotSender::SlotSender(Transmit transmit, NotifySent notifySent)
    : m_transmit(std::move(transmit)),
      m_notifySent(std::move(notifySent))
{
}

void
SlotSender::Start(const SlotPlan& plan, const Settings& settings)
{
    m_plan = &plan;
    m_settings = settings;
    m_start = Simulator::Now();
    m_airtimeUsedS = 0;
    const double delay =
        settings.info.reportsFrom.GetSeconds() * GetStagger() / (8 * plan.problem.k);
    m_event = Simulator::Schedule(Seconds(delay), &SlotSender::Announce, this);
}

void
SlotSender::Stop()
{
    m_event.Cancel();
}

double
SlotSender::GetStagger() const
{
    // Multiples of the golden ratio lie well apart, however many there are.
    return std::fmod(m_plan->station * 0.6180339887498949, 1.0) / 2;
}

void
SlotSender::Announce()
{
    AnnouncementHeader header;
    header.slot = m_settings.info;
    NS_LOG_INFO("Announces " << header);
    const auto packet = Create<Packet>();
    packet->AddHeader(header);
    m_transmit(packet, nullptr);
    ScheduleFragment(0, 0);
}

ContentHeader
SlotSender::MakeHeader(uint32_t round) const
{
    const Content& content = m_plan->contents[round];
    ContentHeader header;
    header.slot = m_settings.info;
    header.round = static_cast<uint16_t>(round);
    header.point = content.point;
    header.item = m_plan->problem.GetItemId(content);
    header.edition = m_settings.editions[round];
    if (m_plan->problem.novelty)
    {
        const ContentNovelty::Item& novelty = m_plan->problem.GetNovelty(content.item.value());
        header.worth = novelty.worth;
        header.forgetSlot = novelty.forgetSlot;
    }
    return header;
}

uint32_t
SlotSender::GetContentBytes(uint32_t round) const
{
    const auto& item = m_plan->contents[round].item;
    return item ? m_plan->problem.catalog->GetSize(*item, m_settings.contentSize)
                : m_settings.contentSize;
}

double
SlotSender::GetOffsetS(uint32_t round, double place) const
{
    const SelectionProblem& problem = m_plan->problem;
    const double sendingS = m_settings.info.reportsFrom.GetSeconds();
    if (problem.HasBudget())
    {
        // A round has the same share of the sending time as its content has of the budget.
        const double airtimeS =
            m_airtimeUsedS + place * problem.GetAirtime(m_plan->contents[round]);
        return sendingS * airtimeS / problem.airtime;
    }
    // Each round has one k-th of the sending time, so its packets go out at the same moments
    // however many contents were chosen.
    return sendingS * (round + place) / problem.k;
}

void
SlotSender::ScheduleFragment(uint32_t round, uint32_t fragment)
{
    if (round == m_plan->contents.size())
    {
        return;
    }
    const ContentFragments fragments(MakeHeader(round),
                                     GetContentBytes(round),
                                     m_settings.packetSize);
    const double place = (fragment + 0.25 + GetStagger()) / fragments.GetCount(); // In its round
    const Time at = m_start + Seconds(GetOffsetS(round, place));
    m_event = Simulator::Schedule(Max(at - Simulator::Now(), Time()),
                                  &SlotSender::SendFragment,
                                  this,
                                  round,
                                  fragment);
}

void
SlotSender::SendFragment(uint32_t round, uint32_t fragment)
{
    ContentHeader header = MakeHeader(round);
    const ContentFragments fragments(header, GetContentBytes(round), m_settings.packetSize);
    header.fragment = static_cast<uint16_t>(fragment);
    header.fragments = fragments.GetCount();
    header.payloadSize = fragments.GetPayloadSize(fragment);
    NS_LOG_DEBUG("Sends " << header);
    const auto packet = Create<Packet>(header.payloadSize);
    packet->AddHeader(header);
    const Content& content = m_plan->contents[round];
    if (fragment == 0 && content.item)
    {
        ItemTag tag;
        tag.number = m_plan->problem.catalog->GetNumber(*content.item);
        tag.appearsS = m_plan->problem.catalog->GetAppearance(*content.item);
        packet->AddByteTag(tag);
    }
    m_transmit(packet, &content);
    if (fragment + 1 < fragments.GetCount())
    {
        ScheduleFragment(round, fragment + 1);
    }
    else
    {
        m_airtimeUsedS += m_plan->problem.GetAirtime(content);
        m_notifySent(round);
        ScheduleFragment(round + 1, 0);
    }
}

} // namespace ns3::contentbroadcast
