// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_INTEREST_FILES_H
#define CONTENT_BROADCAST_INTEREST_FILES_H

#include "content-table-options.h"

#include "ns3/interest-population.h"
#include "ns3/selection-problem.h"

#include <memory>
#include <string>

namespace ns3::contentbroadcast
{

/**
 * Reads users from a CSV file, and says on standard error what it read. The columns `id`, `weight`
 * and `title` are optional, and every other column of numbers is a dimension.
 *
 * @throws ContentError with the file, line, column and cause
 */
Population ReadInterestFile(const std::string& path);
/// The same, with the columns that @p options name.
Population ReadInterestFile(const std::string& path, const TableOptions& options);

/**
 * Reads a catalogue in the same form. Where both it and @p users name their dimensions, its columns
 * are put in the users' order. Without an id column, an item's id is its row, from 0.
 *
 * @throws ContentError as above, or if the dimensions are not the users'
 */
std::shared_ptr<const Catalog> ReadCatalogFile(const std::string& path, const Population& users);

/// If `options.columns` is set and both files have names, the users' dimensions are taken by name.
std::shared_ptr<const Catalog> ReadCatalogFile(const std::string& path,
                                               const Population& users,
                                               TableOptions options);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_INTEREST_FILES_H
