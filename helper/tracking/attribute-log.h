// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ATTRIBUTE_LOG_H
#define CONTENT_BROADCAST_ATTRIBUTE_LOG_H

#include "satisfaction-records.h"

#include "ns3/application.h"

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// Collects the values that the module's attributes really have.
class AttributeLog
{
  public:
    /// Reads an application, and its node's interest model, and what its devices name in
    /// ContentDevice::ListTracedObjects().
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
    std::set<const Object*> m_sharedObjects; //!< That have been read
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ATTRIBUTE_LOG_H
