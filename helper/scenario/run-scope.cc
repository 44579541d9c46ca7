// SPDX-License-Identifier: GPL-2.0-only

#include "run-scope.h"

#include "../../model/given-defaults.h"
#include "../../model/text/plain-text.h"
#include "../program/next-event-scheduler.h"
#include "../program/stream-blocks.h"
#include "../support/attribute-defaults.h"
#include "../support/warnings.h"

#include "ns3/channel-condition-model.h"
#include "ns3/error-model.h"
#include "ns3/integer.h"
#include "ns3/mac48-address.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <boost/core/demangle.hpp>
#include <functional>
#include <set>

namespace ns3::contentbroadcast
{

namespace
{

/// ns-3 copies an attribute's default for each new object. This makes each copy afresh.
template <typename Value>
class Generated : public Value
{
  public:
    Generated(const Value& shown, std::function<Value()> generate)
        : Value(shown),
          m_generate(std::move(generate))
    {
    }

    Ptr<AttributeValue> Copy() const override
    {
        return Create<Value>(m_generate());
    }

  private:
    std::function<Value()> m_generate;
};

/// @return whether an object's attributes are known to be all of its settings
bool
IsCopyable(const Ptr<Object>& object)
{
    static const std::set<std::string> withLists{"ns3::EmpiricalRandomVariable",
                                                 "ns3::DeterministicRandomVariable",
                                                 "ns3::MatrixPropagationLossModel"};
    const TypeId type = object->GetInstanceTypeId();
    const Object& instance = *object; // A script's subclass may have no TypeId of its own
    const bool isOfNs3 = StartsWith(type.GetName(), "ns3::") &&
                         StartsWith(boost::core::demangle(typeid(instance).name()), type.GetName());
    return isOfNs3 && type.HasConstructor() && withLists.count(type.GetName()) == 0 &&
           (DynamicCast<RandomVariableStream>(object) || DynamicCast<RateErrorModel>(object) ||
            DynamicCast<BurstErrorModel>(object) || DynamicCast<PropagationLossModel>(object) ||
            DynamicCast<PropagationDelayModel>(object) ||
            DynamicCast<ChannelConditionModel>(object));
}

/// @return a copy of an object that a script made; or, if none can be made, itself with new streams
Ptr<Object>
Renew(Ptr<Object> object, int64_t& nextStream, int depth = 0)
{
    const std::string name = object->GetInstanceTypeId().GetName();
    const Ptr<Object> renewed = IsCopyable(object) ? ObjectFactory(name).Create() : object;
    for (const auto& [fullName, attribute] : ListAttributes(object->GetInstanceTypeId()))
    {
        const Ptr<AttributeValue> value = attribute.checker->Create();
        attribute.accessor->Get(PeekPointer(object), *value);
        const auto pointer = DynamicCast<PointerValue>(value);
        if (pointer && pointer->GetObject() && depth < 8)
        {
            attribute.accessor->Set(
                PeekPointer(renewed),
                PointerValue(Renew(pointer->GetObject(), nextStream, depth + 1)));
        }
        else if (renewed != object &&
                 !(attribute.name == "Stream" && DynamicCast<IntegerValue>(value)->Get() < 0))
        {
            attribute.accessor->Set(PeekPointer(renewed), *value);
        }
    }
    const auto loss = DynamicCast<PropagationLossModel>(object);
    if (renewed != object && loss && loss->GetNext())
    {
        DynamicCast<PropagationLossModel>(renewed)->SetNext(
            DynamicCast<PropagationLossModel>(Renew(loss->GetNext(), nextStream, depth + 1)));
    }
    if (renewed == object)
    {
        if (const auto variable = DynamicCast<RandomVariableStream>(object))
        {
            variable->SetStream(nextStream++);
        }
        nextStream += loss ? loss->AssignStreams(nextStream) : 0;
        WarnOnce(name,
                 "all runs share the one " + name +
                     " that the script made a default, and any state that it keeps; "
                     "for a new one in each run, give it as text on the command line");
    }
    return renewed;
}

} // namespace

RunScope::RunScope(uint64_t run, const Time& start)
    : m_formerRun(RngSeedManager::GetRun())
{
    RngSeedManager::SetRun(run);
    Mac48Address::ResetAllocationIndex();
    PreferNextEventScheduler();
    // Until its first run ns-3 keeps a list of every Time, in case the resolution changes. With
    // many users that is slow and large.
    Simulator::Stop(Max(start - Simulator::Now(), Time()));
    Simulator::Run();

    UseStreamsOf(POPULATION_STREAMS);
    const auto next = m_nextStream;
    for (uint16_t t = 0; t < TypeId::GetRegisteredN(); ++t)
    {
        TypeId type = TypeId::GetRegistered(t);
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(i);
            const auto* pointer =
                dynamic_cast<const PointerValue*>(PeekPointer(attribute.initialValue));
            Ptr<const AttributeValue> generated;
            if (type == RandomVariableStream::GetTypeId() && attribute.name == "Stream")
            {
                generated = Create<Generated<IntegerValue>>(IntegerValue(-1), [next] {
                    return IntegerValue((*next)++);
                });
            }
            else if (pointer != nullptr && pointer->GetObject() &&
                     attribute.initialValue != attribute.originalInitialValue)
            {
                generated =
                    Create<Generated<PointerValue>>(*pointer,
                                                    [next, object = pointer->GetObject()] {
                                                        return PointerValue(Renew(object, *next));
                                                    });
            }
            if (generated)
            {
                if (pointer != nullptr && !IsDefaultGiven(attribute))
                {
                    generated = attribute.originalInitialValue; // ConfigStore only restated it
                }
                m_formerDefaults.push_back({type, i, attribute.initialValue});
                type.SetAttributeInitialValue(i, generated);
            }
        }
    }
}

RunScope::~RunScope()
{
    Simulator::Destroy();
    for (auto& [type, index, value] : m_formerDefaults)
    {
        type.SetAttributeInitialValue(index, value);
    }
    RngSeedManager::SetRun(m_formerRun);
}

void
RunScope::UseStreamsOf(int64_t block) const
{
    *m_nextStream = block + STREAM_BLOCK / 2; // The lower half is for AssignStreams
}

} // namespace ns3::contentbroadcast
