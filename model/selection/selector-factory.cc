// SPDX-License-Identifier: GPL-2.0-only

#include "selector-factory.h"

#include "../text/object-description.h"
#include "../text/plain-text.h"

#include "ns3/content-error.h"

#include <set>

namespace ns3::contentbroadcast
{

namespace
{

ObjectKind
GetSelectorKind()
{
    return {"selector",
            ContentSelector::GetTypeId(),
            {
                {"simple", "ns3::SimpleGreedySelector"},
                {"local", "ns3::LocalGreedySelector"},
                {"complex", "ns3::ComplexGreedySelector"},
                {"round-optimal", "ns3::RoundOptimalSelector"},
                {"exhaustive", "ns3::ExhaustiveSelector"},
                {"refined", "ns3::RefinedSelector"},
                {"stochastic", "ns3::StochasticGreedySelector"},
                {"random", "ns3::RandomContentSelector"},
                {"kmeans", "ns3::KMeansSelector"},
                {"reach", "ns3::ReachSelector"},
                {"fair", "ns3::FairSelector"},
                {"joint", "ns3::JointSelector"},
                {"robust", "ns3::RobustSelector"},
                {"fixed-rate", "ns3::FixedRateSelector"},
                {"percentile-rate", "ns3::PercentileRateSelector"},
                {"unicast", "ns3::UnicastSelector"},
                {"carousel", "ns3::CarouselSelector"},
                {"popular", "ns3::PopularSelector"},
                {"hold", "ns3::HoldSelector"},
                {"fcfs", "ns3::FirstComeSelector"},
                {"rxw", "ns3::RxwSelector"},
                {"lwf", "ns3::LongestWaitSelector"},
                {"python", "ns3::PythonSelector"},
            },
            "ns3::PythonSelector"};
}

} // namespace

Ptr<ContentSelector>
CreateSelector(const std::string& description)
{
    return DynamicCast<ContentSelector>(GetSelectorKind().Create(description));
}

std::vector<LabelledSelector>
ParseSelectorList(const std::string& list)
{
    std::vector<LabelledSelector> selectors;
    std::set<std::string> labels;
    for (const std::string& entry : GetSelectorKind().Split(list, ","))
    {
        LabelledSelector selector{entry, entry};
        if (const auto parts = GetSelectorKind().Split(entry, "="); parts.size() > 1)
        {
            const std::string_view before =
                Trim(std::string_view(entry).substr(0, entry.size() - parts.back().size()));
            selector = {std::string(Trim(before.substr(0, before.size() - 1))), parts.back()};
        }
        CreateSelector(selector.description);
        if (selector.label.empty() || !labels.insert(selector.label).second)
        {
            throw ContentError("selector label " + Quote(selector.label) +
                               " is empty or repeated; give each its own, as in mine=local");
        }
        selectors.push_back(selector);
    }
    return selectors;
}

std::vector<std::string>
ListSelectors()
{
    return GetSelectorKind().List();
}

} // namespace ns3::contentbroadcast
