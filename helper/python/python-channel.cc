// SPDX-License-Identifier: GPL-2.0-only

#include "python-channel.h"

#include "problem-packing.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace ns3::contentbroadcast
{

namespace
{

using Kind = PythonChannel::Kind;

/// @return the message that has a problem's reward, and its items' ids, times and points
PythonChannel::Message
PackRules(const SelectionProblem& problem)
{
    PythonChannel::Message rules{Kind::RULES,
                                 {},
                                 GetMatchName(problem.match) + '\0' +
                                     GetCombinationName(problem.combination)};
    if (!problem.catalog)
    {
        return rules;
    }
    const Catalog& catalog = *problem.catalog;
    rules.numbers = {static_cast<double>(catalog.points.GetDimensions())};
    for (size_t row = 0; row < catalog.ids.size(); ++row)
    {
        rules.text.append(1, '\0').append(catalog.ids[row]);
        rules.numbers.insert(rules.numbers.end(),
                             {catalog.GetAppearance(row), catalog.GetExpiry(row)});
    }
    rules.numbers.insert(rules.numbers.end(),
                         catalog.points.GetValues().begin(),
                         catalog.points.GetValues().end());
    return rules;
}

std::vector<double>
Answer(const PythonChannel::Message& question, const SelectionProblem& problem)
{
    // The first contents are taken as sent, and the question is about the others.
    const std::vector<Content> contents = PythonChannel::ReadContents(question, problem);
    const auto others = contents.begin() + static_cast<std::ptrdiff_t>(question.numbers.at(1));
    Settlement settlement(problem);
    settlement.Read({contents.begin(), others});
    if (question.kind == Kind::LEFT_OUT)
    {
        return {settlement.choice.leftOut.begin(), settlement.choice.leftOut.end()};
    }
    const Coverage& coverage = settlement.GetCoverage();
    std::vector<double> answer;
    for (auto content = others; content != contents.end(); ++content)
    {
        if (question.kind == Kind::GAINS)
        {
            const std::optional<Content> sent = settlement.Try(*content);
            answer.push_back(sent ? coverage.GetGain(*sent) : 0);
        }
        else if (question.kind == Kind::MATCHES)
        {
            const std::vector<double> matches = coverage.GetMatches(*content);
            answer.insert(answer.end(), matches.begin(), matches.end());
        }
    }
    for (size_t i = 0; question.kind == Kind::SHARES && i < problem.GetNUsers(); ++i)
    {
        answer.push_back(1 - coverage.GetResiduals()[i]);
    }
    return answer;
}

} // namespace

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
    for (const SelectionProblem* other : problem.others)
    {
        SendProblem(Kind::OTHER, owner, *other);
    }
    SendProblem(Kind::PROBLEM, owner, problem);
}

void
PythonChannel::SendProblem(Kind kind, uint32_t owner, const SelectionProblem& problem)
{
    if (!m_sentRules || m_sentRules->catalog != problem.catalog ||
        m_sentRules->match != problem.match || m_sentRules->combination != problem.combination)
    {
        m_sentRules = problem.GetRules();
        Send(PackRules(problem));
    }
    PackedProblem packed(problem, owner);
    Send({kind, std::move(packed.numbers), std::move(packed.layout)});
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
