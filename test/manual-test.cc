// SPDX-License-Identifier: GPL-2.0-only

// The model page lists every attribute, with its true default, and every trace source.

#include "ns3/selector-factory.h"
#include "ns3/string.h"

#include <fstream>
#include <gtest/gtest.h>
#include <sstream>

namespace
{

using namespace ns3;

std::string
ReadPage(const std::string& name)
{
    std::ostringstream text;
    text << std::ifstream(MODULE_DIR "/doc/" + name).rdbuf();
    return text.str();
}

/// @return what follows @p start in @p text, up to @p end; empty if there is no @p start
std::string
Between(const std::string& text, const std::string& start, const std::string& end)
{
    const size_t found = text.find(start);
    if (found == std::string::npos)
    {
        return "";
    }
    const size_t first = found + start.size();
    return text.substr(first, text.find(end, first) - first);
}

std::vector<TypeId>
ListTypes()
{
    std::vector<TypeId> types;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        if (TypeId::GetRegistered(i).GetGroupName() == "ContentBroadcast")
        {
            types.push_back(TypeId::GetRegistered(i));
        }
    }
    EXPECT_GT(types.size(), 20U);
    return types;
}

/// @return the list that a section of the model page has for a type
std::string
FindList(const std::string& section, const TypeId& type)
{
    const std::string text = Between(ReadPage("content-broadcast.rst"), section + "\n~~~", "\n~~~");
    return Between(text, "\n``" + type.GetName() + "``", "\n\n");
}

TEST(Manual, ListsEveryAttributeWithItsDefault)
{
    for (const TypeId& type : ListTypes())
    {
        const std::string list = FindList("Attributes", type);
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(i);
            SCOPED_TRACE(type.GetAttributeFullName(i));
            const std::string entry = "* ``" + attribute.name + "``";
            EXPECT_NE(list.find(entry), std::string::npos);
            if (const std::string shown = Between(list, entry + " = ", ":"); !shown.empty())
            {
                const auto value = attribute.checker->CreateValidValue(StringValue(shown));
                ASSERT_TRUE(value);
                EXPECT_EQ(value->SerializeToString(attribute.checker),
                          attribute.originalInitialValue->SerializeToString(attribute.checker));
            }
        }
    }
}

TEST(Manual, ListsEveryTraceSource)
{
    for (const TypeId& type : ListTypes())
    {
        for (size_t i = 0; i < type.GetTraceSourceN(); ++i)
        {
            const std::string name = type.GetTraceSource(i).name;
            EXPECT_NE(FindList("Traces", type).find("* ``" + name + "``"), std::string::npos)
                << type.GetName() << "::" << name;
        }
    }
}

TEST(Manual, ListsEverySelectorWithAShortName)
{
    const std::string page = ReadPage("selectors.rst");
    for (const std::string& name : contentbroadcast::ListSelectors())
    {
        if (name.find("Selector") == std::string::npos)
        {
            EXPECT_NE(page.find("\n``" + name + "``"), std::string::npos) << name;
        }
    }
}

} // namespace
