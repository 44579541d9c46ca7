// SPDX-License-Identifier: GPL-2.0-only

#include "content-rate-selectors.h"
#include "search/item-pool.h"

#include <algorithm>
#include <queue>
#include <set>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(UnicastSelector);

namespace
{

/// What each user has earned, and would gain. Unlike Coverage it looks up an item's worth, and who
/// remembers it, once for all users. That saves a third of the time of `robust` with MovieLens.
class Recipients
{
  public:
    explicit Recipients(const SelectionProblem& problem)
        : m_problem(problem),
          m_rule(problem),
          m_shares(problem.GetNUsers())
    {
        for (size_t row = 0; problem.catalog && row < problem.catalog->ids.size(); ++row)
        {
            m_novelties.push_back(&problem.GetNovelty(row));
        }
        for (const uint32_t id : problem.ids)
        {
            m_places.push_back(problem.novelty ? problem.novelty->FindUser(id) : 0);
        }
    }

    double GetGain(uint32_t candidate, uint32_t user) const
    {
        double share = m_shares[user];
        return share == 1 ? 0 : m_problem.weights[user] * Earn(candidate, user, share);
    }

    void Send(uint32_t candidate, uint32_t user)
    {
        Earn(candidate, user, m_shares[user]);
    }

  private:
    double Earn(uint32_t candidate, uint32_t user, double& share) const
    {
        ContentOffer offer{m_problem.GetCandidates()[candidate]};
        bool isNew = true;
        if (m_problem.catalog)
        {
            offer.item = m_problem.catalog->ids[candidate];
            offer.worth = m_novelties[candidate]->worth;
            isNew = m_novelties[candidate]->IsNewTo(m_places[user]);
        }
        return m_rule.Earn(offer, m_problem.interests[user], m_problem.ids[user], isNew, share);
    }

    const SelectionProblem& m_problem;
    RewardRule m_rule;
    std::vector<double> m_shares;
    std::vector<size_t> m_places;                         //!< Of each user in the problem's novelty
    std::vector<const ContentNovelty::Item*> m_novelties; //!< By row of the catalogue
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
        std::optional<uint32_t> candidate; //!< None while the score is only a bound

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

    Recipients recipients(problem);
    std::set<std::pair<uint32_t, uint32_t>> sent; // Users and items
    std::vector<Content> contents;
    double usedS = 0;
    while (!offers.empty() && contents.size() < problem.k)
    {
        const auto [score, user, candidate] = offers.top();
        offers.pop();
        if (candidate && problem.Fits(usedS + getCostS(*candidate, user)))
        {
            contents.push_back(problem.MakeContent(*candidate));
            contents.back().cqi = getCqi(user);
            contents.back().user = problem.ids[user];
            recipients.Send(*candidate, user);
            usedS += getCostS(*candidate, user);
            sent.emplace(user, *candidate);
        }
        Offer best{0, user, {}};
        const bool hasRoom = problem.Fits(usedS + getCostS(smallest, user));
        for (size_t i = 0; i < items.size() && hasRoom; ++i)
        {
            const uint32_t next = problem.catalog ? items[i] : user;
            const double costS = getCostS(next, user);
            const double value = toScore(recipients.GetGain(next, user), costS);
            if (value * TIE_FACTOR > best.score && problem.Fits(usedS + costS) &&
                !(problem.catalog && sent.count({user, next}) > 0))
            {
                best = {value, user, next};
            }
        }
        if (best.candidate)
        {
            offers.push(best);
        }
    }
    return contents;
}

} // namespace ns3::contentbroadcast
