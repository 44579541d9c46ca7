// SPDX-License-Identifier: GPL-2.0-only

#include "warnings.h"

#include <iostream>

namespace ns3::contentbroadcast
{

namespace
{
std::set<std::string>* g_topics = nullptr; //!< Of the outermost scope
}

WarningScope::WarningScope()
{
    g_topics = g_topics != nullptr ? g_topics : &m_topics;
}

WarningScope::~WarningScope()
{
    g_topics = g_topics != &m_topics ? g_topics : nullptr;
}

void
Warn(const std::string& message)
{
    std::cerr << "warning: " << message << '\n';
}

void
WarnOnce(const std::string& topic, const std::string& message)
{
    if (g_topics == nullptr || g_topics->insert(topic).second)
    {
        Warn(message);
    }
}

} // namespace ns3::contentbroadcast
