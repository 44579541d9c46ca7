// SPDX-License-Identifier: GPL-2.0-only

#include "random-instances.h"

#include "ns3/selector-factory.h"

#include <cmath>
#include <random>

namespace reference
{

Instance
UniformInstance(uint64_t seed, size_t users, size_t dimensions, int maxWeight)
{
    std::mt19937_64 random(seed);
    std::uniform_real_distribution<double> coordinate(0, 4);
    Instance instance{Points(users, Point(dimensions)), {}};
    for (Point& user : instance.users)
    {
        for (double& value : user)
        {
            value = coordinate(random);
        }
        instance.weights.push_back(static_cast<double>(1 + random() % maxWeight));
    }
    return instance;
}

Instance
ClusteredInstance(uint64_t seed, size_t users, size_t dimensions)
{
    Instance instance = UniformInstance(seed, users, dimensions);
    const Points centres = UniformInstance(seed + 1, 8, dimensions).users;
    std::mt19937_64 random(seed + 2);
    std::normal_distribution<double> offset(0, 0.3);
    for (Point& user : instance.users)
    {
        user = centres[random() % centres.size()];
        for (double& value : user)
        {
            value += offset(random);
        }
    }
    return instance;
}

Instance
AwkwardInstance(uint64_t seed, size_t maxUsers)
{
    std::mt19937_64 random(seed);
    const auto pick = [&](std::initializer_list<double> values) {
        return values.begin()[random() % values.size()];
    };
    const size_t n = 1 + random() % maxUsers;
    const size_t m = random() % 2 == 0 ? 1 + random() % 3 : 1 + random() % 19;
    Instance instance = UniformInstance(random(), n, m, static_cast<int>(pick({1, 5})));
    instance.k = 1 + random() % 6;
    instance.norm = pick({1, 2, 2, 3, INFINITY});
    instance.radius = pick({0.25, 0.5, 1, 1, 1.5, 2, 8}) *
                      (m > 3 ? std::ceil(std::pow(m, 1 / instance.norm)) : 1);

    const uint64_t shape = random() % 6;
    const bool hasZeroWeights = random() % 4 == 0;
    const Points plain = instance.users;
    for (size_t i = 0; i < n; ++i)
    {
        const double angle = 2 * M_PI * static_cast<double>(i) / static_cast<double>(n);
        for (size_t d = 0; d < m; ++d)
        {
            const double circle = d < 2 ? std::cos(angle + static_cast<double>(d) * M_PI / 2) : 0;
            const double shapes[] = {std::round(2 * plain[i][d]) / 2,
                                     plain[i % 5][d],
                                     plain[i][0] * (d % 2 == 0 ? 1 : 0.5),
                                     circle,
                                     plain[i][d],
                                     plain[i][d]};
            instance.users[i][d] = shapes[shape];
        }
        instance.weights[i] *= hasZeroWeights && random() % 2 == 0 ? 0 : 1;
    }

    const double scale = pick({1, 1, 1, 1, 0x1p-400, 0x1p400, 1e-100, 1e100});
    const double origin = pick({0, 0, 0, 0, -1e3, 1e6, 1e9});
    const double weightScale = pick({1, 1, 1, 1e-80, 1e80});
    instance.radius *= scale;
    for (size_t i = 0; i < n; ++i)
    {
        instance.weights[i] *= weightScale;
        for (double& value : instance.users[i])
        {
            value = (value + origin) * scale;
        }
    }
    return instance;
}

std::vector<Instance>
PaperGrid(uint64_t seed)
{
    std::vector<Instance> grid;
    for (size_t users : {10, 40})
    {
        for (int maxWeight : {1, 5})
        {
            for (double norm : {1, 2})
            {
                for (uint32_t k : {2, 4})
                {
                    for (double radius : {1.0, 1.5, 2.0})
                    {
                        const Instance drawn =
                            UniformInstance(seed * 100 + grid.size(), users, 2, maxWeight);
                        grid.push_back({drawn.users, drawn.weights, k, radius, norm});
                    }
                }
            }
        }
    }
    return grid;
}

Points
Choose(const std::string& selector, const Instance& instance, int64_t stream)
{
    const auto chooser = ns3::contentbroadcast::CreateSelector(selector);
    chooser->AssignStreams(stream);
    Points points;
    for (const auto& content : chooser->Select(ToProblem(instance)))
    {
        points.push_back(content.point);
    }
    return points;
}

double
Earn(const std::string& selector, const Instance& instance, int64_t stream)
{
    return Reward(instance, Choose(selector, instance, stream));
}

} // namespace reference
