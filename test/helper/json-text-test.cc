// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/output/json-text.h"

#include <gtest/gtest.h>

namespace
{

using ns3::contentbroadcast::JsonString;

TEST(JsonText, AStringIsValidWhateverItsBytes)
{
    EXPECT_EQ(JsonString("a\"\\\n"), R"("a\"\\\u000a")");
    EXPECT_EQ(JsonString("caf\xC3\xA9"), "\"caf\xC3\xA9\"");
    EXPECT_EQ(JsonString("caf\xE9\"!"), R"("caf\ufffd\"!")");
    EXPECT_EQ(JsonString("cut\xC3"), R"("cut\ufffd")");
}

} // namespace
