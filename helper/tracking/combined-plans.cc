// SPDX-License-Identifier: GPL-2.0-only

#include "combined-plans.h"

namespace ns3::contentbroadcast
{

std::vector<double>
CombinedPlans::Add(const SlotPlan& plan)
{
    const SelectionProblem& problem = plan.problem;
    std::vector<size_t> indices(problem.GetNUsers());
    for (size_t i = 0; i < indices.size(); ++i)
    {
        User& user = m_users.try_emplace(problem.ids[i], User{m_users.size(), 0}).first->second;
        user.weight = std::max(user.weight, problem.weights[i]);
        indices[i] = user.index;
    }
    std::vector<double> gains;
    for (const Content& content : plan.contents)
    {
        Earnings::Delivery delivery = m_earnings.Deliver(problem, content);
        const ContentNovelty::Item* novelty = nullptr;
        if (problem.HasMemory())
        {
            novelty = &problem.GetNovelty(content.item.value());
        }
        double& gain = gains.emplace_back();
        for (size_t i = 0; i < indices.size(); ++i)
        {
            if (problem.Reaches(content, i))
            {
                const bool remembers = novelty != nullptr &&
                                       !novelty->IsNewTo(problem.novelty->FindUser(problem.ids[i]));
                gain += problem.weights[i] *
                        delivery.To({indices[i], problem.ids[i], problem.interests[i], remembers});
            }
        }
    }
    return gains;
}

double
CombinedPlans::SumWeights(const std::vector<uint32_t>& ids) const
{
    double sum = 0;
    for (const uint32_t id : ids)
    {
        const auto user = m_users.find(id);
        if (user == m_users.end())
        {
            return INFINITY;
        }
        sum += user->second.weight;
    }
    return sum;
}

} // namespace ns3::contentbroadcast
