// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RUN_SCOPE_H
#define CONTENT_BROADCAST_RUN_SCOPE_H

#include "ns3/attribute.h"
#include "ns3/nstime.h"
#include "ns3/type-id.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Gives a run its number, a clean simulator and its own random numbers, and leaves none of them
 * behind, even after an error.
 *
 * ns-3 numbers streams with a counter that cannot be reset, and makes an attribute's default object
 * once for all runs. Within a scope, every new random variable takes its stream from a counter of
 * the scope's, and each user of a default object gets a new one.
 */
class RunScope
{
  public:
    /// The clock begins at @p start, so that the time before it costs nothing.
    RunScope(uint64_t run, const Time& start);
    ~RunScope();
    RunScope(const RunScope&) = delete;
    RunScope& operator=(const RunScope&) = delete;

    /// Gives the random variables that are made from now on streams that belong to @p block, one of
    /// those in stream-blocks.h.
    void UseStreamsOf(int64_t block) const;

  private:
    struct Default
    {
        TypeId type;
        size_t index;
        Ptr<const AttributeValue> value;
    };

    uint64_t m_formerRun;
    std::shared_ptr<int64_t> m_nextStream{std::make_shared<int64_t>()};
    std::vector<Default> m_formerDefaults;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RUN_SCOPE_H
