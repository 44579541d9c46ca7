// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GAIN_ESTIMATOR_H
#define CONTENT_BROADCAST_GAIN_ESTIMATOR_H

#include "gain-field.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Estimates the gains of a problem's candidates for any reward: through a GainField for the
 * paper's, and user by user for the others.
 *
 * Call Follow() whenever the coverage has changed, and then Estimate(). Each interval holds the
 * gain that Coverage would compute, so the caller need not know which method was used.
 */
class GainEstimator
{
  public:
    /// Starts from a coverage with no content. The problem must have a user, and outlive the
    /// estimator.
    GainEstimator(const SelectionProblem& problem, const Coverage& empty);

    /// Estimates from now on against @p coverage as it is now; it must last until the next call.
    void Follow(const Coverage& coverage);

    /// Appends the estimates of the candidates with these indices. If the reward is submodular,
    /// their upper ends hold for later rounds too.
    void Estimate(const uint32_t* indices, size_t count, std::vector<Contender>& out);

    /// @return null unless the reward is the paper's
    GainField* GetField()
    {
        return m_field ? &*m_field : nullptr;
    }

    /// @return the coordinates read so far, as GainField counts them
    uint64_t GetWork() const
    {
        return m_field ? m_field->GetWork() : m_work;
    }

  private:
    const SelectionProblem& m_problem;
    std::optional<GainField> m_field;
    const Coverage* m_coverage;
    double m_rounding; //!< By which a gain could seem to rise
    uint64_t m_work{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GAIN_ESTIMATOR_H
