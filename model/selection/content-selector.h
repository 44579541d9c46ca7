// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_SELECTOR_H
#define CONTENT_BROADCAST_CONTENT_SELECTOR_H

#include "ns3/object.h"
#include "ns3/selection-problem.h"
#include "ns3/traced-callback.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Chooses the contents of one slot.
 *
 * A new selector derives from this class, registers a TypeId and writes DoSelect(). Programs then
 * find it by that TypeId's name. Each station has its own instance, which may keep state from one
 * slot to the next.
 * @ingroup content-broadcast
 */
class ContentSelector : public Object
{
  public:
    static TypeId GetTypeId();

    /**
     * Checks the problem, lets the subclass choose, and checks the choice.
     *
     * Where the problem has a catalogue, a content that names no item is moved to the nearest
     * free item that gains something, and is left out only if there is none.
     *
     * Under a budget, the contents that do not fit after those before them are left out.
     *
     * @return at most k contents, in the order in which to send them
     * @throws ContentError for an invalid problem or choice, or if the selector refuses the problem
     */
    std::vector<Content> Select(const SelectionProblem& problem);

    /// @return the places, in the subclass's last answer, of the contents that Select() left out.
    /// For a wrapper that passed on its inner selector's choice, they are places in that one's
    /// answer.
    const std::vector<size_t>& GetLeftOut() const
    {
        return m_leftOut;
    }

    /**
     * A selector that coordinates stations overrides this. Its station then waits until all in its
     * service have begun the slot, and puts their problems in SelectionProblem::others. That is an
     * ideal backhaul, which takes no time and no bytes.
     */
    virtual bool SeesAllStations() const;

    /// Checks, before any user is known, that the selector can serve such problems.
    /// @throws ContentError if not
    void CheckRules(const SelectionProblem& rules);

    /// Fixes the selector's random streams, from @p stream on. @return the number used
    int64_t AssignStreams(int64_t stream);

    /// Signature of Progress.
    using ProgressCallback = void (*)(double share);

  protected:
    /// Fires the trace source Progress.
    /// @param share of the present slot's work that is done, from 0 to 1
    void NotifyProgress(double share) const
    {
        m_progressTrace(share);
    }

  private:
    /// Chooses for a valid problem that has at least one user, and in any catalogue an item.
    virtual std::vector<Content> DoSelect(const SelectionProblem& problem) = 0;

    /**
     * A selector that weighs rates and airtime itself overrides this, and is given the whole
     * problem.
     *
     * Any other is given that of `percentile-rate`: one rate, the users who can decode it, and a k
     * no larger than fits the budget.
     */
    virtual bool ChoosesRates() const;

    /// A selector that holds only for some rewards overrides this, and throws ContentError.
    virtual void DoCheckRules(const SelectionProblem& rules);

    /// A selector that draws random numbers overrides this.
    virtual int64_t DoAssignStreams(int64_t stream);

    /// @return the selector to which a wrapper passes its problems; null for any other
    virtual const ContentSelector* PeekInner() const;

    /// Lets the subclass choose for a valid problem that has users, and settles its answer.
    std::vector<Content> Choose(const SelectionProblem& problem);

    std::vector<size_t> m_leftOut;
    size_t m_sentCount{0};    //!< Of the last answer
    uint64_t m_selections{0}; //!< Calls of Select()
    TracedCallback<double> m_progressTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_SELECTOR_H
