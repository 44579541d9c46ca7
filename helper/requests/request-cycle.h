// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REQUEST_CYCLE_H
#define CONTENT_BROADCAST_REQUEST_CYCLE_H

#include "ns3/content-user-application.h"
#include "ns3/event-id.h"
#include "ns3/request-interest-model.h"

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

class Deployment;

/**
 * Takes the users who have a RequestInterestModel through thinking, asking and waiting.
 *
 * It stands outside the protocol. It changes a user's interest, has the user report, and watches
 * what the user receives. Users know which items are live as if from a guide that costs nothing:
 * that is the catalogue of the service's first station that is present.
 */
class RequestCycle
{
  public:
    /// Starts the cycle of @p user, if its node has such a model.
    static void Add(Ptr<ContentUserApplication> user,
                    const std::shared_ptr<Deployment>& deployment);

  private:
    /// A node that asks. One that leaves may come back as another application.
    struct Asker
    {
        Ptr<RequestInterestModel> model;
        std::vector<Ptr<ContentUserApplication>> applications{};
        // Of the open request.
        uint64_t itemNumber{0};
        std::string itemId{};
        EventId deadline{};

        /// @return the application that is present, or null
        Ptr<ContentUserApplication> FindPresent() const;
        bool RemembersItsItem() const;
    };

    /// Runs just after the stations have planned each slot.
    void StartSlot();
    void ReadCatalog();
    void Think(Asker* asker);
    void Ask(Asker* asker);
    void NoteReception(Asker& asker, const ContentReception& reception);
    void End(Asker* asker, bool isServed);

    std::shared_ptr<Deployment> m_deployment;
    Time m_slotDuration; //!< 0 until the first slot
    std::map<Ptr<RequestInterestModel>, Asker*> m_byModel;
    std::deque<Asker> m_askers;
    size_t m_started{0}; //!< How many of them have begun to think
    std::shared_ptr<const Catalog> m_catalog{std::make_shared<Catalog>()};
    std::vector<size_t> m_live;                      //!< In the order of their ranks
    std::unordered_map<uint64_t, size_t> m_liveRows; //!< By the items' numbers
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REQUEST_CYCLE_H
