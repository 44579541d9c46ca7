// SPDX-License-Identifier: GPL-2.0-only

#include "content-selector-wrapper.h"

#include "selector-factory.h"

#include "ns3/content-error.h"
#include "ns3/string.h"

#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(SelectorWrapper);

TypeId
SelectorWrapper::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ContentSelectorWrapper")
                            .SetParent<ContentSelector>()
                            .SetGroupName("ContentBroadcast");
    return tid;
}

TypeId
SelectorWrapper::WithInnerAttribute(TypeId tid)
{
    return tid.AddAttribute("Inner",
                            "The selector that chooses for the changed problem: a short or TypeId "
                            "name, with any attributes.",
                            StringValue("local"),
                            MakeStringAccessor(&SelectorWrapper::SetInnerDescription,
                                               &SelectorWrapper::GetInnerDescription),
                            MakeStringChecker());
}

void
SelectorWrapper::SetInnerDescription(std::string description)
{
    m_innerDescription = std::move(description);
    m_inner = nullptr;
}

std::string
SelectorWrapper::GetInnerDescription() const
{
    return m_innerDescription;
}

ContentSelector&
SelectorWrapper::GetInner()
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
            m_inner->TraceConnectWithoutContext(
                "Progress",
                Callback<void, double>([this](double share) { NotifyProgress(share); }));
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
SelectorWrapper::DoInitialize()
{
    GetInner();
    ContentSelector::DoInitialize();
}

void
SelectorWrapper::DoDispose()
{
    m_inner = nullptr;
    ContentSelector::DoDispose();
}

bool
SelectorWrapper::SeesAllStations() const
{
    // The inner selector is made on first use, which changes nothing that a caller can see.
    return const_cast<SelectorWrapper*>(this)->GetInner().SeesAllStations();
}

const ContentSelector*
SelectorWrapper::PeekInner() const
{
    return PeekPointer(m_inner);
}

bool
SelectorWrapper::ChoosesRates() const
{
    return true; // Or lets the inner selector do so
}

void
SelectorWrapper::DoCheckRules(const SelectionProblem& rules)
{
    GetInner().CheckRules(rules);
}

int64_t
SelectorWrapper::DoAssignStreams(int64_t stream)
{
    m_stream = stream;
    return GetInner().AssignStreams(stream);
}

} // namespace ns3::contentbroadcast
