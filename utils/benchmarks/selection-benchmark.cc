// SPDX-License-Identifier: GPL-2.0-only

// Times the selectors, and the plain loops that they replace. utils/benchmark turns the times into
// ratios. A name is what/users/dimensions/population. An argument N shrinks every problem N times.
// With the five arguments of ratios/numpy_peer.py, it times `local` on that problem alone.

#include "../../test/support/random-instances.h"
#include "vectorised-loop.h"

#include "ns3/cell-radio.h"
#include "ns3/content-reward.h"
#include "ns3/selector-factory.h"

#include <algorithm>
#include <benchmark/benchmark.h>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <numeric>
#include <random>

namespace
{

using namespace ns3::contentbroadcast;
using reference::Instance;

/// A whole plain `local` would take minutes, so its loops are timed on this many candidates.
constexpr size_t SAMPLE = 500;

struct Size
{
    size_t users;
    size_t dimensions;
    bool clustered;
};

/// k = 4; r = 1 in two dimensions, and otherwise the lower quartile of the distances between users.
Instance
MakeInstance(const Size& size)
{
    Instance instance = size.clustered
                            ? reference::ClusteredInstance(1, size.users, size.dimensions)
                            : reference::UniformInstance(1, size.users, size.dimensions);
    if (size.dimensions > 2)
    {
        std::vector<double> distances;
        const InterestMetric metric(size.dimensions, 1, 2);
        for (size_t i = 1; i < size.users; ++i)
        {
            distances.push_back(
                metric.RelativeDistance(instance.users[i - 1].data(), instance.users[i].data()));
        }
        std::sort(distances.begin(), distances.end());
        instance.radius = distances[distances.size() / 4];
    }
    return instance;
}

void
TimeSelector(benchmark::State& state, const std::string& name, const SelectionProblem& problem)
{
    const auto selector = CreateSelector(name);
    std::vector<Content> contents;
    for ([[maybe_unused]] auto iteration : state)
    {
        selector->AssignStreams(0);
        contents = selector->Select(problem);
    }
    state.counters["reward"] = ComputeReward(problem, contents);
}

/// With airtime for 6.6 contents at 1 bit/s/Hz, and SINRs about as in the calibration of `uma`.
void
TimeJoint(benchmark::State& state, const Size& size)
{
    SelectionProblem problem = reference::ToProblem(MakeInstance(size));
    const auto radio = CreateRadio("uma");
    std::mt19937 random(1);
    std::normal_distribution<double> sinr(6.5, 10);
    for (size_t i = 0; i < size.users; ++i)
    {
        problem.cqis.push_back(radio->GetCqi(sinr(random)));
    }
    problem.rates = radio->GetRates();
    problem.airtime = 6.6 * 8 * problem.contentBytes / 20e6;
    problem.k = 1000;
    for ([[maybe_unused]] auto iteration : state)
    {
        benchmark::DoNotOptimize(CreateSelector("joint")->Select(problem));
    }
}

/// Times `gain(candidate)` on a sample; the counter `scale` brings that up to k rounds of all.
template <typename Gain>
void
TimeSample(benchmark::State& state, const Instance& instance, Gain gain)
{
    for ([[maybe_unused]] auto iteration : state)
    {
        for (size_t i = 0; i < SAMPLE; ++i)
        {
            benchmark::DoNotOptimize(gain(instance.users[i % instance.users.size()]));
        }
    }
    state.counters["scale"] = static_cast<double>(instance.k * instance.users.size()) / SAMPLE;
}

void
TimeVectorisedLocal(benchmark::State& state, const Size& size)
{
    const Instance instance = MakeInstance(size);
    std::vector<double> xs;
    std::vector<double> ys;
    for (const Point& user : instance.users)
    {
        xs.push_back(user[0]);
        ys.push_back(user[1]);
    }
    const std::vector<double> residuals(size.users, 1.0);
    TimeSample(state, instance, [&](const Point& c) {
        return VectorisedGain(c[0],
                              c[1],
                              xs.data(),
                              ys.data(),
                              instance.weights.data(),
                              residuals.data(),
                              size.users);
    });
}

void
TimeReferenceLocal(benchmark::State& state, const Size& size)
{
    const Instance instance = MakeInstance(size);
    const std::vector<double> residuals(size.users, 1.0);
    TimeSample(state, instance, [&](const Point& c) {
        return reference::Gain(instance, residuals, c);
    });
}

void
TimeReferenceComplex(benchmark::State& state, const Size& size)
{
    const Instance instance = MakeInstance(size);
    for ([[maybe_unused]] auto iteration : state)
    {
        benchmark::DoNotOptimize(reference::Complex(instance));
    }
}

/// Sets `refined` beside a search a hundred times longer, on the paper's 2-D grid.
void
CompareWithLongerSearch(benchmark::State& state, size_t instances)
{
    std::vector<double> shares;
    for ([[maybe_unused]] auto iteration : state)
    {
        for (uint64_t seed = 100; shares.size() < instances; ++seed)
        {
            std::vector<Instance> grid = reference::PaperGrid(seed);
            grid.resize(std::min(grid.size(), instances - shares.size()));
            for (const Instance& instance : grid)
            {
                const double reward = reference::Earn("refined", instance);
                shares.push_back(
                    reward / std::max(reward, reference::Earn("refined[Effort=100]", instance, 1)));
            }
        }
    }
    state.counters["instances"] = static_cast<double>(instances);
    state.counters["mean"] = std::accumulate(shares.begin(), shares.end(), 0.0) / instances;
    state.counters["least"] = *std::min_element(shares.begin(), shares.end());
}

SelectionProblem
ReadProblem(char* arguments[])
{
    SelectionProblem problem;
    const auto catalog = std::make_shared<Catalog>();
    std::ifstream file(arguments[0], std::ios::binary);
    Point point(std::stoul(arguments[2]));
    while (file.read(reinterpret_cast<char*>(point.data()),
                     static_cast<std::streamsize>(point.size() * sizeof(double))))
    {
        if (problem.GetNUsers() < std::stoul(arguments[1]))
        {
            problem.AddUser(point);
            continue;
        }
        catalog->points.Add(point);
        catalog->ids.push_back(std::to_string(catalog->ids.size()));
        problem.catalog = catalog;
    }
    problem.radius = std::stod(arguments[3]);
    problem.match = CreateMatch(arguments[4]);
    problem.combination = CreateCombination(arguments[5]);
    return problem;
}

template <typename Function>
void
Register(const std::string& what, const Size& size, Function function)
{
    const std::string name = what + "/" + std::to_string(size.users) + "/" +
                             std::to_string(size.dimensions) +
                             (size.clustered ? "/clustered" : "/uniform");
    benchmark::RegisterBenchmark(name.c_str(), function, size)->Unit(benchmark::kMillisecond);
}

} // namespace

int
main(int argc, char* argv[])
{
    benchmark::Initialize(&argc, argv);
    if (argc == 7)
    {
        benchmark::RegisterBenchmark("local", TimeSelector, "local", ReadProblem(argv + 1))
            ->Unit(benchmark::kMillisecond)
            ->Iterations(1)
            ->Repetitions(3);
        benchmark::RunSpecifiedBenchmarks();
        return EXIT_SUCCESS;
    }
    const size_t shrink = argc > 1 ? std::strtoul(argv[1], nullptr, 10) : 1;
    if (shrink < 1 || shrink > 100 || argc > 2)
    {
        std::cerr
            << "error: besides Google Benchmark's flags, give at most a number from 1 to 100\n";
        return EXIT_FAILURE;
    }
    for (bool clustered : {false, true})
    {
        const auto size = [&](size_t users, size_t dimensions = 2) {
            return Size{users / shrink, dimensions, clustered};
        };
        const auto selector = [&](const std::string& name, const Size& problem) {
            Register(name, problem, [name](benchmark::State& state, const Size& given) {
                TimeSelector(state, name, reference::ToProblem(MakeInstance(given)));
            });
        };
        for (size_t users : {10'000, 100'000, 1'000'000})
        {
            selector("local", size(users));
        }
        for (const char* name : {"local", "stochastic", "stochastic[Epsilon=0.1]"})
        {
            selector(name, size(20'000, 19));
        }
        selector("complex", size(2'000));
        selector("refined", size(10'000));
        Register("joint", size(10'000), TimeJoint);
        Register("vectorised-local", size(100'000), TimeVectorisedLocal);
        Register("reference-local", size(20'000, 19), TimeReferenceLocal);
        Register("reference-complex", size(2'000), TimeReferenceComplex);
    }
    benchmark::RegisterBenchmark("longer-search", CompareWithLongerSearch, 240 / shrink)
        ->Iterations(1);
    benchmark::RunSpecifiedBenchmarks();
    return EXIT_SUCCESS;
}
