// SPDX-License-Identifier: GPL-2.0-only

#include "setup-diagnostics.h"

#include "../../model/protocol/service-list.h"
#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include <algorithm>
#include <exception>

namespace ns3::contentbroadcast
{

namespace
{

/// Time enough to associate, hear a station and report.
constexpr uint64_t SETTLING_SLOTS = 3;

/// Sums the counters of all the stations, or of all the users, so that a fault gives one warning
/// however many it affects.
struct CounterTotals
{
    void Add(const SlottedApplication& application, uint32_t id, bool isSilent)
    {
        const ApplicationCounts& counts = application.GetCounts();
        ++all;
        if (isSilent && counts.slots >= SETTLING_SLOTS)
        {
            ++silent;
            firstSilent = std::min(firstSilent, id);
        }
        received += counts.packetsReceived;
        refused += counts.packetsRefused;
        reports += counts.reports;
        selective += counts.selectiveSlots;
        reportsWithoutItems += counts.reportsWithoutItems;
        slotsWithoutItems += counts.slotsWithoutItems;
        slots += counts.slots;
        announced += counts.contentsAnnounced;
        contents += counts.contentsReceived;
        late += application.GetDropCount(DropReason::LATE);
        invalid += application.GetDropCount(DropReason::INVALID);
        wrongDimension += application.GetDropCount(DropReason::WRONG_DIMENSION);
    }

    std::string NameSilent(const std::string& noun) const
    {
        std::string first = noun + " " + std::to_string(firstSilent);
        if (silent == 1)
        {
            return first;
        }
        return std::to_string(silent) + " of " + CountOf(all, noun) + ", such as " + first + ",";
    }

    uint64_t all{0};
    uint64_t silent{0};
    uint32_t firstSilent{UINT32_MAX};
    uint64_t received{0};
    uint64_t refused{0};
    uint64_t reports{0};
    uint64_t selective{0};
    uint64_t reportsWithoutItems{0};
    uint64_t slotsWithoutItems{0};
    uint64_t slots{0};
    uint64_t announced{0};
    uint64_t contents{0};
    uint64_t late{0};
    uint64_t invalid{0};
    uint64_t wrongDimension{0};
};

/// @return the likeliest cause, trying first those for which the counters give direct evidence
std::string
ExplainSilentStations(const CounterTotals& stations, const CounterTotals& users)
{
    if (stations.wrongDimension + stations.invalid > 0)
    {
        return "reports were dropped: the users' interests do not fit its Dimensions, catalogue or "
               "Radius";
    }
    if (users.refused > 0)
    {
        return "the users' sockets refused reports: they are larger than the Mtu, or have no route";
    }
    if (users.reports > 0 && stations.reports == 0)
    {
        return "users sent reports, so their TxPower may be too low, or they have no route back";
    }
    return "no user is in its range, on its port and on its network, or its packets come late";
}

/// @return the likeliest causes of users who never heard a station
std::string
ExplainSilentUsers(const CounterTotals& users)
{
    if (users.invalid > 0)
    {
        return "a SlotDuration that is not the station's";
    }
    return "out of range; another port, transport or DeviceIndex; a network that "
           "carries no broadcast, such as LTE or a router (see EnableUnicast)";
}

/// @param toleratedShare of the users, who may never have heard a station
void
WarnOfZeros(const CounterTotals& stations, const CounterTotals& users, double toleratedShare)
{
    if (static_cast<double>(users.silent) > toleratedShare * static_cast<double>(users.all))
    {
        WarnOnce("silent users",
                 users.NameSilent("user") +
                     " never heard a station. Likely causes: " + ExplainSilentUsers(users));
    }
    // A sector may well be empty.
    if (stations.silent > 0 && !(stations.selective > 0 && stations.reports > 0))
    {
        WarnOnce("silent stations",
                 stations.NameSilent("station") + " never heard a report. Likely causes: " +
                     ExplainSilentStations(stations, users));
    }
    if (users.reportsWithoutItems > 0)
    {
        WarnOnce(
            "no room for items",
            "a user's interest fills a whole frame, so its reports list none of the items that it "
            "remembers. Stations then send again what it has from another station, and never what "
            "it lost; raise the Mtu, or use fewer dimensions, the cell link or the oracle");
    }
    if (stations.slots >= SETTLING_SLOTS && stations.slotsWithoutItems == stations.slots)
    {
        WarnOnce("no items",
                 "the stations never had an item, and sent nothing; with a Memory, a HalfLife or "
                 "an empty catalogue, give them items with SetCatalog or AddItem");
    }
    if (users.wrongDimension > 0)
    {
        WarnOnce("dimensions",
                 "users dropped contents whose dimension is not that of their interests");
    }
    // Where selectors choose rates or single users, most contents are not meant for most users.
    const bool wereManyLate = 20 * users.late > users.received;
    const bool wereMostLost = stations.selective == 0 && 4 * users.contents < users.announced;
    if (stations.refused > 0 || wereManyLate || wereMostLost)
    {
        WarnOnce("overload",
                 "the link did not carry the contents: " + std::to_string(users.contents) + " of " +
                     std::to_string(users.announced) + " reached the users who heard of them, " +
                     CountOf(users.late, "packet") +
                     " came late, and the stations' sockets refused " +
                     std::to_string(stations.refused) +
                     ". Likely causes: K times ContentSize is too much for its rate in one "
                     "SlotDuration; heavy loss; no route");
    }
}

} // namespace

TypeId
SetupDiagnostics::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentSetupDiagnostics").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

void
SetupDiagnostics::Watch(const SlottedApplication& application)
{
    ServiceList::Get().Find(application)->GetPart<SetupDiagnostics>();
}

void
SetupDiagnostics::DoDispose()
{
    Object::DoDispose();
    // A run that an exception cut short would give misleading counts.
    if (std::uncaught_exceptions() > 0)
    {
        return;
    }
    CounterTotals stations;
    for (const auto& station : m_service->GetStations())
    {
        stations.Add(*station,
                     station->GetStationId(),
                     !station->HasOracle() && station->GetCounts().reports == 0);
    }
    CounterTotals users;
    for (const auto& user : m_service->GetUsers())
    {
        users.Add(*user, user->GetUserId(), user->GetCounts().slotsHeard == 0);
    }
    WarnOfZeros(stations, users, m_toleratedShare);
    if (m_service->HasLateConnection())
    {
        WarnOnce(
            "late connection",
            "an application that was installed during the run connects two networks that were "
            "apart until then. They still have separate items, memories, oracles and trackers; to "
            "make them one, install that application before the run");
    }
}

} // namespace ns3::contentbroadcast
