// SPDX-License-Identifier: GPL-2.0-only

#include "warnings.h"

#include <iostream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{
std::set<std::string>* g_topics = nullptr; //!< Of the outermost scope
std::function<void(const std::string&, const std::string&)> g_relay;
} // namespace

void
RelayWarnings(std::function<void(const std::string&, const std::string&)> relay)
{
    g_relay = std::move(relay);
}

WarningScope::WarningScope()
{
    if (g_topics == nullptr)
    {
        g_topics = &m_topics;
    }
}

WarningScope::~WarningScope()
{
    if (g_topics == &m_topics)
    {
        g_topics = nullptr;
    }
}

void
Warn(const std::string& message)
{
    WarnOnce("", message);
}

void
WarnOnce(const std::string& topic, const std::string& message)
{
    if (g_relay)
    {
        g_relay(topic, message);
    }
    else
    {
        bool isNew = true;
        if (!topic.empty() && g_topics != nullptr)
        {
            isNew = g_topics->insert(topic).second;
        }
        if (isNew)
        {
            std::cerr << "warning: " << message << '\n';
        }
    }
}

} // namespace ns3::contentbroadcast
