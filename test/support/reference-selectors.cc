// SPDX-License-Identifier: GPL-2.0-only

#include "reference-selectors.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace reference
{
namespace
{

using Exact = long double;

/// @return the first index that ties with the best score; -1 if no score is positive
int
FirstBest(const std::vector<double>& scores)
{
    const double best = scores.empty() ? 0 : *std::max_element(scores.begin(), scores.end());
    for (size_t i = 0; i < scores.size() && best > 0; ++i)
    {
        if (scores[i] >= (1 - 1e-9) * best)
        {
            return static_cast<int>(i);
        }
    }
    return -1;
}

/// Runs k rounds; `choose(residuals)` gives a round's content, or an empty point to stop.
template <typename Choose>
Points
Rounds(const Instance& instance, Choose choose)
{
    std::vector<double> residuals(instance.users.size(), 1.0);
    Points contents;
    while (contents.size() < instance.k)
    {
        const Point content = choose(residuals);
        if (content.empty())
        {
            break;
        }
        for (size_t i = 0; i < residuals.size(); ++i)
        {
            residuals[i] -= std::min(Match(instance, content, instance.users[i]), residuals[i]);
        }
        contents.push_back(content);
    }
    return contents;
}

struct Ball
{
    std::vector<Exact> centre;
    Exact squaredRadius{-1};
};

/// The smallest ball with all of @p rim on its surface, by Gram-Schmidt.
Ball
BallThrough(const std::vector<std::vector<Exact>>& rim)
{
    if (rim.empty())
    {
        return {};
    }
    Ball ball{rim[0], 0};
    std::vector<std::vector<Exact>> axes;
    const auto dot = [](const auto& a, const auto& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), Exact{0});
    };
    for (size_t i = 1; i < rim.size(); ++i)
    {
        std::vector<Exact> axis(rim[i].size());
        std::vector<Exact> gap(axis.size());
        for (size_t d = 0; d < axis.size(); ++d)
        {
            axis[d] = rim[i][d] - rim[0][d];
            gap[d] = rim[i][d] - ball.centre[d];
        }
        for (const auto& earlier : axes)
        {
            const Exact along = dot(axis, earlier) / dot(earlier, earlier);
            for (size_t d = 0; d < axis.size(); ++d)
            {
                axis[d] -= along * earlier[d];
            }
        }
        const Exact move = (dot(gap, gap) - ball.squaredRadius) / (2 * dot(axis, axis));
        for (size_t d = 0; d < axis.size(); ++d)
        {
            ball.centre[d] += move * axis[d];
        }
        ball.squaredRadius += move * move * dot(axis, axis);
        axes.push_back(axis);
    }
    return ball;
}

/// Welzl's algorithm for the first @p count points.
Ball
Welzl(const std::vector<std::vector<Exact>>& points,
      size_t count,
      std::vector<std::vector<Exact>> rim)
{
    if (count == 0 || rim.size() == points[0].size() + 1)
    {
        return BallThrough(rim);
    }
    Ball ball = Welzl(points, count - 1, rim);
    Exact squared = 0;
    for (size_t d = 0; d < ball.centre.size(); ++d)
    {
        squared +=
            (points[count - 1][d] - ball.centre[d]) * (points[count - 1][d] - ball.centre[d]);
    }
    if (squared <= ball.squaredRadius * (1 + 1e-15L))
    {
        return ball;
    }
    rim.push_back(points[count - 1]);
    return Welzl(points, count - 1, rim);
}

Point
BoxCentre(const Points& points)
{
    Point low = points[0];
    Point high = points[0];
    Point centre(low.size());
    for (const Point& point : points)
    {
        for (size_t d = 0; d < low.size(); ++d)
        {
            low[d] = std::min(low[d], point[d]);
            high[d] = std::max(high[d], point[d]);
            centre[d] = (low[d] + high[d]) / 2;
        }
    }
    return centre;
}

/// @return the end of the walk from user @p start, and its gain
std::pair<Point, double>
Walk(const Instance& instance, const std::vector<double>& residuals, size_t start)
{
    const Points& users = instance.users;
    std::vector<bool> isMember(users.size());
    isMember[start] = true;
    Points members{users[start]};
    Point centre = users[start];
    double gain = Gain(instance, residuals, centre);
    while (true)
    {
        std::vector<double> scores(users.size());
        for (size_t j = 0; j < users.size(); ++j)
        {
            scores[j] = isMember[j] ? 0
                                    : instance.weights[j] *
                                          std::min(Match(instance, centre, users[j]), residuals[j]);
        }
        const int next = FirstBest(scores);
        if (next < 0)
        {
            return {centre, gain};
        }
        isMember[next] = true;
        members.push_back(users[next]);
        const Point moved = instance.norm == 2 ? EnclosingBallCentre(members) : BoxCentre(members);
        const double movedGain = Gain(instance, residuals, moved);
        if (movedGain <= gain * (1 + 1e-9))
        {
            return {centre, gain};
        }
        centre = moved;
        gain = movedGain;
    }
}

} // namespace

double
Match(const Instance& instance, const Point& content, const Point& user)
{
    const double p = instance.norm;
    double sum = 0;
    if (p == 2)
    {
        for (size_t d = 0; d < user.size(); ++d)
        {
            sum += (content[d] - user[d]) * (content[d] - user[d]);
        }
        return std::max(0.0, 1 - std::sqrt(sum) / instance.radius);
    }
    for (size_t d = 0; d < user.size(); ++d)
    {
        const double gap = std::abs(content[d] - user[d]);
        if (std::isinf(p))
        {
            sum = std::max(sum, gap);
        }
        else
        {
            sum += p == 1 ? gap : std::pow(gap / instance.radius, p);
        }
    }
    return std::max(0.0,
                    1 - (p == 1 || std::isinf(p) ? sum / instance.radius : std::pow(sum, 1 / p)));
}

double
Gain(const Instance& instance, const std::vector<double>& residuals, const Point& content)
{
    double gain = 0;
    for (size_t i = 0; i < residuals.size(); ++i)
    {
        gain += instance.weights[i] *
                std::min(Match(instance, content, instance.users[i]), residuals[i]);
    }
    return gain;
}

double
Reward(const Instance& instance, const Points& contents)
{
    double reward = 0;
    for (size_t i = 0; i < instance.users.size(); ++i)
    {
        double heard = 0;
        for (const Point& content : contents)
        {
            heard += Match(instance, content, instance.users[i]);
        }
        reward += instance.weights[i] * std::min(1.0, heard);
    }
    return reward;
}

Point
EnclosingBallCentre(const Points& points)
{
    // Relative to the first point, which keeps the digits that a far-off origin would take.
    std::vector<std::vector<Exact>> shifted;
    for (const Point& point : points)
    {
        shifted.emplace_back(point.begin(), point.end());
        for (size_t d = 0; d < point.size(); ++d)
        {
            shifted.back()[d] -= points[0][d];
        }
    }
    const Ball ball = Welzl(shifted, shifted.size(), {});
    Point centre = points[0];
    for (size_t d = 0; d < centre.size(); ++d)
    {
        centre[d] += static_cast<double>(ball.centre[d]);
    }
    return centre;
}

Points
Simple(const Instance& instance)
{
    return Rounds(instance, [&](const std::vector<double>& residuals) {
        std::vector<double> scores(residuals.size());
        std::transform(residuals.begin(),
                       residuals.end(),
                       instance.weights.begin(),
                       scores.begin(),
                       std::multiplies());
        const int best = FirstBest(scores);
        return best < 0 ? Point() : instance.users[best];
    });
}

Points
Local(const Instance& instance)
{
    const Points& candidates = instance.catalog.empty() ? instance.users : instance.catalog;
    std::vector<bool> used(candidates.size());
    return Rounds(instance, [&](const std::vector<double>& residuals) {
        std::vector<double> gains(candidates.size());
        for (size_t i = 0; i < candidates.size(); ++i)
        {
            gains[i] = used[i] ? 0 : Gain(instance, residuals, candidates[i]);
        }
        const int best = FirstBest(gains);
        if (best >= 0)
        {
            used[best] = !instance.catalog.empty();
        }
        return best < 0 ? Point() : candidates[best];
    });
}

Points
Complex(const Instance& instance)
{
    return Rounds(instance, [&](const std::vector<double>& residuals) {
        Points centres(residuals.size());
        std::vector<double> gains(residuals.size());
        for (size_t i = 0; i < residuals.size(); ++i)
        {
            std::tie(centres[i], gains[i]) = Walk(instance, residuals, i);
        }
        const int best = FirstBest(gains);
        return best < 0 ? Point() : centres[best];
    });
}

double
BruteForce(const Instance& instance)
{
    const Points& candidates = instance.catalog.empty() ? instance.users : instance.catalog;
    Points chosen;
    const std::function<double(size_t)> extend = [&](size_t first) {
        double best = Reward(instance, chosen);
        for (size_t i = first; i < candidates.size() && chosen.size() < instance.k; ++i)
        {
            chosen.push_back(candidates[i]);
            best = std::max(best, extend(instance.catalog.empty() ? i : i + 1));
            chosen.pop_back();
        }
        return best;
    };
    return extend(0);
}

ns3::contentbroadcast::SelectionProblem
ToProblem(const Instance& instance)
{
    ns3::contentbroadcast::SelectionProblem problem;
    for (size_t i = 0; i < instance.users.size(); ++i)
    {
        problem.AddUser(instance.users[i], instance.weights[i]);
    }
    problem.k = instance.k;
    problem.radius = instance.radius;
    problem.norm = instance.norm;
    auto catalog = std::make_shared<ns3::contentbroadcast::Catalog>();
    for (const Point& item : instance.catalog)
    {
        catalog->points.Add(item);
        catalog->ids.push_back("item" + std::to_string(catalog->ids.size()));
    }
    problem.catalog = instance.catalog.empty() ? nullptr : catalog;
    return problem;
}

} // namespace reference
