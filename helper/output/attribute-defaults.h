// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H
#define CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

struct AttributeDefault
{
    std::string name; //!< As in ns3::Type::Attribute
    std::string value;
    bool isChanged; //!< From the class's own default
};

/// @return the present default of every attribute of this module, and of any other that was changed
std::vector<AttributeDefault> ListAttributeDefaults();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H
