// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RANDOMIZED_SELECTOR_H
#define CONTENT_BROADCAST_RANDOMIZED_SELECTOR_H

#include "content-selector.h"

#include "ns3/random-variable-stream.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/// A base for selectors that draw random numbers. It owns one stream, and assigns it.
/// @ingroup content-broadcast
class RandomizedSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  protected:
    /// @return the selector's own stream
    UniformRandomVariable& GetRandom()
    {
        return *m_random;
    }

  private:
    int64_t DoAssignStreams(int64_t stream) override;

    Ptr<UniformRandomVariable> m_random{CreateObject<UniformRandomVariable>()};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RANDOMIZED_SELECTOR_H
