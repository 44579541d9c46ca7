// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_RULES_H
#define CONTENT_BROADCAST_SCENARIO_RULES_H

#include "scenario-config.h"

#include <set>

namespace ns3::contentbroadcast
{

/**
 * Which of a scenario's settings apply. One table says what each flag and attribute needs and
 * excludes.
 *
 * A flag that does not apply is refused if it asks for anything. If it only repeats the program's
 * default, as a campaign manager does, or is a script's own default, it gets a warning.
 */
class ScenarioRules
{
  public:
    /// What becomes of a setting that does not apply.
    enum class Verdict
    {
        WARNED,
        REFUSED,
        CONFLICT, //!< Refused even as a script's own default, as it would change the run
    };

    /// Applies the table. @throws ContentError
    explicit ScenarioRules(const ScenarioConfig& config);

    /// Notes that a flag does not apply, for the reason in @p message. @throws ContentError
    void Dismiss(const std::string& flag, Verdict verdict, const std::string& message);

    /// The flags that must not be recorded as part of the run.
    std::set<std::string> unused;
    std::set<std::string> warnings;

  private:
    FlagRecord m_record;
    std::map<std::string, std::string> m_values;
    std::map<std::string, std::string> m_usual; //!< The module's own defaults
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_RULES_H
