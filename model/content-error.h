// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_ERROR_H
#define CONTENT_BROADCAST_CONTENT_ERROR_H

#include <stdexcept>

namespace ns3::contentbroadcast
{

/**
 * Bad input, a refused request or a failed write. The message is one line, fit to show the user.
 *
 * The module throws where ns-3 would abort, so that a program can end cleanly: see RunProgram().
 * @ingroup content-broadcast
 */
class ContentError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_ERROR_H
