// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_COMBINATION_H
#define CONTENT_BROADCAST_CONTENT_COMBINATION_H

#include "ns3/object.h"

#include <string>

namespace ns3::contentbroadcast
{

/**
 * How the matches of the contents that a user receives add up to its share, from 0 to 1.
 * @ingroup content-broadcast
 *
 * A new combination derives from this class, registers a TypeId and writes DoCombine(). The order
 * of the matches must not matter, and a match of 0 is never passed.
 */
class ContentCombination : public Object
{
  public:
    static TypeId GetTypeId();

    /// @return the share after one more content
    /// @throws ContentError if the subclass's answer is not from @p share to 1
    double Combine(double share, double match) const;

    /// @return whether a match is sure to add no more to a larger share, which lets searches skip
    /// work
    virtual bool IsSubmodular() const
    {
        return false;
    }

  private:
    virtual double DoCombine(double share, double match) const = 0;
};

/// Makes a combination from `sum`, `best`, `independent` or a TypeId name. @throws ContentError
Ptr<ContentCombination> CreateCombination(const std::string& description);

/// @return the short name of a combination, or else its TypeId name; `sum` for null
std::string GetCombinationName(Ptr<const ContentCombination> combination);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_COMBINATION_H
