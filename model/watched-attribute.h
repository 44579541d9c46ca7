// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_WATCHED_ATTRIBUTE_H
#define CONTENT_BROADCAST_WATCHED_ATTRIBUTE_H

#include "content-error.h"
#include "given-defaults.h"

#include "ns3/attribute.h"
#include "ns3/object-base.h"

#include <functional>
#include <string>
#include <utility>

namespace ns3::contentbroadcast
{

// ns-3 lets a script set any attribute at any time. These accessors are for the attributes whose
// change must be noted, prepared for, or refused.

/// Passes everything on to another accessor, and announces each value before it is set.
class WatchedAccessor : public AttributeAccessor
{
  public:
    using Watcher =
        std::function<void(ObjectBase&, const AttributeValue&, const AttributeAccessor&)>;

    WatchedAccessor(Ptr<const AttributeAccessor> inner, Watcher watcher)
        : m_inner(inner),
          m_watcher(std::move(watcher))
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        m_watcher(*object, value, *this);
        return m_inner->Set(object, value);
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        return m_inner->Get(object, value);
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    Ptr<const AttributeAccessor> m_inner;
    Watcher m_watcher;
};

/// @return an accessor that calls @p prepare before each value is set, the first included
template <typename Self>
Ptr<const AttributeAccessor>
PreparedBy(void (Self::*prepare)(), Ptr<const AttributeAccessor> inner)
{
    return Create<WatchedAccessor>(inner, [prepare](ObjectBase& object, const auto&, const auto&) {
        (static_cast<Self&>(object).*prepare)();
    });
}

/// An attribute's own default, which NotedIn() can tell from an equal value that was given.
template <typename Value>
struct Usual : Value
{
    using Value::Value;

    Ptr<AttributeValue> Copy() const override
    {
        return Create<Usual>(*this);
    }
};

/// @return an accessor that notes in @p isGiven whether the value is another than @p usual. An
/// equal one is another too, unless ConfigStore has set all the defaults.
template <typename Value, typename Self>
Ptr<const AttributeAccessor>
NotedIn(bool Self::*isGiven, const Usual<Value>& usual, Ptr<const AttributeAccessor> inner)
{
    return Create<WatchedAccessor>(
        inner,
        [isGiven, usual](ObjectBase& object, const AttributeValue& value, const auto& accessor) {
            const bool isUsual = dynamic_cast<const Usual<Value>*>(&value) != nullptr ||
                                 (dynamic_cast<const Value&>(value).Get() == usual.Get() &&
                                  !IsDefaultTyped(&accessor) && WereAllDefaultsSet());
            static_cast<Self&>(object).*isGiven = !isUsual;
        });
}

/// @return an accessor that refuses another value while @p isInUse holds
template <typename Self>
Ptr<const AttributeAccessor>
FixedWhile(bool (Self::*isInUse)() const,
           const std::string& name,
           Ptr<const AttributeAccessor> inner)
{
    return Create<WatchedAccessor>(
        inner,
        [=](ObjectBase& object, const AttributeValue& value, const auto&) {
            if (!(static_cast<Self&>(object).*isInUse)())
            {
                return;
            }
            const Ptr<AttributeValue> present = value.Copy();
            inner->Get(&object, *present);
            if (present->SerializeToString(nullptr) != value.SerializeToString(nullptr))
            {
                throw ContentError("the attribute " + name + " of " +
                                   object.GetInstanceTypeId().GetName() +
                                   " cannot change once it is in use; set it before the run");
            }
        });
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_WATCHED_ATTRIBUTE_H
