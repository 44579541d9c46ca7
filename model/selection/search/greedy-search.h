// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GREEDY_SEARCH_H
#define CONTENT_BROADCAST_GREEDY_SEARCH_H

#include "gain-field.h"
#include "item-pool.h"

#include <optional>
#include <queue>

namespace ns3::contentbroadcast
{

/**
 * Finds, round after round, the candidate with the largest gain: exactly the one that trying them
 * all would find.
 *
 * The search is best-first over a tree of the candidates, with GainField::Bound() for a node. Gains
 * only fall as contents are added, so the queue is kept and an entry is brought up to date only
 * when it reaches the front.
 */
class GreedySearch
{
  public:
    /// The problem must have a user, and outlive the search.
    explicit GreedySearch(const SelectionProblem& problem);

    /// @return the best open candidate; none if nothing is left to gain
    std::optional<Content> FindBest();

    void Add(const Content& content);

    /// Adds the best candidate to @p contents until it holds k or nothing is left to gain.
    void Complete(std::vector<Content>& contents);

    /// Starts the slot again, with just these contents.
    void Restart(const std::vector<Content>& contents);

    const Coverage& GetCoverage() const
    {
        return m_coverage;
    }

    const ItemPool& GetPool() const
    {
        return m_pool;
    }

    /// @return the field, with the present residuals
    GainField& GetField();

  private:
    struct Entry
    {
        GainEstimate gain;
        uint32_t index; //!< Of a node if kind is BOX or COPIES, and of a candidate if it is SINGLE
        uint32_t round; //!< In which `gain` was computed; 0 if it is inherited

        enum Kind : uint8_t
        {
            BOX,
            COPIES,
            SINGLE
        } kind;

        bool operator<(const Entry& other) const
        {
            return gain.upper < other.gain.upper;
        }
    };

    const PointTree& GetTree() const
    {
        return m_catalogTree ? *m_catalogTree : m_field.GetTree();
    }

    void PushNode(uint32_t node, double upper);
    void Open(Entry entry);
    /// @return the lowest open candidate of a COPIES or SINGLE entry
    std::optional<size_t> FindCandidate(const Entry& entry) const;

    const SelectionProblem& m_problem;
    Coverage m_coverage;
    ItemPool m_pool;
    GainField m_field;
    std::optional<PointTree> m_catalogTree;
    std::priority_queue<Entry> m_queue;
    uint32_t m_round{1};
    bool m_fieldIsStale{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GREEDY_SEARCH_H
