// SPDX-License-Identifier: GPL-2.0-only

#include "python-channel.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace ns3::contentbroadcast
{

namespace
{

using Kind = PythonChannel::Kind;

const std::vector<std::string> NO_IDS;

template <typename List>
void
AppendNumbers(std::vector<double>& numbers, const List& list)
{
    numbers.insert(numbers.end(), list.begin(), list.end());
}

/// In the order of SCALARS and ARRAYS in bridge.py.
std::vector<double>
PackProblem(const SelectionProblem& problem, uint32_t owner)
{
    std::vector<double> numbers;
    const auto add = [&](auto... values) { (numbers.push_back(static_cast<double>(values)), ...); };
    const auto addVector = [&](const Vector& v) { add(v.x, v.y, v.z); };
    const size_t dimensions =
        std::max(problem.interests.GetDimensions(), problem.GetCandidates().GetDimensions());
    add(problem.k,
        problem.slot,
        problem.station,
        dimensions,
        owner,
        problem.radius,
        problem.norm,
        problem.sendingTime,
        problem.airtime,
        problem.contentBytes);
    const auto addArray = [&](const auto& list) {
        add(list.size());
        AppendNumbers(numbers, list);
    };
    addArray(problem.interests.GetValues());
    addArray(problem.weights);
    addArray(problem.ids);
    addArray(problem.cqis);
    addArray(problem.rates);
    const size_t items = problem.catalog ? problem.catalog->ids.size() : 0;
    addArray(problem.withheld.empty() ? std::vector<bool>(items) : problem.withheld);
    add(items > 0 && (!problem.rates.empty() || !problem.catalog->sizes.empty()) ? items : 0);
    for (size_t i = 0, count = numbers.back(); i < count; ++i)
    {
        add(problem.GetBytes(i));
    }
    add(3);
    addVector(problem.stationPosition);
    add(3);
    addVector(problem.stationVelocity);
    add(12 * problem.status.size());
    for (const UserStatus& user : problem.status)
    {
        addVector(user.position);
        addVector(user.velocity);
        add(user.age, user.reception, user.missedReports);
        addVector(user.stationPosition.value_or(problem.stationPosition));
    }
    add(4 * problem.feedback.size());
    for (const ContentFeedback& one : problem.feedback)
    {
        add(one.user, one.slot, one.round, one.gain);
    }
    add((1 + dimensions) * problem.feedback.size());
    const std::vector<std::string>& ids = problem.catalog ? problem.catalog->ids : NO_IDS;
    for (const ContentFeedback& one : problem.feedback)
    {
        const auto item = std::find(ids.begin(), ids.end(), one.item);
        add(item == ids.end() ? -1 : item - ids.begin());
        AppendNumbers(numbers, one.point.size() == dimensions ? one.point : Point(dimensions, NAN));
    }
    return numbers;
}

std::vector<double>
Answer(const PythonChannel::Message& question, const SelectionProblem& problem)
{
    // The first contents are taken as sent, and the question is about the others.
    const std::vector<Content> contents = PythonChannel::ReadContents(question, problem);
    const auto others = contents.begin() + static_cast<std::ptrdiff_t>(question.numbers.at(1));
    const SettledChoice choice = SettleAny(problem, {contents.begin(), others});
    if (question.kind == Kind::LEFT_OUT)
    {
        return {choice.leftOut.begin(), choice.leftOut.end()};
    }
    Coverage coverage(problem);
    for (const Content& content : choice.sent)
    {
        coverage.Add(content);
    }
    std::vector<double> answer;
    for (auto content = others; content != contents.end(); ++content)
    {
        if (question.kind == Kind::GAINS)
        {
            std::vector<Content> more = choice.sent;
            more.push_back(*content);
            more = SettleAny(problem, std::move(more)).sent;
            answer.push_back(more.size() > choice.sent.size() ? coverage.GetGain(more.back()) : 0);
        }
        for (size_t i = 0; question.kind == Kind::MATCHES && i < problem.GetNUsers(); ++i)
        {
            answer.push_back(coverage.GetRule().Match(content->point.data(),
                                                      problem.GetItemId(*content),
                                                      problem.interests[i],
                                                      problem.ids[i]));
        }
    }
    for (size_t i = 0; question.kind == Kind::SHARES && i < problem.GetNUsers(); ++i)
    {
        answer.push_back(1 - coverage.GetResiduals()[i]);
    }
    return answer;
}

} // namespace

SettledChoice
SettleAny(const SelectionProblem& problem, std::vector<Content> contents)
{
    std::vector<Content> sound;
    std::vector<size_t> places; // Of those
    std::vector<size_t> leftOut;
    NamedItems named;
    for (size_t place = 0; place < contents.size(); ++place)
    {
        Content& content = contents[place];
        if (problem.GetNUsers() == 0 ||
            content.cqi > (problem.HasCqis() ? problem.rates.size() : 0) ||
            !named.Add(problem, content))
        {
            leftOut.push_back(place);
            continue;
        }
        sound.push_back(std::move(content));
        places.push_back(place);
    }
    SettledChoice choice = Settle(problem, std::move(sound));
    for (size_t place : choice.leftOut)
    {
        leftOut.push_back(places[place]);
    }
    std::sort(leftOut.begin(), leftOut.end());
    return {std::move(choice.sent), std::move(leftOut)};
}

void
PythonChannel::Send(const Message& message) const
{
    const double head[]{static_cast<double>(message.kind),
                        static_cast<double>(message.numbers.size())};
    std::string bytes(reinterpret_cast<const char*>(head), sizeof(head));
    bytes.append(reinterpret_cast<const char*>(message.numbers.data()),
                 message.numbers.size() * sizeof(double));
    m_pipes.Send(bytes + message.text); // If it has gone, the next Receive() says so
}

PythonChannel::Message
PythonChannel::Receive() const
{
    const std::string bytes = m_pipes.Receive().value_or("");
    double head[2]{0, -1};
    if (bytes.size() >= sizeof(head))
    {
        std::memcpy(head, bytes.data(), sizeof(head));
    }
    if (!(head[0] >= 1 && head[0] <= static_cast<double>(Kind::FAILURE) && head[1] >= 0 &&
          (head[1] + 2) * sizeof(double) <= static_cast<double>(bytes.size())))
    {
        return {Kind::CLOSED};
    }
    Message message{static_cast<Kind>(static_cast<int>(head[0])),
                    std::vector<double>(static_cast<size_t>(head[1]))};
    const size_t size = message.numbers.size() * sizeof(double);
    bytes.copy(reinterpret_cast<char*>(message.numbers.data()), size, sizeof(head));
    message.text = bytes.substr(sizeof(head) + size);
    return message;
}

void
PythonChannel::SendProblem(uint32_t owner, const SelectionProblem& problem)
{
    if (!m_sentRules || m_sentRules->catalog != problem.catalog ||
        m_sentRules->match != problem.match || m_sentRules->combination != problem.combination)
    {
        m_sentRules = problem.GetRules();
        Message rules{Kind::RULES,
                      {},
                      GetMatchName(problem.match) + '\0' + GetCombinationName(problem.combination)};
        if (problem.catalog)
        {
            rules.numbers = problem.catalog->points.GetValues();
            for (const std::string& id : problem.catalog->ids)
            {
                rules.text.append(1, '\0').append(id);
            }
        }
        Send(rules);
    }
    Send({Kind::PROBLEM, PackProblem(problem, owner)});
}

PythonChannel::Message
PythonChannel::Serve(const Problems& problems) const
{
    Message reply = Receive();
    for (; reply.kind == Kind::LEFT_OUT || reply.kind == Kind::SHARES ||
           reply.kind == Kind::GAINS || reply.kind == Kind::MATCHES;
         reply = Receive())
    {
        Send({reply.kind, Answer(reply, *problems.at(ReadOwner(reply)))});
    }
    return reply;
}

std::vector<Content>
PythonChannel::ReadContents(const Message& message, const SelectionProblem& problem)
{
    // The dimension, a count and the owner, then for each content its item, CQI, user and point.
    // bridge.py has checked them.
    const std::vector<double>& numbers = message.numbers;
    const auto width = static_cast<size_t>(3 + numbers.at(0));
    std::vector<Content> contents;
    for (size_t at = 3; at + width <= numbers.size(); at += width)
    {
        const double* row = &numbers[at];
        Content content = row[0] < 0 ? Content{{row + 3, row + width}}
                                     : problem.MakeContent(static_cast<size_t>(row[0]));
        content.cqi = static_cast<uint8_t>(row[1]);
        content.user = row[2] < 0 ? std::nullopt : std::optional(static_cast<uint32_t>(row[2]));
        contents.push_back(std::move(content));
    }
    return contents;
}

} // namespace ns3::contentbroadcast
