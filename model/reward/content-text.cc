// SPDX-License-Identifier: GPL-2.0-only

#include "content-text.h"

#include "../text/plain-text.h"

namespace ns3::contentbroadcast
{

std::string
DescribeContent(const SelectionProblem& problem, const Content& content)
{
    std::string text;
    if (content.item && problem.catalog)
    {
        text = "the item " + Quote(problem.GetItemId(content));
    }
    else
    {
        text = "the point";
        for (const double coordinate : content.point)
        {
            text += " " + FormatNumber(coordinate);
        }
    }
    if (content.cqi > 0)
    {
        text += " at CQI " + std::to_string(content.cqi);
    }
    if (content.user)
    {
        text += " for user " + std::to_string(*content.user);
    }
    return text;
}

} // namespace ns3::contentbroadcast
