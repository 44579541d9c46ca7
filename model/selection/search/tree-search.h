// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TREE_SEARCH_H
#define CONTENT_BROADCAST_TREE_SEARCH_H

#include "gain-field.h"
#include "item-pool.h"

#include <cstdint>
#include <optional>
#include <queue>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Finds the best candidate under the paper's reward.
 *
 * The search is best-first over a tree of the candidates, with GainField::Bound() for a node. Gains
 * only fall as contents are added, so each round starts from what earlier rounds proved of every
 * node and candidate, and brings a bound up to date only when it reaches the front of the queue.
 *
 * Every open candidate that could win is either a contender or under an entry of the queue whose
 * bound is at least its gain. So once the front of the queue cannot tie with the best lower bound,
 * the winner is among the contenders.
 *
 * Call FindBest() once in each round, with the field's residuals up to date. Call Reset() if a
 * content is taken back, because gains may then rise.
 */
class TreeSearch
{
  public:
    /// The search reads all four as they change.
    TreeSearch(const SelectionProblem& problem,
               const Coverage& coverage,
               const ItemPool& pool,
               GainField& field);

    /// @return the best open candidate; none if nothing is left to gain
    std::optional<size_t> FindBest();

    /// Forgets what earlier rounds proved.
    void Reset();

  private:
    static constexpr uint32_t WHOLE_NODE = UINT32_MAX;

    /// A subtree or one candidate that waits in the queue, where the highest upper bound leads.
    struct Entry
    {
        GainEstimate gain;
        uint32_t node;
        uint32_t position; //!< In the tree's order, if the entry is one candidate; else WHOLE_NODE
        bool isFresh;      //!< Whether `gain` is from this round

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
    void VisitNode(Entry entry);
    void OpenLeaf(uint32_t node);
    /// Enters the lowest open candidate of a node whose points are all the same.
    void VisitCopies(uint32_t node);
    void VisitCandidate(const Entry& entry);
    void AddContender(size_t candidate, const GainEstimate& gain);
    /// Lowers each opened node's bound to the highest of its parts'.
    void TightenOpened();

    const SelectionProblem& m_problem;
    const Coverage& m_coverage;
    const ItemPool& m_pool;
    GainField& m_field;
    bool m_boundsPoints; //!< Whether there are so many users that bounds by groups beat a batch
    uint32_t m_smallNodeSize; //!< Up to this many candidates cost less to estimate than to bound
    std::optional<PointTree> m_catalogTree;
    std::vector<double> m_nodeBounds;
    std::vector<double> m_candidateBounds; //!< In the tree's order

    // The state of one FindBest().
    std::priority_queue<Entry> m_queue;
    std::vector<uint32_t> m_opened;
    std::vector<Contender> m_contenders;
    double m_bestLowerBound{0}; //!< A gain that some open candidate is sure to have
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TREE_SEARCH_H
