// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/movement-trace.h"

#include "../../model/text/plain-text.h"
#include "../input/ns2-commands.h"
#include "../input/text-file.h"
#include "path-mobility-model.h"

#include "ns3/content-error.h"

#include <cmath>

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
};

double&
Coordinate(Vector& position, int axis)
{
    double* const coordinates[] = {&position.x, &position.y, &position.z};
    return *coordinates[axis];
}

void
Include(Rectangle& bounds, const Vector& position)
{
    bounds = {std::min(bounds.xMin, position.x),
              std::max(bounds.xMax, position.x),
              std::min(bounds.yMin, position.y),
              std::max(bounds.yMax, position.y)};
}

/// A late starter is placed by timed commands, and waits there from time 0.
Vector
FindStart(const std::string& path, uint32_t node, const Commands& commands)
{
    Vector position;
    bool isSet[3] = {};
    for (const Ns2Command& command : commands)
    {
        if (command.verb == Verb::START || command.verb == Verb::STOP)
        {
            FailAtLine(path,
                       command.line,
                       "start and stop belong in the activity file, not the mobility file");
        }
        if (command.verb == Verb::SETDEST && !(isSet[0] && isSet[1]))
        {
            FailAtLine(path,
                       command.line,
                       "node " + std::to_string(node) + " moves before its X_ and Y_ are set");
        }
        if (command.verb != Verb::SET)
        {
            continue;
        }
        if (!command.time && isSet[command.axis] &&
            Coordinate(position, command.axis) != command.values[0])
        {
            FailAtLine(path,
                       command.line,
                       "node " + std::to_string(node) + " has another initial position already");
        }
        if (!command.time || (!isSet[command.axis] && command.axis < 2))
        {
            Coordinate(position, command.axis) = command.values[0];
        }
        isSet[command.axis] = true;
    }
    if (!isSet[0] || !isSet[1])
    {
        FailAtLine(path,
                   commands.front().line,
                   "node " + std::to_string(node) + " needs both an X_ and a Y_");
    }
    return position;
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
            Include(bounds, target);
            if (seconds < 1e9)
            {
                legs.push_back({now + Seconds(seconds), target, {}});
            }
        }
    }
    for (const PathLeg& leg : legs)
    {
        Include(bounds, leg.position);
    }
    return legs;
}

void
ReadPresence(const std::string& path, uint32_t node, const Commands& commands, Vehicle& vehicle)
{
    for (size_t i = 0; i < commands.size(); ++i)
    {
        if (commands[i].verb != Verb::START && commands[i].verb != Verb::STOP)
        {
            FailAtLine(path,
                       commands[i].line,
                       "movements belong in the mobility file, not the activity file");
        }
        if (i > 1 || commands[i].verb != (i == 0 ? Verb::START : Verb::STOP))
        {
            FailAtLine(path,
                       commands[i].line,
                       "node " + std::to_string(node) +
                           " must start once, and then stop at most once");
        }
    }
    vehicle.start = commands[0].time.value();
    vehicle.stop = commands.size() > 1 ? commands[1].time : std::nullopt;
}

} // namespace

struct MovementTrace::Data
{
    std::vector<Vehicle> vehicles;
    Rectangle bounds{INFINITY, -INFINITY, INFINITY, -INFINITY};
    Time end;
    bool hasActivity{false};
};

MovementTrace::MovementTrace(const std::string& movementPath, const std::string& activityPath)
{
    const auto movements = ReadNs2Commands(movementPath);
    auto data = std::make_shared<Data>();
    for (const auto& [node, commands] : movements)
    {
        data->vehicles.push_back(
            {BuildPath(FindStart(movementPath, node, commands), commands, data->bounds), {}, {}});
    }
    if (!activityPath.empty())
    {
        data->hasActivity = true;
        const auto activity = ReadNs2Commands(activityPath);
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
            ReadPresence(activityPath, node, activity.at(node), *vehicle++);
        }
    }
    for (const Vehicle& vehicle : data->vehicles)
    {
        data->end =
            Max(data->end, vehicle.stop.value_or(Max(vehicle.start, vehicle.legs.back().start)));
    }
    m_data = data;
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
MovementTrace::Install(const NodeContainer& nodes) const
{
    CheckCount(nodes.GetN());
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto model = CreateObject<PathMobilityModel>();
        model->SetPath(m_data->vehicles[i].legs);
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
        // To ns-3 a stop time of 0 means never, so a vehicle that is there for no time gets the
        // next tick.
        const bool isNever = vehicle.stop == Time();
        applications.Get(i)->SetStartTime(isNever ? TimeStep(1) : vehicle.start);
        applications.Get(i)->SetStopTime(isNever ? TimeStep(1) : vehicle.stop.value_or(Time()));
    }
}

} // namespace ns3::contentbroadcast
