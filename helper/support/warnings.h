// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_WARNINGS_H
#define CONTENT_BROADCAST_WARNINGS_H

#include <functional>
#include <set>
#include <string>

namespace ns3::contentbroadcast
{

/// Writes a warning to standard error.
void Warn(const std::string& message);

/// The same, unless a WarningScope has seen one on the same @p topic.
void WarnOnce(const std::string& topic, const std::string& message);

/// Sends the warnings from now on to @p relay, with their topic or an empty one, in place of
/// standard error.
void RelayWarnings(std::function<void(const std::string& topic, const std::string& message)> relay);

/// While one exists, each topic is warned of only once, however many runs meet it. Scopes may nest,
/// and the outermost keeps the topics.
class WarningScope
{
  public:
    WarningScope();
    ~WarningScope();
    WarningScope(const WarningScope&) = delete;
    WarningScope& operator=(const WarningScope&) = delete;

  private:
    std::set<std::string> m_topics;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_WARNINGS_H
