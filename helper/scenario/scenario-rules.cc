// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-rules.h"

#include "../../model/text/plain-text.h"
#include "../output/attribute-defaults.h"

#include "ns3/content-error.h"

#include <boost/algorithm/string/replace.hpp>
#include <sstream>

namespace ns3::contentbroadcast
{

namespace
{

using Verdict = ScenarioRules::Verdict;

struct Rule
{
    /// Flags, and parts of attributes' names, with spaces between them.
    std::string settings;
    bool apply;
    Verdict otherwise;
    std::string message; //!< % stands for the setting
};

std::vector<Rule>
ListRules(const ScenarioConfig& config)
{
    const bool radio = config.radio != "disc";
    const bool own = static_cast<bool>(config.network);
    const bool cell = StartsWith(config.link, "cell");
    const bool trace = !config.mobilityTrace.empty();
    const bool siteFile = !config.stationFile.empty();
    const bool madeUp = config.interests.empty();
    const bool catalog = !config.problem.catalog.empty();
    const auto [warned, refused, conflict] =
        std::tuple(Verdict::WARNED, Verdict::REFUSED, Verdict::CONFLICT);
    std::vector<Rule> rules{
        {"sites indoor wrapAround bandwidth",
         radio,
         refused,
         "--sites, --indoor, --wrapAround and --bandwidth need --radio=uma or umi"},
        {"ns3::CellRadio:: ::Azimuth",
         radio || own || !cell,
         refused,
         "% needs --radio=uma or umi"},
        {"::LinkRate ::PacketOverhead",
         own || config.problem.airtime > 0,
         refused,
         "% needs --airtime"},
        {"radio", own || config.link != "wifi", conflict, "--radio needs --link=cell"},
        {"range fading",
         !radio,
         conflict,
         "--range and --fading are for --radio=disc; a macro cell has its own power and shadowing"},
        {"sites wrapAround",
         !radio || !siteFile,
         conflict,
         "--stationFile gives the sites, so --sites and --wrapAround cannot"},
        {"CellChannel::PropagationLossModel CellChannel::RxThreshold ::MeasuredStations "
         "::DownlinkRate",
         !radio,
         refused,
         "--radio takes the place of %"},
        {"coordinates", trace || siteFile, refused, "% needs --mobilityTrace or --stationFile"},
        {"mergeSites", siteFile, refused, "% needs --stationFile"},
        {"activityTrace", trace, refused, "% needs --mobilityTrace"},
        {"mobility speed area",
         !trace,
         warned,
         "--mobility, --speed and --area are not used with --mobilityTrace"},
        {"speed",
         own || config.mobility != "static",
         warned,
         "% is not used with --mobility=static"},
        {"dimensions population weights",
         madeUp,
         warned,
         "--dimensions, --population and --weights are not used with --interests"},
        {"clusters",
         own || (madeUp && config.population != "uniform"),
         warned,
         "% needs --population=clustered or grouped"},
        {"columns idColumn",
         !madeUp || catalog,
         refused,
         "--columns and --idColumn need a file: --interests or --catalog"},
        {"weightColumn", !madeUp, refused, "% needs a file: --interests"},
        {"contentSize",
         config.problem.table.sizeColumn.empty(),
         refused,
         "--sizeColumn takes the place of --contentSize"},
        {"memory halfLife",
         catalog || config.newItems > 0 || own,
         refused,
         "% needs items: --catalog or --newItems"},
        {"appearsColumn expiresColumn", catalog, refused, "% needs --catalog"},
        {"newItems", !catalog, conflict, "% takes the place of --catalog"},
        {"lifetime", config.newItems > 0, refused, "% needs --newItems"},
        {"feedback",
         config.knowledge != "oracle",
         conflict,
         "% travels in reports, which --knowledge=oracle turns off"},
        {"drift switchInterval",
         config.interestModel.empty(),
         conflict,
         "--interestModel takes the place of --drift and --switchInterval"},
        {"mobilityTrace interests",
         config.population != "grouped",
         conflict,
         "--population=grouped makes both interests and movements, so it cannot take either from a "
         "file"},
        {"CellNetDevice::TxPower",
         !config.range || config.link == "wifi",
         refused,
         "--range sets %; give one of them"},
        {"WifiPhy::TxPowerStart WifiPhy::TxPowerEnd",
         !config.range || cell,
         refused,
         "--range sets %; give one of them"},
        {"Wifi", own || !cell, warned, "% is not used with --link=cell"},
        {"ns3::Cell", own || config.link != "wifi", warned, "% is not used with --link=wifi"},
    };
    // Attributes that the scenario sets from a flag.
    for (const auto& [flag, attributes] : std::map<std::string, std::string>{
             {"k", "ContentStationApplication::K"},
             {"airtime", "ContentStationApplication::Airtime"},
             {"radius", "ContentStationApplication::Radius"},
             {"memory", "ContentStationApplication::Memory"},
             {"halfLife", "ContentStationApplication::HalfLife"},
             {"norm", "ContentStationApplication::Norm"},
             {"dimensions",
              "ContentStationApplication::Dimensions PopulationGenerator::Dimensions"},
             {"selectors", "ContentStationApplication::Selector"},
             {"contentSize", "ContentStationApplication::ContentSize"},
             {"slotDuration", "SlottedApplication::SlotDuration"},
             {"match", "SlottedApplication::Match"},
             {"combine", "SlottedApplication::Combination"},
             {"feedback", "ContentUserApplication::Feedback"},
             {"clusters", "PopulationGenerator::Clusters"},
             {"weights", "Generator::MinWeight Generator::MaxWeight ns3::InterestModel::Weight"},
             {"drift", "DriftingInterestModel::Drift"},
             {"switchInterval", "SwitchingInterestModel::MeanInterval"},
             {"warmup", "SatisfactionTracker::Start ContentStationApplication::WarmUp"},
             {"bound", "SatisfactionTracker::ComputeBound"},
             {"losses", "SatisfactionTracker::ComputeLosses"},
             {"stations", "ContentStationApplication::StationId"},
             {"users", "ContentUserApplication::UserId"},
             {"RngRun", "RandomVariableStream::Stream"},
             {"speed",
              "Walk2dMobilityModel::Speed RandomWaypointMobilityModel::Speed "
              "GaussMarkovMobilityModel::MeanVelocity"},
             {"area", "Walk2dMobilityModel::Bounds GaussMarkovMobilityModel::Bounds"}})
    {
        rules.push_back({attributes, false, refused, "the scenario sets % itself; use --" + flag});
    }
    return rules;
}

std::map<std::string, std::string>
ListValues(ScenarioConfig config)
{
    if (const auto seconds = ParseNumber(config.memory))
    {
        config.memory = FormatNumber(*seconds);
    }
    ProgramOptions options("", "");
    config.AddOptions(options);
    return config.flags.defaults;
}

} // namespace

ScenarioRules::ScenarioRules(const ScenarioConfig& config)
    : m_record(config.flags),
      m_values(ListValues(config)),
      m_usual(ListValues({}))
{
    const std::vector<AttributeDefault> attributes = ListAttributeDefaults();
    for (const auto& [settings, apply, verdict, message] : ListRules(config))
    {
        std::istringstream names(apply ? "" : settings);
        for (std::string name; names >> name;)
        {
            if (m_values.count(name) > 0)
            {
                Dismiss(name, verdict, boost::replace_all_copy(message, "%", "--" + name));
                continue;
            }
            for (const AttributeDefault& attribute : attributes)
            {
                if (attribute.isChanged && attribute.name.find(name) != std::string::npos)
                {
                    const std::string text = boost::replace_all_copy(message, "%", attribute.name);
                    warnings.insert(verdict == Verdict::WARNED ? text : throw ContentError(text));
                }
            }
        }
    }
}

void
ScenarioRules::Dismiss(const std::string& flag, Verdict verdict, const std::string& message)
{
    const std::string& value = m_values.at(flag);
    const std::string& usual = m_usual.at(flag);
    // Help showed the usual area as a number before it showed `auto`.
    const bool isUsual =
        value == usual || (flag == "area" && value == FormatNumber(ScenarioConfig().area));
    const bool isScripts = m_record.defaults.count(flag) > 0 && m_record.defaults.at(flag) == value;
    if (!isUsual && (verdict == Verdict::CONFLICT || (verdict == Verdict::REFUSED && !isScripts)))
    {
        throw ContentError(message +
                           (isScripts ? " (--" + flag + " is the script's default)" : ""));
    }
    const bool isOff =
        value == usual && (value.empty() || value == "0" || value == "false" || value == "auto");
    if (!isUsual || (!isOff && m_record.typed.count(flag) > 0))
    {
        warnings.insert(message +
                        (isScripts && !isUsual ? " (--" + flag + " is the script's default)" : ""));
    }
    if (!isOff || flag == "area")
    {
        unused.insert(flag);
    }
}

} // namespace ns3::contentbroadcast
