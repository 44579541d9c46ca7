// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SELECTOR_FACTORY_H
#define CONTENT_BROADCAST_SELECTOR_FACTORY_H

#include "content-selector.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Makes a selector from a description: a short name such as `local`, or the name of any TypeId that
 * derives from ContentSelector, then any attributes in brackets, separated by `|` or `,`. For
 * example `reach[Inner=refined[Effort=2]]`.
 *
 * @throws ContentError, which lists what is known, for an unknown name or attribute or a bad value
 */
Ptr<ContentSelector> CreateSelector(const std::string& description);

/// A selector's description, and what traces call it.
/// @ingroup content-broadcast
struct LabelledSelector
{
    std::string label;       //!< For tables and traces
    std::string description; //!< For CreateSelector()
};

/// Splits a comma-separated list whose entries are `description` or `label=description`.
/// @throws ContentError if it is empty, repeats a label, or holds a bad description
std::vector<LabelledSelector> ParseSelectorList(const std::string& list);

/// @return the short names, then the TypeId names of all other registered selectors
std::vector<std::string> ListSelectors();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SELECTOR_FACTORY_H
