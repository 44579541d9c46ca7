// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-rules.h"

#include "../../model/text/plain-text.h"
#include "../station-devices.h"
#include "../support/attribute-defaults.h"
#include "scenario-flags.h"

#include "ns3/content-error.h"

#include <boost/algorithm/string/replace.hpp>

namespace ns3::contentbroadcast
{

namespace
{

/// An attribute whose default does nothing in some scenario.
struct IdleAttribute
{
    std::string type; //!< With its subclasses
    std::string name; //!< Empty for all of theirs
    Verdict verdict;
    std::string message; //!< % stands for the attribute

    bool Covers(const AttributeDefault& attribute) const
    {
        TypeId base;
        return TypeId::LookupByNameFailSafe(type, &base) &&
               (attribute.type == base || attribute.type.IsChildOf(base)) &&
               (name.empty() || name == attribute.shortName);
    }
};

class IdleAttributes
{
  public:
    void Refuse(const std::string& type, const std::string& name, const std::string& message)
    {
        list.push_back({type, name, Verdict::REFUSED, message});
    }

    void RefuseFor(const std::string& flag, const std::string& type, const std::string& name)
    {
        Refuse(type, name, "the scenario sets % itself; use --" + flag);
    }

    void WarnOfAll(std::initializer_list<const char*> types, const std::string& message)
    {
        for (const char* type : types)
        {
            list.push_back({type, "", Verdict::WARNED, message});
        }
    }

    std::vector<IdleAttribute> list;
};

std::vector<IdleAttribute>
ListIdleAttributes(const ScenarioConfig& config)
{
    const bool isReadyMade = !config.network;
    IdleAttributes idle;
    if (isReadyMade && HasCellLink(config) && !config.HasRadio())
    {
        idle.Refuse("ns3::CellRadio", "", "% needs --radio=uma or umi");
        idle.Refuse("ns3::CellStationNetDevice", "Azimuth", "% needs --radio=uma or umi");
    }
    if (isReadyMade && config.problem.airtime == 0)
    {
        idle.Refuse("ns3::ContentStationApplication", "LinkRate", "% needs --airtime");
        idle.Refuse("ns3::ContentStationApplication", "PacketOverhead", "% needs --airtime");
    }
    if (config.HasRadio())
    {
        for (const char* name : {"PropagationLossModel", "RxThreshold", "MeasuredStations"})
        {
            idle.Refuse("ns3::CellChannel", name, "--radio takes the place of %");
        }
        idle.Refuse("ns3::CellStationNetDevice", "DownlinkRate", "--radio takes the place of %");
    }
    if (IsOneOf(config.radio, {"uma", "umi"}))
    {
        idle.list.push_back({"ns3::CellRadio",
                             "CoherenceTime",
                             Verdict::WARNED,
                             "% is not used, as uma and umi have no fading"});
    }
    if (config.range && !HasWifiLink(config))
    {
        idle.Refuse("ns3::CellNetDevice", "TxPower", "--range sets %; give one of them");
    }
    if (config.range && !HasCellLink(config))
    {
        idle.Refuse("ns3::WifiPhy", "TxPowerStart", "--range sets %; give one of them");
        idle.Refuse("ns3::WifiPhy", "TxPowerEnd", "--range sets %; give one of them");
    }
    if (isReadyMade && HasCellLink(config))
    {
        idle.WarnOfAll({"ns3::WifiPhy",
                        "ns3::WifiMac",
                        "ns3::WifiMacQueue",
                        "ns3::WifiNetDevice",
                        "ns3::WifiRemoteStationManager",
                        "ns3::WifiAssocManager",
                        "ns3::WifiAckManager",
                        "ns3::WifiProtectionManager",
                        "ns3::WifiMacQueueScheduler",
                        "ns3::YansWifiChannel",
                        "ns3::WifiRadioEnergyModel",
                        "ns3::WifiTxCurrentModel",
                        "ns3::Txop"},
                       "% is not used with --link=cell");
    }
    if (isReadyMade && HasWifiLink(config))
    {
        idle.WarnOfAll({"ns3::CellChannel", "ns3::CellNetDevice", "ns3::CellRadio"},
                       "% is not used with --link=wifi");
    }
    for (const auto& flag : GetScenarioFlags().GetFlags())
    {
        for (const auto& attribute : flag.attributes)
        {
            idle.RefuseFor(flag.name, attribute.type, attribute.name);
        }
    }
    // These are not the scenario's, but arguments of each run.
    idle.RefuseFor("selectors", "ns3::ContentStationApplication", "Selector");
    idle.RefuseFor("bound", "ns3::SatisfactionTracker", "ComputeBound");
    idle.RefuseFor("losses", "ns3::SatisfactionTracker", "ComputeLosses");
    idle.RefuseFor("RngRun", "ns3::RandomVariableStream", "Stream");
    return idle.list;
}

/// Refuses the given defaults that a rule covers, or adds to @p warnings.
void
CheckIdleAttributes(const std::vector<IdleAttribute>& idle, std::set<std::string>& warnings)
{
    for (const AttributeDefault& attribute : ListAttributeDefaults())
    {
        for (const IdleAttribute& rule : idle)
        {
            if (!attribute.isGiven || !rule.Covers(attribute))
            {
                continue;
            }
            const std::string text = boost::replace_all_copy(rule.message, "%", attribute.name);
            if (rule.verdict != Verdict::WARNED)
            {
                throw ContentError(text);
            }
            warnings.insert(text);
        }
    }
}

/// @return whether two values of a flag are the same text, or the same number
bool
AreEqual(const std::string& a, const std::string& b)
{
    return a == b || (ParseNumber(a) && ParseNumber(a) == ParseNumber(b));
}

} // namespace

ScenarioRules::ScenarioRules(const ScenarioConfig& config)
    : m_record(config.flags),
      m_values(GetScenarioFlags().ListValues(config)),
      m_usual(GetScenarioFlags().ListValues({}))
{
    for (const auto& flag : GetScenarioFlags().GetFlags())
    {
        for (const auto& [holds, verdict, message] : flag.conditions)
        {
            if (!holds(config))
            {
                NoteUnused(flag, verdict, boost::replace_all_copy(message, "%", "--" + flag.name));
            }
        }
    }
    CheckIdleAttributes(ListIdleAttributes(config), warnings);
}

void
ScenarioRules::CheckOwnLink(const NodeContainer& stations)
{
    IdleAttributes idle;
    if (FindRates(stations).empty())
    {
        idle.WarnOfAll({"ns3::CellChannel", "ns3::CellNetDevice", "ns3::CellRadio"},
                       "% is not used, as the script's network has no cell link");
    }
    else if (!FindRadio(stations))
    {
        idle.WarnOfAll({"ns3::CellRadio"}, "% is not used, as the script's network has no radio");
    }
    CheckIdleAttributes(idle.list, warnings);
}

void
ScenarioRules::NoteUnused(const DeclaredFlag<ScenarioConfig>& flag,
                          Verdict verdict,
                          const std::string& message)
{
    const std::string& value = m_values.at(flag.name);
    const std::string& usual = m_usual.at(flag.name);
    const bool isUsual = AreEqual(value, usual) || value == flag.formerDefault;
    const bool isOff = AreEqual(value, usual) && IsOneOf(usual, {"", "0", "false", "auto"});
    const auto programs = m_record.defaults.find(flag.name);
    const bool isScripts =
        !isUsual && programs != m_record.defaults.end() && programs->second == value;
    const std::string text =
        isScripts ? message + " (--" + flag.name + " is the script's default)" : message;

    if (!isUsual && verdict == Verdict::CONFLICT)
    {
        throw ContentError(text);
    }
    if (!isUsual && verdict == Verdict::REFUSED && !isScripts)
    {
        throw ContentError(text);
    }
    if (!isUsual || (!isOff && m_record.typed.count(flag.name) > 0))
    {
        warnings.insert(text);
    }
    if (!isOff || flag.formerDefault) // Whose `auto` would be recorded as a number
    {
        unused.insert(flag.name);
    }
}

} // namespace ns3::contentbroadcast
