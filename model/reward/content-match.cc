// SPDX-License-Identifier: GPL-2.0-only

#include "content-match.h"

#include "../text/object-description.h"
#include "../text/plain-text.h"
#include "content-reward.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ContentMatch);

namespace
{

/// How a match falls with the distance d, in radii.
enum class Falloff : uint8_t
{
    LINEAR,   //!< The paper's: max(0, 1 - d)
    STEP,     //!< 1 up to a d of 1, and 0 outside: maximum coverage
    GAUSSIAN, //!< exp(-d^2 / 2)
};

template <Falloff FALLOFF>
class DistanceMatch : public ContentMatch
{
  public:
    static TypeId GetTypeId()
    {
        constexpr const char* NAMES[]{"ns3::LinearMatch", "ns3::StepMatch", "ns3::GaussianMatch"};
        static TypeId tid = TypeId(NAMES[static_cast<size_t>(FALLOFF)])
                                .SetParent<ContentMatch>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<DistanceMatch>();
        return tid;
    }

    std::optional<double> GetCeiling(double distance) const override
    {
        return Fall(distance);
    }

    bool DependsOnPointsAlone() const override
    {
        return true;
    }

  private:
    double DoMatch(const MatchQuery& query) const override
    {
        return Fall(query.GetDistance());
    }

    static double Fall(double distance)
    {
        return FALLOFF == Falloff::LINEAR ? std::max(0.0, 1 - distance)
               : FALLOFF == Falloff::STEP ? static_cast<double>(distance <= 1)
                                          : std::exp(-distance * distance / 2);
    }
};

using LinearMatch = DistanceMatch<Falloff::LINEAR>;
using StepMatch = DistanceMatch<Falloff::STEP>;
using GaussianMatch = DistanceMatch<Falloff::GAUSSIAN>;
NS_OBJECT_ENSURE_REGISTERED(LinearMatch);
NS_OBJECT_ENSURE_REGISTERED(StepMatch);
NS_OBJECT_ENSURE_REGISTERED(GaussianMatch);

/// max(0, 1 - (1 - cos) / r); 0 for a zero vector.
class CosineMatch : public ContentMatch
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::CosineMatch")
                                .SetParent<ContentMatch>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<CosineMatch>();
        return tid;
    }

    bool DependsOnPointsAlone() const override
    {
        return true;
    }

  private:
    double DoMatch(const MatchQuery& query) const override
    {
        const auto findCosine = [&](double contentScale, double interestScale) {
            double dot = 0;
            double contentSquares = 0;
            double interestSquares = 0;
            for (size_t d = 0; d < query.dimensions; ++d)
            {
                const double a = query.content[d] * contentScale;
                const double b = query.interest[d] * interestScale;
                dot += a * b;
                contentSquares += a * a;
                interestSquares += b * b;
            }
            const bool isSound = std::min(contentSquares, interestSquares) > 1e-140 &&
                                 std::max(contentSquares, interestSquares) < 1e140;
            return isSound ? dot / std::sqrt(contentSquares * interestSquares) : NAN;
        };
        // A power of two that keeps a vector's squares in range, and rounds nothing.
        const auto findScale = [&](const double* point) {
            double largest = DBL_MIN;
            for (size_t d = 0; d < query.dimensions; ++d)
            {
                largest = std::max(largest, std::abs(point[d]));
            }
            return std::ldexp(1.0, -std::ilogb(largest));
        };
        double cosine = findCosine(1, 1);
        cosine = std::isnan(cosine)
                     ? findCosine(findScale(query.content), findScale(query.interest))
                     : cosine;
        return std::isnan(cosine) ? 0 : std::clamp(1 - (1 - cosine) / query.radius, 0.0, 1.0);
    }
};

NS_OBJECT_ENSURE_REGISTERED(CosineMatch);

const ObjectKind&
GetMatchKind()
{
    static const ObjectKind kind{"match",
                                 ContentMatch::GetTypeId(),
                                 {{"linear", "ns3::LinearMatch"},
                                  {"step", "ns3::StepMatch"},
                                  {"gaussian", "ns3::GaussianMatch"},
                                  {"cosine", "ns3::CosineMatch"}}};
    return kind;
}

} // namespace

double
MatchQuery::GetDistance() const
{
    return metric.RelativeDistance(content, interest);
}

TypeId
ContentMatch::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentMatch").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

double
ContentMatch::Match(const MatchQuery& query) const
{
    const double match = DoMatch(query);
    if (!(match >= 0 && match <= 1))
    {
        throw ContentError(GetInstanceTypeId().GetName() + " gave user " +
                           std::to_string(query.user) + " a match of " + FormatNumber(match) +
                           "; it must be from 0 to 1");
    }
    return match;
}

std::optional<double>
ContentMatch::GetCeiling(double /* distance */) const
{
    return std::nullopt;
}

Ptr<ContentMatch>
CreateMatch(const std::string& description)
{
    return DynamicCast<ContentMatch>(GetMatchKind().Create(description));
}

std::string
GetMatchName(Ptr<const ContentMatch> match)
{
    return match ? GetMatchKind().Name(match->GetInstanceTypeId()) : "linear";
}

} // namespace ns3::contentbroadcast
