// SPDX-License-Identifier: GPL-2.0-only

#include "movement-trace.h"

#include "../../model/text/plain-text.h"
#include "../input/map-projection.h"
#include "../input/ns2-commands.h"
#include "../input/text-file.h"
#include "../support/warnings.h"
#include "path-mobility-model.h"

#include "ns3/content-error.h"
#include "ns3/simulator.h"
#include "ns3/slotted-application.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

using Verb = Ns2Command::Verb;
using Commands = std::vector<Ns2Command>;

struct Vehicle
{
    std::vector<PathLeg> legs;
    Time start;
    std::optional<Time> stop;
    std::vector<std::pair<Time, Time>> absences{}; //!< Between those two
};

double&
Coordinate(Vector& position, int axis)
{
    double* const coordinates[] = {&position.x, &position.y, &position.z};
    return *coordinates[axis];
}

/// A late starter is placed by timed commands, and waits there from time 0.
/// @return none for a coordinate that is not set before the node moves
std::array<std::optional<double>, 3>
FindStart(const std::string& path, uint32_t node, const Commands& commands)
{
    std::array<std::optional<double>, 3> start;
    for (const Ns2Command& command : commands)
    {
        if (command.verb == Verb::SETDEST)
        {
            break;
        }
        std::optional<double>& coordinate = start.at(command.axis);
        if (!command.time && coordinate && *coordinate != command.values[0])
        {
            FailAtLine(path,
                       command.line,
                       "node " + std::to_string(node) + " has another initial position already");
        }
        if (!command.time || (!coordinate && command.axis < 2))
        {
            coordinate = command.values[0];
        }
    }
    return start;
}

/// Turns a node's commands from degrees into metres. A longitude alone means nothing, so each
/// coordinate that is set becomes both.
Commands
Project(const std::string& path, const MapProjection& map, Vector degrees, const Commands& commands)
{
    Commands projected;
    for (Ns2Command command : commands)
    {
        if (command.verb == Verb::SETDEST)
        {
            degrees = {command.values[0], command.values[1], 0};
        }
        else if (command.axis < 2)
        {
            Coordinate(degrees, command.axis) = command.values[0];
        }
        if (!MapProjection::IsValid(degrees))
        {
            FailAtLine(
                path,
                command.line,
                "with --coordinates=degrees, X_ is a longitude and Y_ a latitude from -90 to 90");
        }
        const Vector metres = map.ToMetres(degrees);
        if (command.verb == Verb::SETDEST)
        {
            command.values[0] = metres.x;
            command.values[1] = metres.y;
        }
        else if (command.axis < 2)
        {
            projected.push_back({command.line, command.time, Verb::SET, 0, {metres.x}});
            command = {command.line, command.time, Verb::SET, 1, {metres.y}};
        }
        projected.push_back(command);
    }
    return projected;
}

/// Takes the starts, stops and switches out of a mobility file, and keeps the last in @p switches.
/// @return how many of the others there were
size_t
RemoveActivity(const std::string& path, Ns2File& file, std::map<uint32_t, Commands>& switches)
{
    size_t removed = 0;
    size_t line = 0;
    for (auto node = file.nodes.begin(); node != file.nodes.end();)
    {
        Commands& commands = node->second;
        line = commands.front().line;
        const auto end =
            std::stable_partition(commands.begin(), commands.end(), [](const Ns2Command& command) {
                return command.verb == Verb::SET || command.verb == Verb::SETDEST;
            });
        for (auto command = end; command != commands.end(); ++command)
        {
            if (command->verb == Verb::ON || command->verb == Verb::OFF)
            {
                switches[node->first].push_back(*command);
            }
            else
            {
                ++removed;
            }
        }
        commands.erase(end, commands.end());
        node = commands.empty() ? file.nodes.erase(node) : std::next(node);
    }
    if (file.nodes.empty())
    {
        FailAtLine(path, line, "start and stop belong in the activity file, not the mobility file");
    }
    return removed;
}

std::vector<PathLeg>
BuildPath(const Vector& start, const Commands& commands, Rectangle& bounds)
{
    std::vector<PathLeg> legs{{Time(), start, {}}};
    for (const Ns2Command& command : commands)
    {
        if (!command.time)
        {
            continue;
        }
        const Time now = *command.time;
        if (legs.back().start > now)
        {
            legs.pop_back(); // An arrival that this command forestalls
        }
        PathLeg leg{now, legs.back().GetPositionAt(now), {}};
        if (legs.back().start == now)
        {
            legs.pop_back();
        }
        if (command.verb == Verb::SET)
        {
            Coordinate(leg.position, command.axis) = command.values[0];
        }
        legs.push_back(leg);
        const Vector target(command.values[0], command.values[1], leg.position.z);
        const double seconds = command.verb == Verb::SETDEST && command.values[2] > 0
                                   ? CalculateDistance(target, leg.position) / command.values[2]
                                   : 0;
        if (seconds > 0)
        {
            legs.back().velocity = {(target.x - leg.position.x) / seconds,
                                    (target.y - leg.position.y) / seconds,
                                    0};
            bounds = Include(bounds, target);
            if (seconds < 1e9)
            {
                legs.push_back({now + Seconds(seconds), target, {}});
            }
        }
    }
    for (const PathLeg& leg : legs)
    {
        bounds = Include(bounds, leg.position);
    }
    return legs;
}

void
ReadPresence(const std::string& path, uint32_t node, const Commands& commands, Vehicle& vehicle)
{
    for (size_t i = 0; i < commands.size(); ++i)
    {
        const auto& [line, time, verb, axis, values] = commands[i];
        const bool isSwitch = verb == Verb::ON || verb == Verb::OFF;
        if (verb == Verb::SET || verb == Verb::SETDEST)
        {
            FailAtLine(path, line, "movements belong in the mobility file, not the activity file");
        }
        if (!isSwitch && verb != (i % 2 == 0 ? Verb::START : Verb::STOP))
        {
            FailAtLine(path,
                       line,
                       "node " + std::to_string(node) + " must start once before each stop");
        }
        if (verb == Verb::STOP || verb == Verb::OFF)
        {
            vehicle.stop = vehicle.stop.value_or(*time);
        }
        else if (i == 0 || vehicle.stop == vehicle.start) // It has not been there yet
        {
            vehicle.start = *time;
            vehicle.stop.reset();
        }
        else if (const auto stop = std::exchange(vehicle.stop, std::nullopt); stop && *stop < *time)
        {
            vehicle.absences.emplace_back(*stop, *time);
        }
    }
}

} // namespace

struct MovementTrace::Data
{
    std::vector<Vehicle> vehicles;
    Rectangle bounds{GetEmptyBounds()};
    size_t skipped{0};
    std::optional<Vector> origin;
    Time start{Time::Max()};
    Time end;
    bool hasActivity{false};
};

MovementTrace::MovementTrace(const std::string& movementPath,
                             const std::string& activityPath,
                             Coordinates coordinates)
{
    Ns2File file = ReadNs2File(movementPath);
    std::map<uint32_t, Commands> switches;
    const size_t presences = RemoveActivity(movementPath, file, switches);
    if (presences > 0 && activityPath.empty())
    {
        Warn(movementPath +
             ": its starts and stops are skipped; they count only in --activityTrace");
    }
    const auto& movements = file.nodes;
    auto data = std::make_shared<Data>();
    data->skipped = file.skipped + presences;
    size_t unplaced = 0;
    for (const auto& [node, commands] : movements)
    {
        const auto [x, y, z] = FindStart(movementPath, node, commands);
        Vector start(x.value_or(0), y.value_or(0), z.value_or(0));
        unplaced += x && y ? 0 : 1;
        Commands projected;
        if (coordinates == Coordinates::DEGREES)
        {
            if (!x || !y)
            {
                FailAtLine(movementPath,
                           commands.front().line,
                           "with degrees, node " + std::to_string(node) +
                               " needs an X_ and a Y_ before it moves");
            }
            data->origin = data->origin.value_or(file.origin.value_or(start));
            const MapProjection map(*data->origin);
            projected = Project(movementPath, map, start, commands);
            start = map.ToMetres(start);
        }
        data->vehicles.push_back(
            {BuildPath(start, data->origin ? projected : commands, data->bounds), {}, {}});
        const auto first =
            std::find_if(commands.begin(), commands.end(), [](const Ns2Command& command) {
                return command.verb == Verb::SETDEST || command.time > Time();
            });
        data->start = first == commands.end() ? data->start : Min(data->start, first->time.value());
        if (const auto own = switches.find(node); own != switches.end() && activityPath.empty())
        {
            data->hasActivity = true;
            ReadPresence(movementPath, node, own->second, data->vehicles.back());
        }
        else if (own != switches.end())
        {
            data->skipped += own->second.size();
        }
    }
    if (unplaced > 0)
    {
        Warn(movementPath + ": no X_ or no Y_ is set for the start of " +
             CountOf(unplaced, "node") + "; as in ns-3 they start at the origin, at 0");
    }
    if (!data->origin && MapProjection::LooksLikeDegrees(data->bounds))
    {
        Warn(movementPath + ": all nodes stay within 3 m, so these look like degrees; if X_ is "
                            "longitude and Y_ latitude, add --coordinates=degrees");
    }
    if (!activityPath.empty())
    {
        data->hasActivity = true;
        data->start = Time::Max();
        const auto activity = ReadNs2File(activityPath).nodes;
        for (const auto& [node, commands] : activity)
        {
            if (movements.count(node) == 0)
            {
                FailAtLine(activityPath,
                           commands.front().line,
                           "node " + std::to_string(node) + " is not in " + movementPath);
            }
        }
        auto vehicle = data->vehicles.begin();
        for (const auto& [node, commands] : movements)
        {
            if (activity.count(node) == 0)
            {
                FailAtLine(movementPath,
                           commands.front().line,
                           "node " + std::to_string(node) + " never starts in " + activityPath);
            }
            ReadPresence(activityPath, node, activity.at(node), *vehicle);
            data->start = Min(data->start, vehicle++->start);
        }
    }
    for (const Vehicle& vehicle : data->vehicles)
    {
        data->end =
            Max(data->end, vehicle.stop.value_or(Max(vehicle.start, vehicle.legs.back().start)));
    }
    data->start = data->start == Time::Max() ? Time() : data->start;
    m_data = data;
}

size_t
MovementTrace::GetNSkipped() const
{
    return m_data->skipped;
}

std::optional<Vector>
MovementTrace::GetOrigin() const
{
    return m_data->origin;
}

std::optional<Vector>
MovementTrace::Locate(uint32_t node, const Time& time) const
{
    const Vehicle& vehicle = m_data->vehicles.at(node);
    const auto isWithin = [&](const auto& absence) {
        return absence.first <= time && time < absence.second;
    };
    if (time < vehicle.start || time >= vehicle.stop.value_or(Time::Max()) ||
        std::any_of(vehicle.absences.begin(), vehicle.absences.end(), isWithin))
    {
        return std::nullopt;
    }
    const auto next = std::partition_point(vehicle.legs.begin(),
                                           vehicle.legs.end(),
                                           [&](const PathLeg& leg) { return leg.start <= time; });
    return std::prev(next)->GetPositionAt(time);
}

Time
MovementTrace::GetStart() const
{
    return m_data->start;
}

uint32_t
MovementTrace::GetN() const
{
    return static_cast<uint32_t>(m_data->vehicles.size());
}

Rectangle
MovementTrace::GetBounds() const
{
    return m_data->bounds;
}

Time
MovementTrace::GetEnd() const
{
    return m_data->end;
}

void
MovementTrace::CheckCount(uint32_t count) const
{
    if (count > GetN())
    {
        throw ContentError("the mobility file has " + CountOf(GetN(), "node") + ", too few for " +
                           CountOf(count, "user"));
    }
}

void
MovementTrace::Install(const NodeContainer& nodes, std::optional<double> height) const
{
    CheckCount(nodes.GetN());
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto model = CreateObject<PathMobilityModel>();
        std::vector<PathLeg> legs = m_data->vehicles[i].legs;
        for (PathLeg& leg : legs)
        {
            leg.position.z = height.value_or(leg.position.z);
        }
        model->SetPath(legs);
        nodes.Get(i)->AggregateObject(model);
    }
}

void
MovementTrace::ScheduleActivity(const ApplicationContainer& applications) const
{
    CheckCount(applications.GetN());
    for (uint32_t i = 0; i < applications.GetN() && m_data->hasActivity; ++i)
    {
        const Vehicle& vehicle = m_data->vehicles[i];
        // An application's times count from its start-up. To ns-3 a stop time of 0 means never, so
        // a vehicle that is there for no time gets the next tick.
        const Time now = Simulator::Now();
        const bool isNever = vehicle.stop && *vehicle.stop <= now;
        applications.Get(i)->SetStartTime(isNever ? TimeStep(1) : Max(vehicle.start - now, Time()));
        applications.Get(i)->SetStopTime(isNever ? TimeStep(1) : vehicle.stop.value_or(now) - now);
        for (const auto& [from, until] : vehicle.absences)
        {
            const auto own = DynamicCast<SlottedApplication>(applications.Get(i));
            own ? own->AddAbsence(from, until)
                : throw ContentError(
                      "a vehicle leaves and returns, which only this module's applications can do");
        }
    }
}

} // namespace ns3::contentbroadcast
