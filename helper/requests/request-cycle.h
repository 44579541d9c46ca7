// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REQUEST_CYCLE_H
#define CONTENT_BROADCAST_REQUEST_CYCLE_H

#include "../../model/protocol/content-service.h"

#include "ns3/application-container.h"
#include "ns3/content-user-application.h"
#include "ns3/event-id.h"
#include "ns3/request-interest-model.h"

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Takes the users who have a RequestInterestModel through thinking, asking and waiting.
 *
 * It stands outside the protocol. It changes a user's interest, has the user report, and watches
 * what the user receives. Users know which items are live as if from a guide that costs nothing:
 * that is the catalogue of the service's first station that is present.
 */
class RequestCycle : public Object
{
  public:
    static TypeId GetTypeId();

    explicit RequestCycle(const ContentService* /* service */)
    {
    }

    /// Starts the cycle of those of @p users whose nodes have such a model.
    static void Start(const ApplicationContainer& users);

  private:
    /// A node that asks. One that leaves may come back as another application.
    struct Requester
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

    /// @return what takes the user's receptions
    std::function<void(const ContentReception&)> Add(Ptr<ContentUserApplication> user,
                                                     Ptr<RequestInterestModel> model);
    /// Runs just after the stations have planned each slot.
    void StartSlot();
    /// Lets the users who were added since the last call begin to think.
    void StartNewUsers();
    void ReadCatalog();
    void Think(Requester* requester);
    void Ask(Requester* requester);
    void NoteReception(Requester& requester, const ContentReception& reception);
    void End(Requester* requester, bool isServed);

    std::optional<Time> m_lastSlotAt; //!< When StartSlot() last ran
    Time m_slotDuration;              //!< 0 until the first slot
    std::map<Ptr<RequestInterestModel>, Requester*> m_byModel;
    std::deque<Requester> m_requesters;
    size_t m_started{0}; //!< How many of them have begun to think
    std::shared_ptr<const Catalog> m_catalog{std::make_shared<Catalog>()};
    std::vector<size_t> m_live;                      //!< In the order of their ranks
    std::unordered_map<uint64_t, size_t> m_liveRows; //!< By the items' numbers
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REQUEST_CYCLE_H
