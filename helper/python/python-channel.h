// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PYTHON_CHANNEL_H
#define CONTENT_BROADCAST_PYTHON_CHANNEL_H

#include "../child-process.h"

#include "ns3/selection-problem.h"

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
        FAILURE,
        CLOSED, //!< Not sent: the other process has gone
    };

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

    /// Sends a problem, and answers questions about its reward.
    /// @param earned for an environment: the reward of the slot before
    /// @return the first message that is no such question
    Message Ask(const SelectionProblem& problem, double earned = 0);

    /// @return the contents in a message, which are for @p problem
    static std::vector<Content> ReadContents(const Message& message,
                                             const SelectionProblem& problem);

  private:
    Pipes m_pipes;
    std::optional<SelectionProblem> m_sentRules; //!< Its catalogue, match and combination
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PYTHON_CHANNEL_H
