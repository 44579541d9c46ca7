// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_RULES_H
#define CONTENT_BROADCAST_SCENARIO_RULES_H

#include "../program/flag-table.h"
#include "scenario-config.h"

#include "ns3/node-container.h"

#include <map>
#include <set>
#include <string>

namespace ns3::contentbroadcast
{

/**
 * Which of a scenario's settings apply: its flags, by the conditions in their declarations, and the
 * attribute defaults that were given.
 *
 * A flag that does not apply is refused if it asks for anything. If it only repeats the program's
 * default, as a campaign manager does, or is a script's own default, it gets a warning.
 */
class ScenarioRules
{
  public:
    /// @throws ContentError for a setting that is refused
    explicit ScenarioRules(const ScenarioConfig& config);

    /// Notes that a flag does not apply, for the reason in @p message. @throws ContentError
    void NoteUnused(const DeclaredFlag<ScenarioConfig>& flag,
                    Verdict verdict,
                    const std::string& message);

    /// Warns of defaults for a cell link or a radio that a script's own @p stations do not have.
    void CheckOwnLink(const NodeContainer& stations);

    std::set<std::string> unused; //!< The flags that must not be recorded as part of the run
    std::set<std::string> warnings;

  private:
    FlagRecord m_record;
    std::map<std::string, std::string> m_values;
    std::map<std::string, std::string> m_usual; //!< The module's own defaults
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_RULES_H
