// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_OBJECT_DESCRIPTION_H
#define CONTENT_BROADCAST_OBJECT_DESCRIPTION_H

#include "ns3/object.h"

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/// A base class whose subclasses users name in text: `name`, or `name[Attribute=value|...]`.
struct ObjectKind
{
    std::string noun; //!< For messages
    TypeId base;
    std::vector<std::pair<std::string, std::string>> shortNames; //!< With their TypeId names
    /// The TypeId name of a subclass that takes any unknown setting as a line of its Arguments.
    std::string typeWithArguments{};

    /// @throws ContentError, which lists what is known, for an unknown name or attribute or a bad
    /// value
    Ptr<Object> Create(const std::string& description) const;

    /// @return the short names, then the TypeId names of all other registered subclasses
    std::vector<std::string> List() const;

    /// @return the short name of a subclass, or else its TypeId name
    std::string Name(TypeId type) const;

    /// @return the `Attribute=value` parts in the brackets of a description
    std::vector<std::string> ListSettings(const std::string& description) const;

    /// @return whether a description gives this attribute a value
    bool Sets(const std::string& description, const std::string& attribute) const;

    /// Splits at those of @p separators that stand outside all brackets.
    std::vector<std::string> Split(std::string_view text, std::string_view separators) const;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_OBJECT_DESCRIPTION_H
