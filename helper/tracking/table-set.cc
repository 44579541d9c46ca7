// SPDX-License-Identifier: GPL-2.0-only

#include "table-set.h"

#include "../../model/text/plain-text.h"
#include "table-names.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <set>

namespace ns3::contentbroadcast
{

namespace
{

void
CheckColumns(const std::string& table, const std::vector<std::string>& columns)
{
    if (columns.empty())
    {
        throw ContentError("the table " + table + " needs at least one column");
    }
    std::set<std::string> taken;
    for (const std::string& column : columns)
    {
        const std::string start = "the table " + table + " cannot have a column " + Quote(column);
        if (!IsColumnName(column))
        {
            throw ContentError(start + "; use letters, digits and underscores");
        }
        if (column == "selector" || column == "run")
        {
            throw ContentError(start + ", as its file gets that column anyway");
        }
        if (!taken.insert(column).second)
        {
            throw ContentError(start + " twice");
        }
    }
}

} // namespace

Ptr<ContentTable>
TableSet::Add(const std::string& name, const std::vector<std::string>& columns)
{
    const std::string start = "a table cannot be called " + Quote(name);
    if (!IsTableName(name))
    {
        throw ContentError(start + "; use up to 100 letters, digits, underscores and hyphens, with "
                                   "no hyphen first and no .csv");
    }
    // Some file systems do not tell upper case from lower.
    const auto isThisName = [lower = Lower(name)](const char* other) { return lower == other; };
    if (std::any_of(std::begin(MODULE_TABLES), std::end(MODULE_TABLES), isThisName) ||
        std::any_of(std::begin(RESERVED_TABLES), std::end(RESERVED_TABLES), isThisName))
    {
        throw ContentError(start + ", as the module keeps that name for a table of its own");
    }
    return AddOwn(name, columns);
}

Ptr<ContentTable>
TableSet::AddOwn(const std::string& name, const std::vector<std::string>& columns)
{
    for (const Ptr<ContentTable>& table : m_tables)
    {
        if (Lower(table->m_name) != Lower(name))
        {
            continue;
        }
        if (table->m_name != name)
        {
            throw ContentError("the tables " + table->m_name + " and " + name +
                               " would be one file on some systems; rename one");
        }
        if (table->m_columns != columns)
        {
            throw ContentError("the table " + name + " was added before, with other columns");
        }
        return table;
    }
    CheckColumns(name, columns);
    return m_tables.emplace_back(new ContentTable(name, columns, m_setUpEvents), false);
}

std::vector<ContentTableRecord>
TableSet::ListRows(const Time& start) const
{
    std::vector<ContentTableRecord> records;
    for (const Ptr<ContentTable>& table : m_tables)
    {
        records.push_back({table->m_name, table->m_columns, {}});
        for (const ContentTable::Row& row : table->m_rows)
        {
            const bool isOfWarmUp = row.time && *row.time < start;
            if (!isOfWarmUp)
            {
                records.back().rows.push_back(row.cells);
            }
        }
    }
    return records;
}

std::vector<ContentTableRecord>
TableSet::TakeRows(const Time& start)
{
    std::vector<ContentTableRecord> records = ListRows(start);
    for (const Ptr<ContentTable>& table : m_tables)
    {
        table->m_rows.clear();
    }
    return records;
}

void
TableSet::Close()
{
    for (const Ptr<ContentTable>& table : m_tables)
    {
        table->m_isClosed = true;
    }
}

} // namespace ns3::contentbroadcast
