// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SATISFACTION_RECORDS_H
#define CONTENT_BROADCAST_SATISFACTION_RECORDS_H

#include "ns3/interest-point-set.h"
#include "ns3/nstime.h"
#include "ns3/vector.h"

#include <cmath>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace ns3::contentbroadcast
{

/// The name and the value of each ContentMeasure.
using MeasureValues = std::vector<std::pair<std::string, double>>;

/// One cell of a table: a whole number, a real number or a text.
/// @ingroup content-broadcast
struct ContentCell
{
    /// A bool is written as 0 or 1.
    template <typename Number, typename = std::enable_if_t<std::is_arithmetic_v<Number>>>
    ContentCell(Number number)
    {
        if constexpr (std::is_floating_point_v<Number>)
        {
            value = static_cast<double>(number);
        }
        else if constexpr (std::is_signed_v<Number>)
        {
            value = static_cast<int64_t>(number);
        }
        else
        {
            value = static_cast<uint64_t>(number);
        }
    }

    /// One character is a text.
    ContentCell(char letter)
        : value(std::string(1, letter))
    {
    }

    /// A text.
    ContentCell(const char* text)
        : value(std::string(text))
    {
    }

    /// A text.
    ContentCell(std::string_view text)
        : value(std::string(text))
    {
    }

    /// A text.
    ContentCell(std::string text)
        : value(std::move(text))
    {
    }

    std::variant<int64_t, uint64_t, double, std::string> value; //!< What it holds
};

/// Some rows of a ContentTable.
/// @ingroup content-broadcast
struct ContentTableRecord
{
    std::string name;                           //!< That of its file, without `.csv`
    std::vector<std::string> columns;           //!< Their names
    std::vector<std::vector<ContentCell>> rows; //!< Each has a cell for each column
};

/// One content that was sent.
/// @ingroup content-broadcast
struct BroadcastRecord
{
    uint64_t broadcast{0};           //!< A running number within the run
    uint32_t station{0};             //!< The sender's id
    uint32_t round{0};               //!< From 0; trace files count from 1
    std::string item;                //!< The catalogue id, or empty
    Point point;                     //!< Where it lies in the interest space
    double plannedGain{0};           //!< What it added to the planned reward
    double deliveredGain{0};         //!< What it added to the users' rewards
    std::vector<uint32_t> receivers; //!< Indices into SlotRecord::users
    uint8_t cqi{0};                  //!< With a radio
    double airtime{0};               //!< In seconds, with a radio or a budget
    std::vector<uint32_t> repeats{}; //!< Those of `receivers` who remembered the item already
};

/// One item of a catalogue: in the first traced slot in which it is live, and again in each slot
/// that finds its expiry or its point changed.
/// @ingroup content-broadcast
struct ItemRecord
{
    std::string id;    //!< As in its catalogue
    double appears{0}; //!< In seconds
    double expires{0}; //!< In seconds; infinite for never
    Point point;       //!< Where it lies in the interest space
};

/// One user who was present at the start of a slot.
/// @ingroup content-broadcast
struct UserRecord
{
    uint32_t user{0}; //!< Its id
    Vector position;  //!< In metres
    double weight{0}; //!< The most that it could earn
    double reward{0}; //!< What it earned
    // With a radio, as last measured before the slot.
    double sinr{0};      //!< In dB
    int32_t station{-1}; //!< The one that serves it, if that is tracked
    uint8_t cqi{0};      //!< The fastest that it can decode
};

/// One station that took part in a slot.
/// @ingroup content-broadcast
struct StationRecord
{
    uint32_t station{0}; //!< Its id
    uint32_t index{0};   //!< Among the tracker's stations, and so among those of run.json
    Vector position;     //!< At the start of the slot, in metres
};

/// The rewards of one slot, or their means over a run. Without ComputeLosses, `lossless`,
/// `hindsight` and `baseline` are NaN.
/// @ingroup content-broadcast
struct SlotRewards
{
    double planned{0};   //!< Over the stations' tables, with each user capped once
    double delivered{0}; //!< Earned by the users
    double max{0};       //!< The weight of the users present
    double reachable{0}; //!< The weight of the users who heard any packet of a station
    double hindsight{0}; //!< The contents of `lossless`, through the slot's real receptions
    double bound{0};     //!< No selector could have planned more; 0 unless ComputeBound is set
    double lossless{0};  //!< What `local` would deliver to the reachable users, with no packet lost
    double baseline{0};  //!< What `local` would have delivered from the stations' real tables

    // With a radio or a budget, and ComputeLosses; otherwise NaN.
    double sent{NAN};    //!< `audible`, with the contents that were planned for users who had left
    double audible{NAN}; //!< Had users decoded all that their station sent to them
};

/// The truth about one slot.
/// @ingroup content-broadcast
struct SlotRecord
{
    uint64_t slot{0};                        //!< From 0 at the first tracked slot
    Time start;                              //!< In simulation time
    SlotRewards rewards;                     //!< Of all users together
    uint32_t usersKnown{0};                  //!< In at least one station's table
    uint32_t usersReached{0};                //!< Heard at least one content
    uint32_t usersSatisfied{0};              //!< Earned something
    uint32_t reportsSent{0};                 //!< By all users
    uint32_t reportsReceived{0};             //!< Accepted by all stations
    uint32_t handovers{0};                   //!< Users who turned to another station
    uint32_t packetsDropped{0};              //!< By the applications
    std::vector<BroadcastRecord> broadcasts; //!< Station by station, in the order of sending
    std::vector<UserRecord> users;           //!< Those who were present at the start
    PointSet interests;                      //!< One for each of `users`, at the start of the slot
    double airtime{0};                       //!< Of all the stations' contents, in seconds
    MeasureValues measures{};                //!< Of the values that were added in this slot
    std::vector<ItemRecord> items{};         //!< Only where items have a life
    bool hasMemory{false}; //!< Whether the run counts the receptions that were repeats
    std::vector<StationRecord> stations{}; //!< Those that took part
    std::vector<ContentTableRecord>
        tables{}; //!< Each table, with the rows that it got since the slot before
};

/// By an attribute's full name, the values that it had.
using AttributeValues = std::map<std::string, std::vector<std::string>>;

/// One run.
/// @ingroup content-broadcast
struct RunSummary
{
    uint64_t slots{0};     //!< How many were traced
    SlotRewards rewards;   //!< Means a slot
    double fairness{0};    //!< Jain's index of mean reward per unit weight; NaN if nobody earned
    double selectionMs{0}; //!< Mean wall-clock time a slot in the selectors
    double handovers{0};   //!< Mean a slot
    std::vector<std::string> notes{}; //!< What a reader of these figures should know
    AttributeValues attributes{}; //!< Of the applications, their interest models and any cell link
    MeasureValues measures{};     //!< Over the run
    bool hasMemory{false};        //!< As in its slots
    /// By a note's text, what it qualifies: `losses`, `planned`, `delivered`, `airtime` or a
    /// measure. It is empty for a note on the whole run.
    std::map<std::string, std::string> noteTopics{};
    std::map<std::string, std::string> labels{}; //!< By name, of the measures that have one
    std::vector<ContentTableRecord> tables{};    //!< Each table, with the rows that no slot has had

    /// Adds to `notes` and `noteTopics`.
    void AddNote(const std::string& topic, const std::string& text)
    {
        notes.push_back(text);
        noteTopics[text] = topic;
    }
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SATISFACTION_RECORDS_H
