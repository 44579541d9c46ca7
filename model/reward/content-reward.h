// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_REWARD_H
#define CONTENT_BROADCAST_CONTENT_REWARD_H

#include "selection-problem.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/// A score ties with the best when it is at least this share of it. The lowest index then wins.
constexpr double TIE_FACTOR = 1 - 1e-9;

/// Distance and match in the interest space, for one dimension, radius and norm.
/// @ingroup content-broadcast
class InterestMetric
{
  public:
    /// @p radius and @p norm must pass IsValid().
    InterestMetric(size_t dimensions, double radius, double norm);

    /// The metric of a valid problem.
    explicit InterestMetric(const SelectionProblem& problem);

    /// @return whether a radius and a norm are in range
    static bool IsValid(double radius, double norm);

    /// @return the p-norm distance between two points, in radii
    double RelativeDistance(const double* a, const double* b) const;

    /// @return max(0, 1 - d / r): Equation 1 for a weight of 1
    double Match(const double* content, const double* interest) const;

    /// Lets a user hear a content: takes the match, capped by @p residual, out of @p residual.
    /// @return what was taken
    double Absorb(const double* content, const double* interest, double& residual) const;

  private:
    size_t m_dimensions;
    double m_norm;
    double m_scale; //!< A power of two near 1 / r: rounds nothing, and keeps squares in range
    double m_scaledRadius; //!< In [1, 2)
};

/// All that a content brings to a user's reward.
/// @ingroup content-broadcast
struct ContentOffer
{
    const double* point;     //!< Its coordinates
    std::string_view item{}; //!< Its catalogue id, or empty
    double worth{1};         //!< By which its matches are multiplied
};

/// What one content does for one user: a match and a combination, which must outlive the rule.
/// @ingroup content-broadcast
class RewardRule
{
  public:
    /// Null stands for the paper's match, or combination.
    RewardRule(size_t dimensions,
               double radius,
               double norm,
               const ContentMatch* match,
               const ContentCombination* combination);

    /// The rule of a valid problem, with its novelty.
    explicit RewardRule(const SelectionProblem& problem);

    /// @return whether this is `linear` with `sum` and no novelty, for which the fast searches and
    /// the proofs hold
    bool IsLinearSum() const
    {
        return m_match == nullptr && m_combination == nullptr && m_novelty == nullptr;
    }

    /// @deprecated Call IsLinearSum().
    bool IsThePapers() const
    {
        return IsLinearSum();
    }

    /// @return whether gains can only fall as contents are added
    bool IsSubmodular() const
    {
        return m_combination == nullptr || m_combination->IsSubmodular();
    }

    /// @return from 0 to 1, how well a content suits the user with this interest and id
    double Match(const double* content,
                 std::string_view item,
                 const double* interest,
                 uint32_t user) const;

    /// Raises a user's @p share by a content's @p match. @return by how much
    double Absorb(double match, double& share) const
    {
        // The paper's matches and shares are multiples of 2^-53, so for them this is exact.
        const double before = share;
        share = m_combination == nullptr ? std::min(1.0, share + match)
                                         : m_combination->Combine(share, match);
        return share - before;
    }

    /**
     * What a user gains from a content. Stations, users and the tracker all ask this.
     * @param isNew false if the user remembers the item, from an earlier slot or from this one
     * @param share of its weight that the user has earned in this slot, which is raised
     * @return by how much
     */
    double Earn(const ContentOffer& offer,
                const double* interest,
                uint32_t user,
                bool isNew,
                double& share) const;

    /// @return the match that Earn() takes in: with the worth, and 0 unless @p isNew
    double Match(const ContentOffer& offer,
                 const double* interest,
                 uint32_t user,
                 bool isNew) const;

  private:
    size_t m_dimensions;
    double m_radius;
    InterestMetric m_metric;
    const ContentMatch* m_match;
    const ContentCombination* m_combination;
    const ContentNovelty* m_novelty{nullptr};
};

/**
 * The reward of a slot as contents are added to it. The problem must outlive it.
 *
 * A match may depend on the item. So pass an item as a Content, or as a pointer into the catalogue.
 * Only a Content has a rate and a recipient; a pointer counts for every user.
 *
 * Where items age or are remembered, any other point counts as the item that a station would send
 * in its place: the nearest that is still free and gains something.
 * @ingroup content-broadcast
 */
class Coverage
{
  public:
    /// Starts with no content, and every residual at 1.
    explicit Coverage(const SelectionProblem& problem);

    /// @return what a content at @p point would add to the reward
    double GetGain(const double* point) const;
    /// @return what @p content would add, for the users whom it reaches
    double GetGain(const Content& content) const;

    /// @return what a content at @p point would add to the reward of one user
    double GetUserGain(const double* point, size_t user) const;

    /// @return for each user, the match of @p content with its worth and the user's memory,
    /// whatever its rate and recipient
    std::vector<double> GetMatches(const Content& content) const;

    /// Adds a content. @return its gain
    double Add(const double* point);
    /// Adds a content for the users whom it reaches. @return its gain
    double Add(const Content& content);

    /// @return the problem's match and combination
    const RewardRule& GetRule() const
    {
        return m_rule;
    }

    /// @return the reward of the contents added so far (Equation 7)
    double GetReward() const;

    /// @return for each user, the share of its weight that it can still earn
    const std::vector<double>& GetResiduals() const
    {
        return m_residuals;
    }

  private:
    /// A point or a Content, once it is known which item it is.
    struct Candidate
    {
        ContentOffer offer;
        std::optional<size_t> row{};                  //!< In the catalogue
        const ContentNovelty::Item* novelty{nullptr}; //!< Null unless items age or are remembered
        const std::vector<bool>* receivers{nullptr};  //!< Under a memory, who has it from this slot
        const Content* content{nullptr}; //!< If not null, only the users whom it reaches count
    };

    Candidate Identify(const double* point) const;
    Candidate Identify(const Content& content) const;
    Candidate IdentifyItem(const double* point, size_t row) const;
    Candidate IdentifyFreePoint(const double* point) const;
    uint32_t GetId(size_t user) const;
    double GetShare(size_t user) const;
    bool IsNew(const Candidate& candidate, size_t user) const;
    bool Reaches(const Candidate& candidate, size_t user) const;
    double GetUserGain(const Candidate& candidate, size_t user) const;
    double GetGain(const Candidate& candidate) const;
    double Add(const Candidate& candidate);

    const SelectionProblem* m_problem;
    RewardRule m_rule;
    std::vector<double> m_residuals;
    std::vector<double> m_shares;   //!< Empty for the paper's reward, where 1 - residual is exact
    std::vector<uint32_t> m_places; //!< Of each user in the problem's novelty
    /// With a novelty: by row, the items that were added, and the users whom each reached.
    std::map<size_t, std::vector<bool>> m_receivers;
};

/// @throws ContentError, in the name of @p what, unless the match and the combination are the
/// paper's
void RequireThePapersReward(const SelectionProblem& problem, const std::string& what);

/// @return the reward that @p contents earn from the users of @p problem
double ComputeReward(const SelectionProblem& problem, const std::vector<Content>& contents);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_REWARD_H
