// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_LINK_H
#define CONTENT_BROADCAST_CONTENT_LINK_H

#include "content-network.h"

#include "ns3/packet.h"

#include <cstdint>
#include <optional>
#include <string>

namespace ns3::contentbroadcast
{

/**
 * A link for the ready-made scenario.
 * @ingroup content-broadcast
 *
 * A new link derives from this class, registers a TypeId and writes DoInstall(). --link then finds
 * it by that TypeId's name. Each run has its own instance.
 */
class ContentLink : public Object
{
  public:
    /// What a scenario needs to know of its link. 0 is for what is not known.
    struct Facts
    {
        double range{0};            //!< Of a station without fading, in metres
        double secondsPerByte{0};   //!< To send it to all users
        double secondsPerPacket{0}; //!< Besides its bytes
    };

    /// Takes each frame of a capture.
    using FrameSink = Callback<void, Ptr<const Packet>>;

    static TypeId GetTypeId();

    /// @throws ContentError if the link cannot serve this scenario
    Facts Describe(const ScenarioConfig& config) const;

    /// Connects the network's stations and users, which have their mobility models, and sets the
    /// transport of its helper.
    void Install(ContentNetwork& network);

    /// Fixes the streams of what was installed, from @p stream on. @return the number used
    int64_t AssignStreams(int64_t stream);

    /// Passes the frames that a station sends and receives to @p sink.
    /// @return their pcap link type; none if the link cannot capture
    std::optional<uint32_t> Capture(uint32_t station, const FrameSink& sink);

  private:
    virtual void DoInstall(ContentNetwork& network) = 0;
    virtual Facts DoDescribe(const ScenarioConfig& config) const;
    /// Need not be written: random variables that a link makes are paired between selectors anyway.
    virtual int64_t DoAssignStreams(int64_t stream);
    virtual std::optional<uint32_t> DoCapture(uint32_t station, const FrameSink& sink);
};

/// Makes a link from `wifi`, `cell` or a TypeId name, with any attributes in brackets.
/// @throws ContentError
Ptr<ContentLink> CreateLink(const std::string& description);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_LINK_H
