// SPDX-License-Identifier: GPL-2.0-only

#include "flag-table.h"

#include "../../model/text/plain-text.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::contentbroadcast
{

void
FlagDomain::Check(const std::string& flag, const std::string& value) const
{
    if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end())
    {
        throw ContentError("--" + flag + " cannot be " + Quote(value) + "; choose " +
                           boost::algorithm::join(choices, ", "));
    }
    const std::optional<double> number = ParseNumber(value);
    if (!range || !number || (allowsZero && *number == 0))
    {
        return;
    }
    if (const auto [least, most] = *range; !(*number >= least && *number <= most))
    {
        throw ContentError("--" + flag + " must be " + (allowsZero ? "0, or " : "") + "from " +
                           FormatNumber(least) + " to " + FormatNumber(most) + ", not " + value);
    }
}

} // namespace ns3::contentbroadcast
