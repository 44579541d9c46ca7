// SPDX-License-Identifier: GPL-2.0-only

#include "content-link.h"

#include "../../model/text/object-description.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ContentLink);

TypeId
ContentLink::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentLink").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

ContentLink::Facts
ContentLink::Describe(const ScenarioConfig& config) const
{
    return DoDescribe(config);
}

void
ContentLink::Install(ContentNetwork& network)
{
    DoInstall(network);
}

int64_t
ContentLink::AssignStreams(int64_t stream)
{
    return DoAssignStreams(stream);
}

std::optional<uint32_t>
ContentLink::Capture(uint32_t station, const FrameSink& sink)
{
    return DoCapture(station, sink);
}

ContentLink::Facts
ContentLink::DoDescribe(const ScenarioConfig& /* config */) const
{
    return {};
}

int64_t
ContentLink::DoAssignStreams(int64_t /* stream */)
{
    return 0;
}

std::optional<uint32_t>
ContentLink::DoCapture(uint32_t /* station */, const FrameSink& /* sink */)
{
    return std::nullopt;
}

Ptr<ContentLink>
CreateLink(const std::string& description)
{
    const ObjectKind kind{"--link",
                          ContentLink::GetTypeId(),
                          {{"wifi", "ns3::WifiContentLink"}, {"cell", "ns3::CellContentLink"}}};
    return DynamicCast<ContentLink>(kind.Create(description));
}

} // namespace ns3::contentbroadcast
