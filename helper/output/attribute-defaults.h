// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H
#define CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H

#include "ns3/application.h"
#include "ns3/satisfaction-records.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// What an attribute is unless an object is given another value.
struct AttributeDefault
{
    std::string name; //!< As in ns3::Type::Attribute
    std::string value;
    bool isGiven; //!< As IsDefaultGiven() says
    TypeId type;
    std::string shortName; //!< Without the type's
};

/// @return the present default of every attribute of this module, and of any other that was changed
std::vector<AttributeDefault> ListAttributeDefaults();

/// @return the attributes of a type and of its parents that can be read and set, by their full
/// names
std::vector<std::pair<std::string, TypeId::AttributeInformation>> ListAttributes(TypeId type);

/// Collects the values that the module's attributes really have.
class AttributeLog
{
  public:
    /// Reads an application, and its node's interest model, cell devices and their channel.
    void Read(const Application& application);

    const AttributeValues& GetValues() const
    {
        return m_values;
    }

  private:
    void ReadObject(const Object& object);

    struct Attribute
    {
        std::string name;
        TypeId::AttributeInformation information;
        Ptr<AttributeValue> value;        //!< To read into
        std::function<bool()> isAsBefore; //!< Spares very many alike users the making of a text
    };

    std::map<TypeId, std::vector<Attribute>> m_attributes;
    AttributeValues m_values;
    const Object* m_lastChannel{nullptr};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H
