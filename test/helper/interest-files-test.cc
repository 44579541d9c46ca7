// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/scratch-file.h"

#include "ns3/content-limits.h"
#include "ns3/interest-files.h"

#include <filesystem>
#include <gtest/gtest.h>
#include <utility>

namespace
{

using namespace ns3::contentbroadcast;
using namespace std::string_literals;
using Values = std::vector<double>;

Population
Read(const std::string& bytes)
{
    return ReadInterestFile(ScratchFile(bytes).GetPath());
}

/// @p latin1 has one byte for each character.
std::string
Utf16(const std::string& latin1, bool bigEndian)
{
    std::string bytes;
    for (char c : latin1)
    {
        bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
    }
    return bytes;
}

TEST(InterestFile, IsTheSameHoweverItWasSaved)
{
    const std::string plain = "id,weight,x,y\n1,2,0.5,-1.25\n2,1,3,40\n";
    for (
        const std::string& bytes : {
            plain,
            "\xEF\xBB\xBF" + plain,
            "\xFF\xFE" + Utf16(plain, false),
            "\xFE\xFF" + Utf16(plain, true),
            Utf16(plain, false),
            "Survey of 2024\n\n" + plain,
            "Survey, first wave,,\n,,,\n" + plain + ",,,\n\n",
            "# A comment\n" + plain + "# Another",
            "id,weight,x,y\r\n1,2,0.5,-1.25\r\n2,1,3,40"s,
            "id,weight,x,y\r1,2,0.5,-1.25\r2,1,3,40\r"s,
            "id;weight;x;y\n1;2;0,5;-1,25\n2;1;3;40\n"s,
            "sep=;\nid;weight;x;y\n1;2;0.5;-1.25\n2;1;3;40\n"s,
            "id\tweight\tx\ty\n1\t2\t0.5\t-1.25\n2\t1\t3\t40\n"s,
            "id  weight x    y\n 1  2  0.5 -1.25\n 2  1  3    40\n"s,
            "\"id\",\"weight\",\"x\",\"y\"\n\"1\",\"2\",\"0,5\",\"-1,25\"\n\"2\",\"1\",\"3\",\"40\"\n"s,
            " ID , Weight , x , y \n1, 2, 5e-1, -1.25\n\n2, 1, +3, 4E1\n"s,
            ",weight,x,y\n0,2,0.5,-1.25\n1,1,3,40\n"s,
            "\"weight\" \"x\" \"y\"\n\"1\" 2 0.5 -1.25\n\"2\" 1 3 40\n"s,
            "Unnamed: 0,user_id,weight,x,y\n0,7,2,0.5,-1.25\n1,9,1,3,40\n"s,
            "x,userId,y,weight\n0.5,7,-1.25,2\n3,9,40,1\n"s,
            "who,weight,x,y\nRen\xE9,2,0.5,-1.25\n\"Lee, \"\"Al\"\"\",1,3,40\n"s,
            "# weight,x,y\n2,0.5,-1.25\n1,3,40\n"s,
        })
    {
        SCOPED_TRACE(bytes);
        const Population users = Read(bytes);
        EXPECT_EQ(users.interests.GetValues(), (Values{0.5, -1.25, 3, 40}));
        EXPECT_EQ(users.weights, (Values{2, 1}));
        EXPECT_EQ(users.dimensionNames, (std::vector<std::string>{"x", "y"}));
    }
}

TEST(InterestFile, WithNoHeaderEveryColumnIsADimension)
{
    const Population users = Read("1,2,3\n4,5,6\n");
    EXPECT_EQ(users.interests.GetValues(), (Values{1, 2, 3, 4, 5, 6}));
    EXPECT_EQ(users.interests.GetDimensions(), 3U);
    EXPECT_EQ(users.weights, (Values{1, 1}));
}

TEST(InterestFile, ARowThatOnlyLooksLikeATotalIsAUser)
{
    EXPECT_EQ(Read("id,x\na,1\nb,2\nsum,7\n").interests.GetValues(), (Values{1, 2, 7}));
    EXPECT_EQ(Read("id,x\na,1\nb,2\nc,3\n").interests.GetValues(), (Values{1, 2, 3}));
}

TEST(InterestFile, OneLineInWindows1252LeavesTheOthersInUtf8)
{
    EXPECT_EQ(Read("name,caf\xC3\xA9\nRen\xE9,1").dimensionNames.at(0), "caf\xC3\xA9");
}

TEST(InterestFile, FaultsGetTheLineColumnAndCause)
{
    for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
             {"", "no rows of data"},
             {"x,y\n", "no rows of data"},
             {"x,y\n1,2\n,4\n", ":3: column 1 ('x'): the cell is empty"},
             {"x,y\n1,2\n3,NaN\n", ":3: column 2 ('y'): 'NaN' is not a finite number"},
             {"x,y\n1,NA\n3,4\n",
              "'NA' is not a finite number; correct it, remove the row, or leave the column out "
              "with --columns=-y"},
             {"user,item,rating\n1,7,4\n1,8,2\n", "content-broadcast-study interests"},
             {"x,y\n1,2\n#N/A,4\n", ":3: column 1 ('x'): '#N/A' is not"},
             {"x,y\n1,2\n3,1e999\n", ":3: column 2 ('y'): '1e999' is not"},
             {"x,y\n1,2\n3,four\n5,6\n", ":3: column 2 ('y'): 'four' is not"},
             {"x,y\n1,2\n\n3\n", ":4: column 2 ('y'): the row has 1 column where the table has 2"},
             {"x,y\n1,2\n3,4,5\n", ":3: column 3: the row has 3 columns"},
             {"id,x\na,1\nb,2\na,3\n", ":4: column 1 ('id'): the id 'a' is already on line 2"},
             {"x,weight\n1,-2\n", ":2: column 2 ('weight'): the weight '-2' is negative"},
             {"x,X\n1,2\n", ":1: column 2: the name 'X' is repeated"},
             {"x,y\n\"1,234\",2\n",
              ":2: column 1 ('x'): the comma could mark decimals or thousands"},
             {"x;y\n1,5;2.5\n", ":2: column 2 ('y'): '2.5': the file has numbers with a comma"},
             {"0,1,2\n0.5,0.5,0.5\n", ":1: 0, 1, 2, ... could be a header or a point"},
             {"x,y\n1,2\n\"3,4\n", ":3: column 1: a quote is never closed"},
             {"id,x\na,1\nb,2\nTotal,3\n", ":4: column 1 ('id'): the row holds the sum or mean"},
             {"x,who\n1,a\n2,b\n1.5,Average:\n", ":4: column 2 ('who'): the row holds the sum"},
             {"id,title\n1,Up\n", "no column of numbers"},
             {"x,y\n1,2\0\n"s, ":2: a zero byte"},
             {"\xFF\xFEx\0\n\0001"s, ":2: the UTF-16 text is damaged"},
             {"PK\x03\x04", "a workbook or an archive"},
         })
    {
        EXPECT_TRUE(Refuses([&] { Read(fault.first); }, fault.second)) << fault.first;
    }
    EXPECT_TRUE(Refuses([] { ReadInterestFile("no-such.csv"); }, "no-such.csv: cannot open"));
    EXPECT_TRUE(Refuses([] { ReadInterestFile("."); }, "a folder"));
}

TEST(InterestFile, TakesBooleansAndEmbeddingsAndLeavesOutWhatHoldsNoNumber)
{
    for (const char* bytes : {"id,a,b\n1,True,FALSE\n2,no,Yes\n",
                              "when,a,age,b\n2021-03-04,1,18-29,0\n3/5/2021 9:01,0,30-44,1\n",
                              "2 2\n7 1 0\n9 0 1\n",
                              "2 2\n# 1 0 \nNew York 0 1 \n",
                              "\" 1 0\n# 0 1\n"})
    {
        EXPECT_EQ(Read(bytes).interests.GetValues(), (Values{1, 0, 0, 1})) << bytes;
    }
    EXPECT_EQ(Read("CUSTOMERID,x\n5,1\n3,1\n9,2\n").interests.GetValues(), (Values{1, 1, 2}));
    EXPECT_EQ(Read("COVID,x\n1,1\n0,1\n1,2\n").interests.GetDimensions(), 2U);
    const auto words =
        ReadCatalogFile(ScratchFile("the 1 0\n, 0 1\nof 1 1\n").GetPath(), Read("0,0.5\n"));
    EXPECT_EQ(words->ids, (std::vector<std::string>{"the", ",", "of"}));
}

TEST(InterestFile, OptionsSettleTheColumns)
{
    const ScratchFile file("key,a,b,year,visits,weight\n7,1,2,1991,3,9\n8,3,4,2004,5,9\n");
    const auto read = [&](const TableOptions& options) {
        return ReadInterestFile(file.GetPath(), options);
    };
    for (const char* columns : {"a,B", "2-3", "a-b", "3,2", "-year", "-4"})
    {
        const Population users = read({columns, "key", "5"});
        EXPECT_EQ(users.interests.GetValues(), (Values{1, 2, 3, 4})) << columns;
        EXPECT_EQ(users.weights, (Values{3, 5})) << columns;
    }
    EXPECT_EQ(read({"a", "", "none"}).weights, (Values{1, 1}));
    EXPECT_TRUE(Refuses([&] { read({"a,c"}); }, "--columns names 'c', which is no column"));
    EXPECT_TRUE(Refuses([&] { read({"", "9"}); }, "a number from 1 to 6"));
    const auto items = ReadCatalogFile(ScratchFile("b,price,a,key\n1,5,2,x\n").GetPath(),
                                       read({"2,3", "key"}),
                                       {"2,3", "key"});
    EXPECT_EQ(items->points.GetValues(), (Values{2, 1}));
    EXPECT_EQ(items->ids.at(0), "x");
}

TEST(InterestFile, WarnsOfAColumnThatIsProbablyNoInterest)
{
    const auto warn = [](const std::string& bytes) {
        testing::internal::CaptureStderr();
        Read(bytes);
        const std::string text = testing::internal::GetCapturedStderr();
        return text.substr(0, text.find("read /"));
    };
    EXPECT_NE(warn("a,year,b\n.1,1991,.2\n.2,2004,.9\n.9,2017,.5\n").find("'year' varies so much"),
              std::string::npos);
    EXPECT_NE(
        warn("n,a\n1,5\n2,1\n3,4\n4,2\n5,5\n")
            .find(
                "counts the rows like an id; if it is no interest, leave it out with --columns=-n"),
        std::string::npos);
    EXPECT_NE(warn("1\t7\t4\t900000100\n1\t8\t2\t900000130\n2\t7\t5\t900500000\n")
                  .find("look like ratings"),
              std::string::npos);
    EXPECT_EQ(warn("a,b,c\n1,5,3\n1,2,3\n4,2,5\n2,4,1\n5,1,1\n"), "");
}

TEST(InterestFile, StopsAtItsLimits)
{
    std::string row = "7";
    for (uint32_t d = 1; d < MAX_DIMENSIONS; ++d)
    {
        row += ",7";
    }
    EXPECT_EQ(Read(row).interests.GetDimensions(), MAX_DIMENSIONS);
    EXPECT_TRUE(Refuses([&] { Read(row + ",7"); }, "the limit is 4096"));
    EXPECT_TRUE(Refuses([] { Read("x\n" + std::string(MAX_LINE_BYTES + 1, '1')); },
                        ":2: the line is longer"));
    const ScratchFile sparse("");
    std::filesystem::resize_file(sparse.GetPath(), MAX_FILE_BYTES + 1);
    EXPECT_TRUE(
        Refuses([&] { ReadInterestFile(sparse.GetPath()); }, "larger than the limit of 1024 MiB"));
}

TEST(CatalogFile, MatchesDimensionsByNameAndKeepsIdsAsText)
{
    const Population users = Read("x,y\n0,0\n");
    const auto read = [&](const std::string& bytes) {
        return ReadCatalogFile(ScratchFile(bytes).GetPath(), users);
    };
    const auto catalog = read("id,title,Y,X\n007,1984,1,2\n\x80\xE9,\"Up, Down\",3,4\n");
    EXPECT_EQ(catalog->points.GetValues(), (Values{2, 1, 4, 3}));
    EXPECT_EQ(catalog->ids, (std::vector<std::string>{"007", "€é"}));
    EXPECT_EQ(read("5,6\n7,8\n")->ids, (std::vector<std::string>{"0", "1"}));
    EXPECT_TRUE(Refuses([&] { read("x,z\n1,2\n"); }, "no column for the users' dimension 'y'"));
    EXPECT_TRUE(Refuses([&] { read("x,y,z\n1,2,3\n"); }, "where the users have 2"));
}

} // namespace
