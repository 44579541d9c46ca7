// SPDX-License-Identifier: GPL-2.0-only

#include "content-rate-selectors.h"
#include "rate-rules.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(FixedRateSelector);
NS_OBJECT_ENSURE_REGISTERED(PercentileRateSelector);

namespace
{

void
RequireCqis(const SelectionProblem& rules, const std::string& selector)
{
    if (!rules.HasCqis())
    {
        throw ContentError("the selector " + selector +
                           " needs a choice of rates: --radio=uma or umi on the cell link, or "
                           "--cqiColumn in content-broadcast-select");
    }
}

} // namespace

TypeId
FixedRateSelector::GetTypeId()
{
    static TypeId tid = WithInnerAttribute(TypeId("ns3::FixedRateSelector")
                                               .SetParent<SelectorWrapper>()
                                               .SetGroupName("ContentBroadcast")
                                               .AddConstructor<FixedRateSelector>())
                            .AddAttribute("Cqi",
                                          "The rate of every content.",
                                          UintegerValue(7),
                                          MakeUintegerAccessor(&FixedRateSelector::m_cqi),
                                          MakeUintegerChecker<uint32_t>(1, MAX_CQI));
    return tid;
}

void
FixedRateSelector::DoCheckRules(const SelectionProblem& rules)
{
    RequireCqis(rules, "fixed-rate");
    if (m_cqi > rules.rates.size())
    {
        throw ContentError("fixed-rate has the Cqi " + std::to_string(m_cqi) +
                           ", and the radio's highest is " + std::to_string(rules.rates.size()));
    }
    SelectorWrapper::DoCheckRules(AtCqi(rules.GetRules(), m_cqi));
}

std::vector<Content>
FixedRateSelector::DoSelect(const SelectionProblem& problem)
{
    return SelectAtCqi(GetInner(), problem, m_cqi);
}

TypeId
PercentileRateSelector::GetTypeId()
{
    static TypeId tid = WithInnerAttribute(TypeId("ns3::PercentileRateSelector")
                                               .SetParent<SelectorWrapper>()
                                               .SetGroupName("ContentBroadcast")
                                               .AddConstructor<PercentileRateSelector>())
                            .AddAttribute("Outage",
                                          "The share that may be lost of the users who are not in "
                                          "outage. With 0 the rate is the worst user's.",
                                          DoubleValue(USUAL_OUTAGE),
                                          MakeDoubleAccessor(&PercentileRateSelector::m_outage),
                                          MakeDoubleChecker<double>(0, 1));
    return tid;
}

void
PercentileRateSelector::DoCheckRules(const SelectionProblem& rules)
{
    RequireCqis(rules, "percentile-rate");
    SelectorWrapper::DoCheckRules(AtCqi(rules.GetRules(), 1));
}

std::vector<Content>
PercentileRateSelector::DoSelect(const SelectionProblem& problem)
{
    return SelectAtCqi(GetInner(), problem, FindPercentileCqi(problem, m_outage));
}

} // namespace ns3::contentbroadcast
