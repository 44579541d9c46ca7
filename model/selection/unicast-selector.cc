// SPDX-License-Identifier: GPL-2.0-only

#include "content-rate-selectors.h"
#include "search/item-pool.h"

#include <algorithm>
#include <map>
#include <queue>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(UnicastSelector);

namespace
{

/// What one user could still be sent, and what it has earned. No other user's content reaches it.
struct Recipient
{
    /// A candidate that has a match above 0.
    struct Option
    {
        uint32_t candidate;
        double match;
    };

    std::vector<Option> options;
    double share{0};
};

/// Lists each user's options. An item's worth, and who remembers it, are looked up once for all.
class OptionLister
{
  public:
    /// @param items the open rows of the catalogue; not read without one
    OptionLister(const SelectionProblem& problem, const std::vector<uint32_t>& items)
        : m_problem(problem),
          m_rule(problem)
    {
        for (size_t i = 0; problem.catalog && i < items.size(); ++i)
        {
            m_items.emplace_back(items[i], &problem.GetNovelty(items[i]));
        }
    }

    std::vector<Recipient::Option> List(uint32_t user) const
    {
        const double* interest = m_problem.interests[user];
        const uint32_t id = m_problem.ids[user];
        if (!m_problem.catalog)
        {
            return {{user, m_rule.Match(ContentOffer{interest}, interest, id, true)}};
        }
        const Catalog& catalog = *m_problem.catalog;
        const size_t place = m_problem.novelty ? m_problem.novelty->FindUser(id) : 0;
        std::vector<Recipient::Option> options;
        for (const auto& [row, novelty] : m_items)
        {
            const ContentOffer offer{catalog.points[row], catalog.ids[row], novelty->worth};
            if (const double match = m_rule.Match(offer, interest, id, novelty->IsNewTo(place));
                match > 0)
            {
                options.push_back({row, match});
            }
        }
        return options;
    }

  private:
    const SelectionProblem& m_problem;
    RewardRule m_rule;
    std::vector<std::pair<uint32_t, const ContentNovelty::Item*>> m_items;
};

} // namespace

TypeId
UnicastSelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::UnicastSelector")
                            .SetParent<ContentSelector>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<UnicastSelector>();
    return tid;
}

bool
UnicastSelector::ChoosesRates() const
{
    return true;
}

std::vector<Content>
UnicastSelector::DoSelect(const SelectionProblem& problem)
{
    /// The best next content for one user, who has at most one offer in the queue. The highest
    /// score leads, and then the lowest row.
    struct Offer
    {
        double score;
        uint32_t user;
        std::optional<size_t> option; //!< Among the user's; none while the score is only a bound

        bool operator<(const Offer& other) const
        {
            return score != other.score ? score < other.score : user > other.user;
        }
    };

    const auto getCqi = [&](uint32_t user) { return problem.HasCqis() ? problem.cqis[user] : 0; };
    const auto getCostS = [&](uint32_t candidate, uint32_t user) {
        return problem.GetAirtime(candidate, getCqi(user));
    };
    const auto toScore = [&](double gain, double costS) {
        return problem.HasBudget() ? gain / costS : gain;
    };
    const std::vector<uint32_t> items =
        problem.catalog ? ItemPool(problem).List() : std::vector<uint32_t>{0};
    if (items.empty())
    {
        return {};
    }
    const uint32_t smallest =
        *std::min_element(items.begin(), items.end(), [&](uint32_t a, uint32_t b) {
            return problem.GetAirtime(a) < problem.GetAirtime(b);
        });
    std::priority_queue<Offer> offers;
    for (uint32_t user = 0; user < problem.GetNUsers(); ++user)
    {
        if (problem.Reaches({}, user))
        {
            offers.push({toScore(problem.weights[user], getCostS(smallest, user)), user, {}});
        }
    }

    const RewardRule rule(problem);
    const OptionLister lister(problem, items);
    std::vector<Recipient> recipients(problem.GetNUsers());
    std::vector<Content> contents;
    double usedS = 0;
    while (!offers.empty() && contents.size() < problem.k)
    {
        const auto [score, user, option] = offers.top();
        offers.pop();
        auto& [options, share] = recipients[user];
        if (option && problem.Fits(usedS + getCostS(options[*option].candidate, user)))
        {
            const auto [candidate, match] = options[*option];
            contents.push_back(problem.MakeContent(candidate));
            contents.back().cqi = getCqi(user);
            contents.back().user = problem.ids[user];
            rule.Absorb(match, share);
            usedS += getCostS(candidate, user);
            if (problem.catalog)
            {
                options.erase(options.begin() + static_cast<std::ptrdiff_t>(*option));
            }
        }
        if (share == 1 || !problem.Fits(usedS + getCostS(smallest, user)))
        {
            continue;
        }
        if (!option)
        {
            options = lister.List(user);
        }
        Offer best{0, user, {}};
        for (size_t i = 0; i < options.size(); ++i)
        {
            double raised = share;
            const double gain = options[i].match == 0
                                    ? 0
                                    : problem.weights[user] * rule.Absorb(options[i].match, raised);
            const double costS = getCostS(options[i].candidate, user);
            if (toScore(gain, costS) * TIE_FACTOR > best.score && problem.Fits(usedS + costS))
            {
                best = {toScore(gain, costS), user, i};
            }
        }
        if (best.option)
        {
            offers.push(best);
        }
    }
    return contents;
}

} // namespace ns3::contentbroadcast
