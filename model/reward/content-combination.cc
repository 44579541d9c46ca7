// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-combination.h"

#include "../text/object-description.h"
#include "../text/plain-text.h"

#include "ns3/content-error.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ContentCombination);

namespace
{

class SubmodularCombination : public ContentCombination
{
  public:
    bool IsSubmodular() const override
    {
        return true;
    }
};

/// The paper's: the sum, up to 1.
class SumCombination : public SubmodularCombination
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::SumCombination")
                                .SetParent<ContentCombination>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<SumCombination>();
        return tid;
    }

  private:
    double DoCombine(double share, double match) const override
    {
        return std::min(1.0, share + match);
    }
};

NS_OBJECT_ENSURE_REGISTERED(SumCombination);

/// The best match: facility location.
class BestCombination : public SubmodularCombination
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::BestCombination")
                                .SetParent<ContentCombination>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<BestCombination>();
        return tid;
    }

  private:
    double DoCombine(double share, double match) const override
    {
        return std::max(share, match);
    }
};

NS_OBJECT_ENSURE_REGISTERED(BestCombination);

/// 1 - (1 - s)(1 - m): probabilistic cover.
class IndependentCombination : public SubmodularCombination
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::IndependentCombination")
                                .SetParent<ContentCombination>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<IndependentCombination>();
        return tid;
    }

  private:
    double DoCombine(double share, double match) const override
    {
        return std::min(1.0, share + (1 - share) * match); // In this form it cannot round downward
    }
};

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
