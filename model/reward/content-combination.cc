// SPDX-License-Identifier: GPL-2.0-only

#include "content-combination.h"

#include "../text/object-description.h"
#include "../text/plain-text.h"

#include "ns3/content-error.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ContentCombination);

namespace
{

enum Formula : uint8_t
{
    SUM,         //!< The paper's: the sum, up to 1
    BEST,        //!< The best match: facility location
    INDEPENDENT, //!< 1 - (1 - s)(1 - m): probabilistic cover
};

template <Formula FORMULA>
class BuiltInCombination : public ContentCombination
{
  public:
    static TypeId GetTypeId()
    {
        constexpr const char* NAMES[]{"ns3::SumCombination",
                                      "ns3::BestCombination",
                                      "ns3::IndependentCombination"};
        static TypeId tid = TypeId(NAMES[FORMULA])
                                .SetParent<ContentCombination>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<BuiltInCombination>();
        return tid;
    }

    bool IsSubmodular() const override
    {
        return true;
    }

  private:
    double DoCombine(double share, double match) const override
    {
        // In this form the last cannot round downward.
        return FORMULA == BEST ? std::max(share, match)
                               : std::min(1.0, share + (FORMULA == SUM ? 1 : 1 - share) * match);
    }
};

using SumCombination = BuiltInCombination<SUM>;
using BestCombination = BuiltInCombination<BEST>;
using IndependentCombination = BuiltInCombination<INDEPENDENT>;
NS_OBJECT_ENSURE_REGISTERED(SumCombination);
NS_OBJECT_ENSURE_REGISTERED(BestCombination);
NS_OBJECT_ENSURE_REGISTERED(IndependentCombination);

const ObjectKind&
GetCombinationKind()
{
    static const ObjectKind kind{"combination",
                                 ContentCombination::GetTypeId(),
                                 {{"sum", "ns3::SumCombination"},
                                  {"best", "ns3::BestCombination"},
                                  {"independent", "ns3::IndependentCombination"}}};
    return kind;
}

} // namespace

TypeId
ContentCombination::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentCombination").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

double
ContentCombination::Combine(double share, double match) const
{
    const double combined = match > 0 ? DoCombine(share, match) : share;
    if (!(combined >= share && combined <= 1))
    {
        throw ContentError(GetInstanceTypeId().GetName() + " took a share of " +
                           FormatNumber(share) + " to " + FormatNumber(combined) +
                           "; it must not fall, or pass 1");
    }
    return combined;
}

Ptr<ContentCombination>
CreateCombination(const std::string& description)
{
    return DynamicCast<ContentCombination>(GetCombinationKind().Create(description));
}

std::string
GetCombinationName(Ptr<const ContentCombination> combination)
{
    return combination ? GetCombinationKind().Name(combination->GetInstanceTypeId()) : "sum";
}

} // namespace ns3::contentbroadcast
