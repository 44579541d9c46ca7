// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PYTHON_CHANNEL_H
#define CONTENT_BROADCAST_PYTHON_CHANNEL_H

#include "../../model/selection/settled-choice.h"
#include "../support/child-process.h"

#include "ns3/selection-problem.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The source of utils/python/content_broadcast/bridge.py, which the build puts in the library.
const char* GetPythonBridge();

/// This side of bridge.py. A message is some doubles, of which the first is its kind, and then any
/// text.
class PythonChannel
{
  public:
    enum class Kind : uint8_t
    {
        SETUP = 1,
        RULES,
        PROBLEM,
        CONTENTS,
        SHARES,
        GAINS,
        MATCHES,
        RESET,
        END,
        LEFT_OUT,
        OTHER, //!< Another station's problem, before the PROBLEM that has it among its others
        FAILURE,
        CLOSED, //!< Not sent: the other process has gone
    };

    /// What goes through the pipes at one time, in either direction.
    struct Message
    {
        Kind kind;
        std::vector<double> numbers{};
        std::string text{};
    };

    explicit PythonChannel(const Pipes& pipes)
        : m_pipes(pipes)
    {
    }

    void Send(const Message& message) const;
    Message Receive() const;

    /// The problems that await an answer, by their owners: selectors, or an environment's agents.
    using Problems = std::map<uint32_t, const SelectionProblem*>;

    void SendProblem(uint32_t owner, const SelectionProblem& problem);

    /// Answers questions about the rewards of @p problems.
    /// @return the first message that is no such question
    Message Serve(const Problems& problems) const;

    /// @return the owner of the problem that a question or an answer is about
    static uint32_t ReadOwner(const Message& message)
    {
        return static_cast<uint32_t>(message.numbers.at(2));
    }

    /// @return the contents in a message, which are for @p problem
    static std::vector<Content> ReadContents(const Message& message,
                                             const SelectionProblem& problem);

  private:
    /// Sends a problem as a message of this kind, after its rules if those are new.
    void SendProblem(Kind kind, uint32_t owner, const SelectionProblem& problem);

    Pipes m_pipes;
    std::optional<SelectionProblem> m_sentRules; //!< Its catalogue, match and combination
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PYTHON_CHANNEL_H
