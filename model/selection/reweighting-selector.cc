// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/reweighting-selector.h"

#include "ns3/content-error.h"
#include "ns3/selector-factory.h"
#include "ns3/string.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ReweightingSelector);

TypeId
ReweightingSelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ReweightingSelector")
                            .SetParent<ContentSelector>()
                            .SetGroupName("ContentBroadcast");
    return tid;
}

TypeId
ReweightingSelector::WithInnerAttribute(TypeId tid)
{
    return tid.AddAttribute("Inner",
                            "The selector that chooses with the changed weights: a short or TypeId "
                            "name, with any attributes.",
                            StringValue("local"),
                            MakeStringAccessor(&ReweightingSelector::SetInnerDescription,
                                               &ReweightingSelector::GetInnerDescription),
                            MakeStringChecker());
}

void
ReweightingSelector::SetInnerDescription(std::string description)
{
    m_innerDescription = std::move(description);
    m_inner = nullptr;
}

std::string
ReweightingSelector::GetInnerDescription() const
{
    return m_innerDescription;
}

ContentSelector&
ReweightingSelector::GetInner()
{
    if (!m_inner)
    {
        // A default of Inner that names its own class would never stop making selectors.
        struct Depth
        {
            explicit Depth(int& counter)
                : value(++counter)
            {
            }

            ~Depth()
            {
                --value;
            }

            int& value;
        };

        static thread_local int nesting = 0;
        if (const Depth depth(nesting); depth.value <= 16)
        {
            m_inner = CreateSelector(m_innerDescription);
            if (m_stream)
            {
                m_inner->AssignStreams(*m_stream);
            }
        }
        else
        {
            throw ContentError("the Inner of " + GetInstanceTypeId().GetName() +
                               " leads back to itself");
        }
    }
    return *m_inner;
}

void
ReweightingSelector::DoInitialize()
{
    GetInner();
    ContentSelector::DoInitialize();
}

void
ReweightingSelector::DoDispose()
{
    m_inner = nullptr;
    ContentSelector::DoDispose();
}

std::vector<Content>
ReweightingSelector::DoSelect(const SelectionProblem& problem)
{
    SelectionProblem reweighted = problem;
    reweighted.weights = DoReweight(problem);
    std::vector<Content> contents = GetInner().Select(reweighted);
    DoNotifySelected(problem, contents);
    return contents;
}

void
ReweightingSelector::DoNotifySelected(const SelectionProblem& /* problem */,
                                      const std::vector<Content>& /* contents */)
{
}

void
ReweightingSelector::DoCheckRules(const SelectionProblem& rules)
{
    GetInner().CheckRules(rules);
}

int64_t
ReweightingSelector::DoAssignStreams(int64_t stream)
{
    m_stream = stream;
    return GetInner().AssignStreams(stream);
}

} // namespace ns3::contentbroadcast
