// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOTTED_APPLICATION_H
#define CONTENT_BROADCAST_SLOTTED_APPLICATION_H

#include "ns3/address.h"
#include "ns3/cell-net-device.h" // Not used here, but released scripts may count on it
#include "ns3/content-combination.h"
#include "ns3/content-device.h"
#include "ns3/content-match.h"
#include "ns3/content-ns3-compat.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/socket.h"
#include "ns3/traced-callback.h"

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>

namespace ns3::contentbroadcast
{

/// Why an application dropped a packet.
/// @ingroup content-broadcast
enum class DropReason : uint8_t
{
    MALFORMED,       //!< Cut short, or not a message for this application
    INVALID,         //!< A value is out of range or not a number
    WRONG_DIMENSION, //!< Its point is not in the receiver's interest space
    DUPLICATE,       //!< Already received
    LATE,            //!< Its slot is over, or a newer report has arrived
};

/// What an application has done so far.
/// @ingroup content-broadcast
struct ApplicationCounts
{
    uint64_t slots{0};               //!< In which it took part
    uint64_t packetsReceived{0};     //!< With those that it dropped
    uint64_t packetsRefused{0};      //!< By its socket, for a full queue, their size or no route
    uint64_t reports{0};             //!< That a user sent, or a station accepted
    uint64_t slotsHeard{0};          //!< In which a user heard a station, in time or late
    uint64_t contentsAnnounced{0};   //!< To a user, by the stations that it heard
    uint64_t contentsReceived{0};    //!< Whole
    uint64_t packetsDropped{0};      //!< For any DropReason
    uint64_t selectiveSlots{0};      //!< In which a station chose rates, or sent to one user alone
    uint64_t reportsWithoutItems{0}; //!< In which a user had room for none that it remembers
    uint64_t slotsWithoutItems{0};   //!< In which a station's catalogue was empty
};

/**
 * What stations and users share: a socket on any link, and a clock of slots.
 *
 * Slot s lasts from s to s + 1 times SlotDuration, in simulation time, so all stations and users
 * agree on it. An application takes part in the slots at whose start it is running.
 * @ingroup content-broadcast
 */
class SlottedApplication : public StreamedApplication, private ContentListener
{
  public:
    /// The UDP port, and the protocol number on packet sockets, unless BroadcastAddress says
    /// otherwise.
    static constexpr uint16_t DEFAULT_PORT = 0x88B5;

    static TypeId GetTypeId();

    /// @return whether the present time is from the start time up to, and not at, the stop time,
    /// and in no absence
    bool IsPresent() const;

    /// Makes the application stop at @p from and start again at @p until, which are times of the
    /// simulation. Absences must not overlap.
    /// @throws ContentError once the application is initialized, or if the times are reversed
    void AddAbsence(const Time& from, const Time& until);

    /// @return the length of a slot
    Time GetSlotDuration() const
    {
        return m_slotDuration;
    }

    /// @return the attribute BroadcastAddress, which is invalid while it is unset
    const Address& GetBroadcastAddress() const
    {
        return m_broadcastAddress;
    }

    /// @return null for the paper's
    Ptr<const ContentMatch> GetMatch() const
    {
        return m_match;
    }

    /// @return null for the paper's
    Ptr<const ContentCombination> GetCombination() const
    {
        return m_combination;
    }

    /// @return the device of DeviceIndex, or else the node's first that is not a loopback; null if
    /// there is none
    Ptr<NetDevice> GetDevice() const;

    /// @return the node's mobility model; null while it has none
    const Ptr<MobilityModel>& GetMobility();

    /// @return the address at which this application's socket reaches @p peer on the same link
    Address GetAddressOf(const SlottedApplication& peer) const;

    /// @return how many packets were dropped for @p reason
    uint64_t GetDropCount(DropReason reason) const
    {
        return m_dropCounts ? m_dropCounts->at(static_cast<size_t>(reason)) : 0;
    }

    /// @return how many slots, packets and contents it has seen so far
    const ApplicationCounts& GetCounts() const
    {
        return m_counts;
    }

    /// Signature of Drop.
    using DropCallback = void (*)(Ptr<const Packet> packet, DropReason reason);

  protected:
    void DoInitialize() override;
    void DoDispose() override;

    /// @return whether the application has started, and not yet stopped
    bool IsRunning() const
    {
        return m_socket || m_rawDevice;
    }

    /// For a subclass to count in.
    ApplicationCounts& Count()
    {
        return m_counts;
    }

    /// @return the number of the present slot
    uint32_t GetSlot() const
    {
        return m_slot;
    }

    /// @return when the present slot began
    Time GetSlotStart() const
    {
        return m_slotDuration * int64_t{m_slot};
    }

    /// @deprecated It is never called.
    virtual void Prefetch(int /* step */) const
    {
    }

    /// Sends to one peer.
    void SendTo(Ptr<Packet> packet, const Address& peer);

    /// Sends to BroadcastAddress.
    void Broadcast(Ptr<Packet> packet);

    /// @return the largest message that the link carries in one packet
    uint32_t GetLinkPayloadSize() const;

    /// @return the bytes that the socket adds to a packet
    uint32_t GetTransportOverhead() const;

    /// Counts and traces a dropped packet.
    void Drop(Ptr<const Packet> packet, DropReason reason);

  private:
    /// Called at the start of each slot in which the application takes part.
    virtual void StartSlot() = 0;
    /// Called for each packet, in the slot in which it arrives.
    virtual void Receive(Ptr<const Packet> packet, const Address& from) = 0;
    /// Called when the application stops.
    virtual void Stop() = 0;

    void StartApplication() final;
    void StopApplication() final;
    /// @return as IsPresent(), but checks nothing
    bool IsWithinItsTimes() const;
    void OpenSocket();
    /// Takes frames as a packet socket does, without that socket's copy and queue.
    void OpenDevice();
    void CloseSocket();

    // These two send on the device and on the socket. They return whether the packet was taken.
    bool SendFrame(Ptr<Packet> packet, const Address& peer);
    bool SendDatagram(Ptr<Packet> packet, const Address& peer);

    static void OnReadable(Ptr<Socket> socket);
    /// Counts a packet and passes it on, after turning the slot if that is due.
    void ReceiveFrame(const Ptr<const Packet>& packet, const Address& from) final;
    /// Turns to the slot of the present time, and calls StartSlot() if it begins just now.
    void Tick();

    Address m_broadcastAddress;
    int32_t m_deviceIndex{};
    Ptr<Socket> m_socket;
    Ptr<NetDevice> m_rawDevice;               //!< In place of a socket, for a PacketSocketAddress
    ContentDevice* m_listenedDevice{nullptr}; //!< The same, if it passes packets straight here
    Ptr<MobilityModel> m_mobility;
    EventId m_tick;
    /// The start of each, by its end; null for none.
    std::unique_ptr<std::map<Time, Time>> m_absences;

    std::unique_ptr<std::array<uint64_t, 5>> m_dropCounts; //!< Null until the first
    TracedCallback<Ptr<const Packet>, DropReason> m_dropTrace;

    Time m_slotDuration;
    Time m_slotEnd;
    std::optional<Time> m_initializedAt; //!< Start and stop times count from here
    uint32_t m_slot{0};
    bool m_hasHandler{false}; //!< On its node
    Ptr<ContentMatch> m_match;
    Ptr<ContentCombination> m_combination;
    ApplicationCounts m_counts;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOTTED_APPLICATION_H
